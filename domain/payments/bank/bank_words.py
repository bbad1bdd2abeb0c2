"""What each of the bank's reports means for each payment of a run. `payment_state.py` weighs them."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from domain.events.bank import BankReported, Said
from domain.events.envelope import Event
from domain.payments.bank.bank_answer import DUPLICATE_CODES
from domain.payments.bank.payment import Payment

Meaning = Literal["validated", "accepted", "settled", "rejected", "came-back", "duplicate", "unclear"]
Why = Literal[
    "duplicate",
    "contradiction",
    "changed",
    "name-mismatch",
    "no-details",
    "other-amount",
    "debited-twice",
    "sent-after-all",
    "not-understood",
]

# ACWC is "accepted with change" in ISO 20022. Rabobank uses it on a payment for "withdrawn".
_MEANINGS: dict[str, Meaning] = {
    **dict.fromkeys(("RCVD", "PDNG", "ACTC", "PATC", "RCVC", "RVNA", "RVCN", "RVCM"), "validated"),
    **dict.fromkeys(("ACCP", "ACSP", "ACFC", "ACPD", "ACWP", "ACWC", "PART"), "accepted"),
    **dict.fromkeys(("ACSC", "ACCC"), "settled"),
    **dict.fromkeys(("RJCT", "CANC"), "rejected"),
}
_UNCLEAR: dict[str, Why] = {"RVNM": "name-mismatch", "RVMC": "name-mismatch", "incomplete": "no-details"}
_UNCLEAR_ON_A_PAYMENT: dict[str, Why] = {
    **_UNCLEAR,
    "ACWC": "changed",
    "RVCM": "name-mismatch",
    "PART": "not-understood",
}
# These say that some payments differ from the rest, so they need lines that say which.
_NEEDS_DETAILS: dict[str, Why] = {"PART": "no-details", "RVCM": "name-mismatch"}
GOING_AHEAD: tuple[Meaning, ...] = ("validated", "accepted", "settled")

_ABOUT_THE_CUSTOMER = frozenset(
    ("AC01", "AC03", "AC04", "AC06", "AC07", "AC14", "AG01", "BE01", "BE04", "BE06", "CNOR", "MD07", "MS02")
) | {"RC01", "RC04", "RC07", "RR03"}
# Whole families of codes, by their beginning: amounts, dates, the file's form, signatures, the payer's own account.
_ABOUT_THE_PAYER_OR_THE_FILE = (
    *("AM", "DT", "FF", "TM", "TD", "DS", "DU", "CH"),
    *("AC02", "AC05", "AC13", "AG02", "AG07", "CUST", "DNOR", "RC03", "RC06", "RF01", "RR01", "RR02"),
)


class Word(NamedTuple):
    """One thing that was said about one payment."""

    meaning: Meaning
    # The bank's time. Without one, it can't be put in order.
    at: datetime | None = None
    report: str = ""
    position: int = 0
    code: str | None = None
    # It names this payment, and is not just about its batch.
    is_own: bool = False
    # It stops this payment while the others go on, so what is said of the batch later is not about this one.
    singles_out: bool = False
    blames_customer: bool = False
    is_booked: bool = False
    # What a bank says of a file that has just come in.
    is_first_answer: bool = False
    why: Why = "not-understood"

    def unclear(self, why: Why) -> "Word":
        return self._replace(meaning="unclear", why=why)


class Reading(NamedTuple):
    """One word for the run, and the payments that have another or none."""

    whole: Word | None
    own: Mapping[str, Word | None]


def is_about_the_payer(code: str | None) -> bool:
    return code is not None and code.startswith(_ABOUT_THE_PAYER_OR_THE_FILE)


def read_reports(reports: Sequence[Event[BankReported]], payments: Mapping[str, Payment]) -> list[Reading]:
    """Status reports come first, for they tell which payments a batch's amount on a statement leaves out."""
    readings = [_status_report(event, payments) for event in reports if event.data.kind == "status-report"]
    own = [(name, word) for reading in readings for name, word in reading.own.items() if word]
    stopped = {name for name, word in own if word.singles_out}
    stopped.update(
        name
        for name, paid in payments.items()
        if paid.direct_return and not paid.direct_return.is_final and paid.direct_return.how == "came-back"
    )
    unclear = {name for name, word in own if word.meaning == "unclear"} - stopped
    for event in reports:
        if event.data.kind == "statement":
            readings += [_statement(event, said, payments, stopped, unclear) for said in event.data.said]
    return readings


def _status_report(event: Event[BankReported], payments: Mapping[str, Payment]) -> Reading:
    lines = [said for said in event.data.said if said.level == "payment"]
    blank = Word("unclear", event.data.at, event.data.report, event.position)
    whole = _about_the_whole(blank, [said for said in event.data.said if said.level != "payment"], lines)
    duplicate = next((said.code for said in lines if said.code in DUPLICATE_CODES), None)
    if whole and (whole.meaning == "duplicate" or (whole.meaning == "rejected" and duplicate)):
        return Reading(whole._replace(meaning="duplicate", code=duplicate or whole.code), {})
    own: dict[str, Word] = {}
    rest = whole
    for said in lines:
        word = _about_a_payment(blank, said, whole)
        if word is None:
            continue
        if whole and whole.meaning == "rejected" and word.meaning in GOING_AHEAD:
            return Reading(blank.unclear("contradiction"), {})
        if _names_no_payment_of_ours(said, word, whole, payments):
            rest = blank.unclear("not-understood")
        for name in (name for name in said.payments if name in payments):
            own[name] = word if own.get(name, word).meaning == word.meaning else word.unclear("contradiction")
    return Reading(rest, _own(own, payments))


