"""What a rulebook can say about damage, complaints and refunds.

A field that came after release 1.0 defaults to UNSET, which leaves the hash of a rulebook without it as it was.
"""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType

from domain.events.envelope import Cents
from domain.rules.sections import Article, Days, Hours, Section, Term

Cover = Literal["always", "with-gross-fault", "never"]
Forum = Literal["geschillencommissie", "huurcommissie", "court", "court-antwerp"]


class DamageNotice(Term, frozen=True, kw_only=True):
    article: Article
    forfeits: bool = True


class Heads(Section, frozen=True, kw_only=True):
    injury: Cover
    property: Cover
    prevention: Cover
    business: Cover


class GrossFault(Section, frozen=True, kw_only=True):
    """The least fault that counts as such. Intent always does."""

    means: Literal["negligence", "gross-fault", "recklessness"]


class PreventionLimit(Section, frozen=True, kw_only=True):
    spell_over_hours: Hours
    cents: Cents


class Threshold(Section, frozen=True, kw_only=True):
    """On all but injury: nothing up to it, all of it above."""

    cents: Cents


class ClaimantCap(Section, frozen=True, kw_only=True):
    """On all but injury."""

    cents: Cents | None = None
    times_contract_value: Annotated[int, Meta(ge=0, le=1000)] | None = None
    business_only: bool = False
    # For all claims under one contract together, and not for each outage.
    in_total: bool | UnsetType = UNSET

    def __post_init__(self) -> None:
        if (self.cents is None) == (self.times_contract_value is None):
            raise ValueError("give either `cents` or `times_contract_value`")


class SharedCap(Section, frozen=True, kw_only=True):
    """With `injury_cents`, injury has a cap of its own, and `cents` is for the rest."""

    per: Literal["outage", "year"]
    cents: Cents
    injury_cents: Cents | None = None


class DamageTerms(Section, frozen=True, kw_only=True):
    notice: DamageNotice | None = None
    # A claim that names an outage is for the network operator, unless the fault is indoors.
    grid_operator: Section | None = None
    heads: Heads
    prevention_limit: PreventionLimit | None = None
    threshold: Threshold | None = None
    claimant_cap: ClaimantCap | None = None
    shared_cap: SharedCap | None = None


class ComplaintTerms(Section, frozen=True, kw_only=True):
    file_within: Term | None = None
    # That time runs from when the customer found out, if the claim says when that was.
    from_discovery: bool | UnsetType = UNSET
    if_late: Literal["unstated", "forfeited", "no-committee"] = "unstated"
    answer_within: Term | None = None
    answer_is_aim: bool = False
    # Where the customer can go next, and how long after the complaint.
    then: tuple[Forum, ...] = ()
    then_within: Term | None = None
    # The Geschillencommissie takes only what the Huurcommissie may not.
    huurcommissie_first: bool | UnsetType = UNSET


class PaymentTerms(Section, frozen=True, kw_only=True):
    """Days from the decision, or from when the account number became known if that was later."""

    days: Days
