"""The yearly register, and its publication. Published events hold these fields, so they only ever grow."""

from datetime import date, datetime
from typing import ClassVar

from msgspec import Struct, field

from domain.calendars import DAY
from domain.events.envelope import Data
from domain.events.facts import Cause, Location


class RegisterLine(Struct, frozen=True):
    """Public: it holds no connection, address, customer or customer's words."""

    outage: str
    start: datetime
    end: datetime | None
    minutes: int
    band: str | None
    networks: tuple[str, ...]
    affected: int
    planned: bool
    location: Location | None
    cause: Cause | None
    description: str | None
    compensation_cents: int


class Indicators(Struct, frozen=True):
    connections: int
    interruptions: int
    saifi: float | None
    saidi: float | None
    caidi: float | None


class Totals(Indicators, frozen=True):
    outages: int
    compensation_cents: int
    bands: dict[str, int]


class Register(Struct, frozen=True):
    year: int
    outages: list[RegisterLine]
    totals: Totals
    networks: dict[str, Indicators]


class RulebookUsed(Struct, frozen=True):
    """One version of a rulebook. `sha256` covers all its versions, as `heatledger rulebooks` shows it."""

    rulebook: str
    title: str
    # Null for terms that carry no date.
    version: date | None
    sha256: str


class Basis(Struct, frozen=True):
    """What a set of figures rests on."""

    # Running outages are counted up to this moment.
    as_of: datetime
    position: int
    head_hash: str
    rulebooks: list[RulebookUsed]

    def is_far_from(self, moment: datetime) -> bool:
        """Further than a preview explains: it was worked out with `--now`."""
        return abs(self.as_of - moment) > DAY


class RegisterPublished(Data, frozen=True):
    """One edition of a year's register. The subject is the year."""

    TOPIC: ClassVar[str] = "register.published"
    STREAM: ClassVar[str] = "register"

    edition: int
    register: Register
    basis: Basis
    # The hash of every rulebook, also of floors and those of other years. Release 1.0 did not record this.
    rulebooks: dict[str, str] = field(default_factory=dict)
    # Public text.
    reason: str | None = None


class Edition(Struct, frozen=True):
    number: int
    published_at: datetime
    register: Register
    basis: Basis
    reason: str | None = None
    # The register of the edition before it.
    previous: Register | None = None
