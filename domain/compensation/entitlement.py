"""An assessment at a given moment: running outages grow and claim terms expire, with no new event."""

from datetime import date, datetime

from msgspec import Struct

from domain.calendars import local_date, whole_minutes
from domain.compensation.assessment import Assessment, Status
from domain.compensation.tariff import price
from domain.outages.spells import Spell
from domain.rules.rulebook import Rulebooks


class Entitlement(Struct, frozen=True, gc=False):
    outage: str
    connection: str
    customer: str | None
    rulebook: str
    start: datetime
    end: datetime | None
    minutes: int
    status: Status
    reason: str
    amount_cents: int
    due: date | None
    # How much more the statute that is this rulebook's floor would pay.
    below_floor_cents: int


def entitlement_at(
    now: datetime, spell: Spell, assessment: Assessment, rulebooks: Rulebooks, *, instead: str | None = None
) -> Entitlement:
    """The row that all connections with this spell and assessment share; the caller fills in whose it is."""
    rulebook = instead or spell.contract.rulebook
    duration = assessment.duration(now)
    status, reason, cents = assessment.status, assessment.reason, assessment.amount_cents
    if reason == "ongoing":
        rules = rulebooks.rules(rulebook, spell.fault.day)
        assert rules and rules.tariff
        cents = price(rules.tariff, spell.contract, spell.fault.voltage, duration).cents
    elif assessment.claim_by and local_date(now) > assessment.claim_by:
        status, reason, cents = "not-owed", "claim-expired", 0
    return Entitlement(
        outage=spell.fault.outage,
        connection="",
        customer=None,
        rulebook=rulebook,
        start=assessment.start,
        end=assessment.end,
        minutes=whole_minutes(duration),
        status=status,
        reason=reason,
        amount_cents=cents,
        due=assessment.due,
        below_floor_cents=max(0, assessment.floor_cents - cents),
    )
