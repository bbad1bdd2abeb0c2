"""Failures that a user can understand and mend. Anything else is a bug."""

from dataclasses import dataclass
from typing import Literal


class LedgerError(Exception):
    """Its message names the place and the cause, and is shown as it is."""


RefusalKind = Literal["invalid", "conflict", "too-large", "forbidden"]


class InvalidEvent(LedgerError):
    def __init__(self, cause: str, kind: RefusalKind = "invalid") -> None:
        super().__init__(cause)
        self.kind: RefusalKind = kind


@dataclass(frozen=True, slots=True)
class Refusal:
    """One piece of input that was not taken. `place` is for instance "events.jsonl, line 3"."""

    place: str
    cause: str
    kind: RefusalKind = "invalid"

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"
