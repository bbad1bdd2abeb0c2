"""The events that other systems and people send."""

from datetime import date
from typing import Annotated, ClassVar, Literal

from msgspec import Meta, field

from domain.events.envelope import RETRACTIONS, Cents, Data, Id, Time
from domain.events.scope import Scope

Location = Literal["source", "network", "building", "connection", "delivery-set", "indoor"]
Cause = Literal[
    "technical", "works", "third-party", "utility-failure", "extreme", "customer-fault", "load-shedding", "agreed"
]
Voltage = Literal["lv", "mv", "hv", "ehv"]
Service = Literal["both", "heating", "hot-water"]
ClaimKind = Literal["compensation", "damage", "quality", "complaint"]
Language = Literal["nl", "en"]

# Far enough from the ends of the calendar that no deadline overflows it.
YEARS = range(1900, 2200)


def _check_year(name: str, value: date | None) -> None:
    if value is not None and value.year not in YEARS:
        raise ValueError(f"`{name}` must lie in the years {YEARS[0]} to {YEARS[-1]}")


class ConnectionRegistered(Data, frozen=True):
    """States the whole connection from a date. The subject is the connection."""

    TOPIC: ClassVar[str] = "connection.registered"
    STREAM: ClassVar[str] = "connection"

    network: Id
    rulebook: Id
    since: date | None = field(default=None, name="from")
    active: bool = True
    segment: Id | None = None
    building: Id | None = None
    customer: Id | None = None
    vacant: bool = False
    kind: Literal["individual", "central"] = "individual"
    capacity_kw: Annotated[float, Meta(ge=0, le=10**7)] | None = None
    use: Literal["household", "business"] = "household"
    station: Id | None = None
    postcode: Id | None = None
    address: str | None = None
    size: Id | None = None
    contract_value_cents: Cents | None = None
    town: str | None = None


class CustomerRegistered(Data, frozen=True):
    """States the whole customer; the latest counts. The subject is the customer."""

    TOPIC: ClassVar[str] = "customer.registered"
    STREAM: ClassVar[str] = "customer"
    PERSONAL: ClassVar[tuple[str, ...]] = ("name", "iban", "email", "postal_address")
    REQUIRED: ClassVar[tuple[str, ...]] = ("name",)

    name: str = ""
    iban: str | None = None
    email: str | None = None
    language: Language = "nl"
    # Where letters go instead of the connection's address: one line of the address to a line.
    postal_address: str | None = None


class OutageAnnounced(Data, frozen=True):
    """Planned work was announced at the event's time. The subject is the outage."""

    TOPIC: ClassVar[str] = "outage.announced"
    STREAM: ClassVar[str] = "outage"

    since: Time = field(name="from")
    until: Time
    scope: Scope | None = None
    description: str | None = None

    def __post_init__(self) -> None:
        _check_year("from", self.since)
        _check_year("until", self.until)
        if self.until < self.since:
            raise ValueError("the end (`until`) lies before the start (`from`)")


class OutageReported(Data, frozen=True):
    """The connections in the scope are without supply. The subject is the outage."""

    TOPIC: ClassVar[str] = "outage.reported"
    STREAM: ClassVar[str] = "outage"
    PERSONAL: ClassVar[tuple[str, ...]] = ("description",)

    scope: Scope
    service: Service = "both"
    by: Literal["detection", "customer"] = "detection"
    affected: Annotated[int, Meta(ge=0, le=10**9)] | None = None
    expected_end: Time | None = None
    description: str | None = None

    def __post_init__(self) -> None:
        _check_year("expected_end", self.expected_end)


class OutageClassified(Data, frozen=True):
    """Where the fault lies and what caused it; the latest counts. The description is public."""

    TOPIC: ClassVar[str] = "outage.classified"
    STREAM: ClassVar[str] = "outage"

    location: Location
    cause: Cause
    voltage: Voltage | None = None
    description: str | None = None


class AccessDelayed(Data, frozen=True):
    """The supplier could not establish the cause at this connection until the event's time."""

    TOPIC: ClassVar[str] = "outage.access-delayed"
    STREAM: ClassVar[str] = "outage"

    connection: Id


class OutageRestored(Data, frozen=True):
    """Supply is back for the connections in the scope, or for all. The subject is the outage."""

    TOPIC: ClassVar[str] = "outage.restored"
    STREAM: ClassVar[str] = "outage"
    PERSONAL: ClassVar[tuple[str, ...]] = ("description",)

    scope: Scope | None = None
    description: str | None = None


class TemperatureObserved(Data, frozen=True):
    """An outdoor reading. The subject is the weather station."""

    TOPIC: ClassVar[str] = "temperature.observed"
    STREAM: ClassVar[str] = "station"

    celsius: Annotated[float, Meta(ge=-100, le=100)]


class ClaimSubmitted(Data, frozen=True):
    """A customer asks for money or complains. The subject is the claim."""

    TOPIC: ClassVar[str] = "claim.submitted"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("text",)

    kind: ClaimKind
    connection: Id
    outage: Id | None = None
    arose_on: date | None = None
    text: str | None = None
    injury_cents: Cents | None = None
    property_cents: Cents | None = None
    prevention_cents: Cents | None = None
    business_cents: Cents | None = None
    # Who claims, and is paid. Default: the connection's customer on the day of the outage or the damage.
    customer: Id | None = None
    # When the customer found out, or reasonably could have. Some terms count the time for a complaint from then.
    discovered_on: date | None = None

    def __post_init__(self) -> None:
        _check_year("arose_on", self.arose_on)
        _check_year("discovered_on", self.discovered_on)
        if self.kind == "compensation" and self.outage is None:
            raise ValueError("a claim for compensation must name its `outage`")
        heads = (self.injury_cents, self.property_cents, self.prevention_cents, self.business_cents)
        if self.kind != "damage" and any(heads):
            raise ValueError("only a claim of kind `damage` can state amounts")


class ClaimDecided(Data, frozen=True):
    """A handler's decision; the latest counts. The subject is the claim."""

    TOPIC: ClassVar[str] = "claim.decided"
    STREAM: ClassVar[str] = "claim"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)
    REQUIRED: ClassVar[tuple[str, ...]] = ("reason",)

    outcome: Literal["granted", "rejected"]
    reason: str = ""
    gross_fault: bool = False
    late_excused: bool = False
    injury_cents: Cents | None = None
    property_cents: Cents | None = None
    prevention_cents: Cents | None = None
    business_cents: Cents | None = None
    amount_cents: Cents | None = None
    # The `claim.submitted` that was decided on (default source: the decision's own), and who would be paid.
    submission_id: Id | None = None
    submission_source: Id | None = None
    customer: Id | None = None


class EventRetracted(Data, frozen=True):
    """The event with this id and source (default: the retraction's own) counts for nothing."""

    TOPIC: ClassVar[str] = "event.retracted"
    STREAM: ClassVar[str] = RETRACTIONS

    id: Id
    reason: Annotated[str, Meta(min_length=1)]
    source: Id | None = None


FACTS: tuple[type[Data], ...] = (
    ConnectionRegistered,
    CustomerRegistered,
    OutageAnnounced,
    OutageReported,
    OutageClassified,
    AccessDelayed,
    OutageRestored,
    TemperatureObserved,
    ClaimSubmitted,
    ClaimDecided,
    EventRetracted,
)