def _names_no_payment_of_ours(said: Said, word: Word, whole: Word | None, payments: Mapping[str, Payment]) -> bool:
    if said.payments:
        return any(name not in payments for name in said.payments)
    # A rejection without an id has been listed for a handler, under its entry.
    return not (said.entry or word.meaning in GOING_AHEAD or (whole and whole.meaning == "rejected"))


def _own(own: Mapping[str, Word], payments: Mapping[str, Payment]) -> Mapping[str, Word]:
    """A report that rejects every payment singles out none."""
    if all(name in own and own[name].meaning == "rejected" for name in payments):
        return {name: word._replace(singles_out=False) for name, word in own.items()}
    return own


def _about_the_whole(blank: Word, upper: Iterable[Said], lines: Sequence[Said]) -> Word | None:
    stated = [said for said in upper if said.status or said.code in DUPLICATE_CODES]
    if duplicate := next((said.code for said in stated if said.code in DUPLICATE_CODES), None):
        return blank._replace(meaning="duplicate", code=duplicate)
    if unclear := next((said.status for said in stated if said.status not in _MEANINGS), None):
        return blank.unclear(_UNCLEAR.get(unclear, "not-understood"))
    of_file, of_batch = ({_MEANINGS[s.status] for s in stated if s.level == level} for level in ("file", "batch"))
    differs = len(of_batch) > 1 or (of_batch and of_file == {"rejected"} != of_batch)
    if differs or (of_file == {"settled"} and of_batch == {"rejected"}):
        return blank.unclear("contradiction")
    if not stated:
        return None if lines else blank.unclear("not-understood")
    said = max(stated, key=lambda each: each.level == "batch")
    has_details = any(
        line.status in _UNCLEAR_ON_A_PAYMENT or _MEANINGS.get(line.status) not in ("accepted", "settled")
        for line in lines
        if line.status
    )
    if said.status in _NEEDS_DETAILS and not has_details:
        return blank.unclear(_NEEDS_DETAILS[said.status])
    code = next((each.code for each in stated if each.code), None)
    return blank._replace(meaning=_MEANINGS[said.status], code=code, is_first_answer=said.status in ("RCVD", "ACTC"))


def _about_a_payment(blank: Word, said: Said, whole: Word | None) -> Word | None:
    word, batch = blank._replace(code=said.code, is_own=True), whole and whole.meaning
    status = said.status or ("RJCT" if batch == "rejected" else "")
    if said.code in DUPLICATE_CODES:
        return word._replace(meaning="duplicate")
    if not status:
        return word.unclear("not-understood") if said.code or whole is None else None
    if status in _UNCLEAR_ON_A_PAYMENT or status not in _MEANINGS:
        return word.unclear(_UNCLEAR_ON_A_PAYMENT.get(status, "not-understood"))
    if _MEANINGS[status] != "rejected":
        return word._replace(meaning=_MEANINGS[status])
    alone = batch != "rejected"
    # A payment that is rejected on its own, for a reason that we do not know, would be rejected again.
    blames = said.code in _ABOUT_THE_CUSTOMER or (alone and status == "RJCT" and not is_about_the_payer(said.code))
    if batch == "settled" and not blames:
        return word.unclear("contradiction")
    return word._replace(meaning="rejected", singles_out=alone, blames_customer=blames)


def _statement(
    event: Event[BankReported], said: Said, payments: Mapping[str, Payment], stopped: set[str], unclear: set[str]
) -> Reading:
    word = Word("unclear", event.data.at, event.data.report, event.position, said.code, is_booked=True)
    if said.status == "debited":
        word = word._replace(meaning="settled")
    elif said.status == "pending-debit":
        word = word._replace(meaning="accepted", is_booked=False)
    elif said.status == "credited" and said.code in DUPLICATE_CODES:
        # Either a second copy came back and the first was paid, or the only one did.
        word = word.unclear("duplicate")
    elif said.status == "credited":
        word = word._replace(meaning="came-back")

    if said.level == "payment":
        if any(name not in payments for name in said.payments):
            return Reading(word.unclear("not-understood"), {})
        word = word._replace(is_own=True, singles_out=word.meaning == "came-back")
        wrong = word if word.meaning == "unclear" else word.unclear("other-amount")
        return Reading(None, {n: word if payments[n].transfer_cents == said.cents else wrong for n in said.payments})
    return Reading(word, {}) if word.meaning == "unclear" else _batch(word, said.cents, payments, stopped, unclear)


def _batch(
    word: Word, cents: int | None, payments: Mapping[str, Payment], stopped: set[str], unclear: set[str]
) -> Reading:
    """Only its amount tells which payments are in it."""

    def total(names: Iterable[str]) -> int:
        return sum(payments[name].transfer_cents for name in names)

    if cents == total(payments):
        return Reading(word, {})
    if cents == total(payments) - total(stopped):
        return Reading(word, dict.fromkeys(stopped))
    if cents == total(payments) - total(stopped | unclear):
        return Reading(word, {**dict.fromkeys(stopped), **dict.fromkeys(unclear, word.unclear("other-amount"))})
    if word.meaning == "came-back" and cents == total(stopped):
        return Reading(None, dict.fromkeys(stopped, word._replace(singles_out=True)))
    return Reading(word.unclear("other-amount"), dict.fromkeys(stopped))
