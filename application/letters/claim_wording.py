"""What a letter says of a claim, in plain words."""

from collections.abc import Iterator
from datetime import date

from application.explain.claim import claim_reason
from application.phrases import FOLDER, Phrases, catalogue
from domain.calendars import local_date
from domain.events.envelope import Event
from domain.events.facts import ClaimDecided
from projections.money.claims.claims import ClaimLine


def claim_outcome(
    say: Phrases, line: ClaimLine, decision: Event[ClaimDecided] | None, outage_reasons: list[str], dated: date
) -> list[str]:
    """`outage_reasons` are those of the rows that a claim for compensation follows."""
    amount, is_owed = say.money(line.amount_cents), line.status == "owed" and line.amount_cents > 0
    if line.kind == "complaint" and decision and (is_owed or line.reason in ("granted", "rejected")):
        outcome = say(f"letter.complaint.{decision.data.outcome}")
        gets = "letter.you-get" if decision.data.outcome == "granted" else "letter.you-get-anyway"
        return [f"{outcome} {say(gets, amount=amount)}" if is_owed else outcome]
    if is_owed:
        less = say("letter.claim.less", claimed=say.money(line.claimed_cents))
        return [say("letter.you-get", amount=amount), *([less] if line.amount_cents < line.claimed_cents else [])]
    why = " ".join(outage_reasons) or _why(say, line)
    if line.status == "pending":
        if line.answer_due and line.answer_due >= dated and not decision:
            why += " " + say("letter.claim.answer-by", day=say.day(line.answer_due))
        return [say("letter.claim.pending", kind=say(f"kind.{line.kind}")), why]
    if line.status == "closed":
        return [say("letter.claim.closed", kind=say(f"kind.{line.kind}")), why]
    return [say("letter.you-get-nothing"), why]


def _why(say: Phrases, line: ClaimLine) -> str:
    """A reason that has no sentence of its own is plain enough as it is."""
    key = f"letter.claim.why.{line.reason}"
    has_sentence = key in catalogue(FOLDER / "letters.yaml")
    return say(key) if has_sentence else say("letter.claim.why", reason=claim_reason(say, line))


def claim_history(say: Phrases, line: ClaimLine, decision: Event[ClaimDecided] | None) -> Iterator[str]:
    yield say("letter.claim.received", day=say.day(line.submitted_on), kind=say(f"kind.{line.kind}"))
    if line.outage:
        yield say("letter.claim.about", outage=line.outage)
    if line.claimed_cents:
        yield say("letter.claim.asked", amount=say.money(line.claimed_cents))
    if decision:
        yield say("letter.claim.decided", day=say.day(local_date(decision.time)))
        if decision.data.reason:
            yield say("letter.claim.because", reason=decision.data.reason)
