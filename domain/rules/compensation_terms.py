"""What one version of a rulebook can say."""

from datetime import date, timedelta
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType, field

from domain.calendars import add_working_days
from domain.events.envelope import Cents
from domain.events.facts import Cause, Language, Location, Voltage
from domain.rules.claim_terms import ComplaintTerms, DamageTerms, GrossFault, PaymentTerms
from domain.rules.sections import Days, Hours, Months, Section

MonthDay = Annotated[str, Meta(pattern=r"^(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])$")]


class Compensation(Section, frozen=True, kw_only=True):
    kind: Literal["fixed", "none", "grid-operator"]


class VoltageHours(Struct, frozen=True, forbid_unknown_fields=True):
    """A threshold for each voltage of the fault. A voltage that is left out never pays."""

    lv: Hours | None = None
    mv: Hours | None = None
    hv: Hours | None = None


class Rate(Struct, frozen=True, forbid_unknown_fields=True):
    threshold_hours: Hours | VoltageHours
    first_cents: Cents
    step_cents: Cents
    per_kw: bool = False


class Tariff(Section, frozen=True, kw_only=True):
    """One rate for all, or one for each size of connection. A size without a rate has no compensation."""

    threshold_hours: Hours | None = None
    first_cents: Cents | None = None
    step_cents: Cents | None = None
    first_until_hours: Hours
    step_hours: Annotated[float, Meta(ge=0.01, le=100_000)]
    threshold: Literal["longer-than", "reaching"] = "longer-than"
    periods: Literal["begun", "begun-after-boundary", "completed"] = "begun"
    sizes: dict[str, Rate | None] = field(default_factory=dict)
    default_size: str | None = None

    def __post_init__(self) -> None:
        single = (self.threshold_hours, self.first_cents, self.step_cents)
        if self.sizes and self.default_size not in self.sizes:
            raise ValueError("`default_size` must be one of `sizes`")
        if self.sizes and single != (None, None, None):
            raise ValueError("with `sizes`, the threshold and amounts belong under each size")
        if not self.sizes and None in single:
            raise ValueError("a tariff needs `threshold_hours`, `first_cents` and `step_cents`, or `sizes`")

    def knows(self, size: str | None) -> bool:
        return not self.sizes or size is None or size in self.sizes

    def rate(self, size: str | None) -> Rate | None:
        if self.threshold_hours is None:
            return self.sizes.get(size or self.default_size or "")
        return Rate(self.threshold_hours, self.first_cents or 0, self.step_cents or 0)


class CapacityLimit(Section, frozen=True, kw_only=True):
    max_kw: Annotated[float, Meta(ge=0)]
    applies_to_central: bool = True


class HotWater(Section, frozen=True, kw_only=True):
    covered: bool


class Notice(Section, frozen=True, kw_only=True):
    """How long ahead planned work must be announced."""

    days: Days
    working_days: bool = False
    days_by_size: dict[str, Days] = field(default_factory=dict)

    def is_met(self, announced_on: date | None, day: date, *, country: str, size: str | None = None) -> bool:
        if announced_on is None:
            return False
        days = self.days_by_size.get(size or "", self.days)
        if self.working_days:
            return add_working_days(announced_on, days, country) <= day
        return announced_on + timedelta(days=days) <= day


class Planned(Section, frozen=True, kw_only=True):
    test: Literal["works-announced-in-time", "works-or-announced"]


class Reading(Section, frozen=True, kw_only=True):
    """The article does not name this exemption: it is read into it, perhaps as a cause that it does name."""

    counts_as: Cause | None = None


class Exemptions(Struct, frozen=True, forbid_unknown_fields=True):
    """Each exempt code, with its article. Null takes back an exemption that was inherited."""

    locations: dict[Location, str | None] = field(default_factory=dict)
    causes: dict[Cause, str | None] = field(default_factory=dict)
    voltages: dict[Voltage, str | None] = field(default_factory=dict)
    readings: dict[Location | Cause, Reading | None] | UnsetType = UNSET

    def reading_of(self, reason: str) -> Reading | None:
        """For a row's reason, such as `cause-agreed`. A reading lapses where the exemption cites another article."""
        kind, _, code = reason.partition("-")
        reading = next((found for name, found in (self.readings or {}).items() if name == code), None)
        return reading if reading and reading.article == getattr(self, f"{kind}s").get(code) else None


class Season(Section, frozen=True, kw_only=True):
    first_day: MonthDay
    last_day: MonthDay


class TemperatureLimit(Section, frozen=True, kw_only=True):
    max_celsius: float


class FirstOutage(Section, frozen=True, kw_only=True):
    """The first-outage rule. `domain/compensation/look_back.py` finds the earlier outage."""

    under_hours: Hours
    look_back_months: Months
    # Only earlier spells longer than this count.
    serious_over_hours: Hours | None = None


class AddingUp(Section, frozen=True, kw_only=True):
    """Spells with at most this much supply between them count as one. See `domain/compensation/joining.py`."""

    gap_hours: Annotated[float, Meta(ge=0, le=8784)]


class ClaimRequired(Section, frozen=True, kw_only=True):
    within_months: Months


class Due(Section, frozen=True, kw_only=True):
    """Counted from the end of the spell, or from the claim if one is required and it came later."""

    months: Months


class Floor(Section, frozen=True, kw_only=True):
    rulebook: str


class Caution(Section, frozen=True, kw_only=True):
    """A warning that these rules may no longer be the law. It changes no amount."""

    en: Annotated[str, Meta(pattern=r"\S")]
    nl: Annotated[str, Meta(pattern=r"\S")]

    def text(self, language: Language) -> str:
        return self.nl if language == "nl" else self.en


class Rules(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    since: date | None = field(default=None, name="from")
    country: Literal["NL", "BE"] = "NL"
    compensation: Compensation
    tariff: Tariff | None = None
    capacity_limit: CapacityLimit | None = None
    hot_water: HotWater | None = None
    notice: Notice | None = None
    planned: Planned | None = None
    exempt: Exemptions | None = None
    late_access: Section | None = None
    season: Season | None = None
    temperature_limit: TemperatureLimit | None = None
    first_outage: FirstOutage | None = None
    claim_required: ClaimRequired | None = None
    due: Due | None = None
    floor: Floor | None = None
    damage: DamageTerms | None = None
    gross_fault: GrossFault | UnsetType | None = UNSET
    complaint: ComplaintTerms | None = None
    quality: ComplaintTerms | None = None
    claim_payment: PaymentTerms | None = None
    # What is unset is left out of the hash, so a new section changes no rulebook that does not state it.
    adding_up: AddingUp | UnsetType | None = UNSET
    # Unset takes over the caution of the floor; null does not.
    caution: Caution | UnsetType | None = UNSET

    def __post_init__(self) -> None:
        if self.compensation.kind == "fixed" and not (self.tariff and self.due):
            raise ValueError("fixed compensation needs a `tariff` and a `due` section")
        if self.planned and self.planned.test == "works-announced-in-time" and not self.notice:
            raise ValueError("the test `works-announced-in-time` needs a `notice` section")
