"""Why a handler made a change that lowered what is owed, or touched a published year."""

from typing import ClassVar

from msgspec import Struct

from domain.events.envelope import Data

LONGEST_REASON = 500


class OutageShift(Struct, frozen=True):
    """The sum of an outage's owed rows."""

    outage: str
    before_cents: int
    after_cents: int


class ChangeExplained(Data, frozen=True):
    """It follows the events from position `first` to `last`, which are the change."""

    TOPIC: ClassVar[str] = "change.explained"
    STREAM: ClassVar[str] = "reasons"
    # One change can be about thousands of subjects, so all reasons share this one.
    SUBJECT: ClassVar[str] = "desk"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    first: int
    last: int
    outages: tuple[OutageShift, ...] = ()
    # For a change to one home, whom the reason is about, even if it names nobody.
    customers: tuple[str, ...] = ()
    reason: str = ""

    def covers(self, position: int) -> bool:
        return self.first <= position <= self.last

    def shift_of(self, outage: str) -> OutageShift | None:
        return next((each for each in self.outages if each.outage == outage), None)
