"""A payment run."""

from collections.abc import Iterable
from typing import ClassVar, Literal

from domain.events.decisions import RunAccepted, RunCancelled, RunRecorded, RunWritten
from domain.events.envelope import Aggregate, AnyEvent, of_type


class Run(Aggregate):
    STREAM: ClassVar[str] = "run"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        [self.recorded] = of_type(self.events, RunRecorded)
        self.accepted = bool(of_type(self.events, RunAccepted))

    @property
    def status(self) -> Literal["recorded", "written", "cancelled"]:
        if of_type(self.events, RunCancelled):
            return "cancelled"
        return "written" if of_type(self.events, RunWritten) else "recorded"
