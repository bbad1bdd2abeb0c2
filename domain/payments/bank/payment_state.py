"""Whether a payment counts as paid, from all that was said about it. The order of importing plays no part.

`state_of` is the table in docs/bank.md.
"""

from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from typing import Literal, NamedTuple

from domain.events.decisions import Undoing
from domain.payments.bank.bank_words import GOING_AHEAD, Meaning, Word

# For what release 1.0 recorded as accepted: it kept neither the bank's time nor its status.
BEFORE_ALL_ELSE = datetime.min.replace(tzinfo=UTC)


class State(NamedTuple):
    """All but "open" count as paid."""

    name: Literal["sent", "validated", "accepted", "confirmed", "in-doubt", "open"]
    undone: Undoing | None = None
    code: str | None = None
    # The words that leave it in doubt.
    doubts: tuple[Word, ...] = ()


class Finding(NamedTuple):
    """What a handler found out. It replaces what the bank had said by then."""

    kind: Literal["never-sent", "not-executed", "not-paid", "paid"]
    at: datetime
    position: int


# What a finding also overrules if the bank said it earlier, and it is imported later. Never that money has moved.
_OVERRULES: dict[str, tuple[Meaning, ...]] = {
    "never-sent": ("validated",),
    "not-executed": ("validated", "accepted", "duplicate", "unclear"),
    "not-paid": ("validated", "accepted", "duplicate", "unclear"),
    "paid": ("duplicate", "unclear"),
}


def state_of(words: Collection[Word], finding: Finding | None = None) -> State:
    """`finding` is the last one about this payment."""
    if finding is None:
        return _by_the_bank(words)
    seen = [word for word in words if _is_overruled(word, finding)]
    news = [word for word in words if word not in seen]
    if finding.kind == "paid":
        return _by_the_bank([*news, Word("settled", max((w.at for w in seen if w.at), default=BEFORE_ALL_ELSE))])

    if finding.kind == "not-paid" and any(word.why in ("changed", "other-amount") for word in seen):
        # It was left out of its batch, so a report that the batch goes ahead is about the other payments.
        news = [word for word in news if word.is_own or word.is_booked or word.meaning not in GOING_AHEAD]
    state = _by_the_bank(news)
    if state.name == "validated":
        return _in_doubt([word.unclear("sent-after-all") for word in news if word.meaning == "validated"])
    if state.name not in ("sent", "open") or state.undone == "came-back":
        return state
    # Paying the same name and account again would end the same way.
    for word in seen:
        if word.blames_customer or word.meaning == "came-back" or word.why == "name-mismatch":
            return State("open", "came-back", word.code)
    return State("open", "file-rejected" if finding.kind == "not-paid" else "cancelled")


def _is_overruled(word: Word, finding: Finding) -> bool:
    if word.position < finding.position:
        return True
    return word.meaning in _OVERRULES[finding.kind] and word.at is not None and word.at < finding.at


def _is_later(word: Word, other: Word) -> bool:
    if other.at == BEFORE_ALL_ELSE:
        return word.at != BEFORE_ALL_ELSE
    return word.at is not None and other.at is not None and word.at > other.at


def _in_order(word: Word) -> tuple[datetime, str]:
    return word.at or BEFORE_ALL_ELSE, word.report


def _saying(words: Collection[Word], *meanings: Meaning) -> list[Word]:
    return sorted((word for word in words if word.meaning in meanings), key=_in_order)


def _in_doubt(words: Sequence[Word]) -> State:
    return State("in-doubt", doubts=tuple(words))


def _by_the_bank(words: Collection[Word]) -> State:
    if came_back := _saying(words, "came-back"):
        last = came_back[-1]
        since = [word for word in words if _is_later(word, last) and (word.is_own or not last.singles_out)]
        sent_again = _saying(since, *GOING_AHEAD)
        if not sent_again:
            return State("open", "came-back", last.code)
        if last.singles_out and not any(word.is_booked for word in sent_again):
            return _in_doubt([sent_again[-1].unclear("contradiction")])
        words = since

    if stopped := [word for word in _saying(words, "rejected") if word.singles_out]:
        words = [own for word in words if (own := _for_one_that_was_stopped(word, stopped[-1]))]
    state = _by_the_clear_words(words)
    doubts = [*state.doubts, *(word for word in _saying(words, "unclear") if not _is_cleared_up(word, words))]
    if state.name not in ("accepted", "confirmed"):
        rejections = _saying(words, "rejected")
        doubts += [
            word.unclear("duplicate")
            for word in _saying(words, "duplicate")
            if not any(_is_later(rejection, word) for rejection in rejections)
        ]
    return _in_doubt(doubts) if doubts else state


def _for_one_that_was_stopped(word: Word, rejection: Word) -> Word | None:
    """What is said of the batch is about the other payments."""
    if word.is_own and word.meaning != "duplicate":
        return word
    if word.meaning == "settled" and _is_later(rejection, word):
        return word
    if word.meaning == "settled" and word.is_booked and not rejection.blames_customer:
        # The debit includes it, and no hold would stop it from being paid again.
        return word.unclear("contradiction")
    return None


def _is_cleared_up(unclear: Word, words: Collection[Word]) -> bool:
    """What stands on a statement is cleared up only by a later statement."""
    clear = _saying(words, "accepted", "settled", "rejected")
    return any(_is_later(word, unclear) and word.is_booked >= unclear.is_booked for word in clear)


def _by_the_clear_words(words: Collection[Word]) -> State:
    rejections, settled = _saying(words, "rejected"), _saying(words, "settled")
    if settled:
        debits = [word for word in settled if word.is_booked and word.at]
        if len({word.at for word in debits}) > 1:
            return _in_doubt([debits[-1].unclear("debited-twice")])
        denials = [word for word in rejections if not any(_is_later(each, word) for each in settled)]
        return _in_doubt([denials[-1].unclear("contradiction")]) if denials else State("confirmed")

    under_way = _saying(words, "validated", "accepted")
    if since := [word for word in under_way if all(_is_later(word, each) for each in rejections)]:
        return State("accepted" if _saying(since, "accepted") else "validated")
    if not rejections:
        return State("sent")
    if unordered := [word for word in under_way if not any(_ends(rejection, word) for rejection in rejections)]:
        return _in_doubt([max((*unordered, *rejections), key=_in_order).unclear("contradiction")])
    if _was_sent_twice(words):
        return _in_doubt([rejections[-1].unclear("contradiction")])
    if blame := next((word for word in reversed(rejections) if word.blames_customer), None):
        return State("open", "came-back", blame.code)
    return State("open", "file-rejected", rejections[-1].code)


def _was_sent_twice(words: Collection[Word]) -> bool:
    """It came in again while it stood accepted, so a later rejection may be of the second copy alone."""
    rejections = _saying(words, "rejected")
    return any(
        _is_later(again, accepted) and not any(_is_later(r, accepted) and _is_later(again, r) for r in rejections)
        for accepted in _saying(words, "accepted")
        for again in words
        if again.is_first_answer and accepted.at != BEFORE_ALL_ELSE
    )


def _ends(rejection: Word, word: Word) -> bool:
    """A bank may validate a file and reject it within the same second."""
    at_once = word.meaning == "validated" and word.at is not None and word.at == rejection.at
    return at_once or _is_later(rejection, word)
