"""The decision to pay an outage's floor, and taking it back. The subject is the outage."""

from typing import ClassVar

from domain.events.envelope import Data


class FloorGranted(Data, frozen=True):
    """All rows of the outage count at least at their floor, however they are corrected later."""

    TOPIC: ClassVar[str] = "floor.granted"
    STREAM: ClassVar[str] = "floor"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""


class FloorRevoked(Data, frozen=True):
    """The rows count as their own terms say again."""

    TOPIC: ClassVar[str] = "floor.revoked"
    STREAM: ClassVar[str] = "floor"
    PERSONAL: ClassVar[tuple[str, ...]] = ("reason",)

    reason: str = ""


FLOOR_EVENTS: tuple[type[Data], ...] = (FloorGranted, FloorRevoked)
