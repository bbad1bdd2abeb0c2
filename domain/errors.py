"""Failures that a user can understand and mend. Anything else is a bug."""

from dataclasses import dataclass, field
from typing import Any, Literal, Self


class Message(str):
    """A refusal or a warning in the command line's English, with the code and values by which pages word it.

    The value `sample` is what differs from row to row of a table, such as the cell or an id.
    """

    code: str
    values: dict[str, Any]

    def __new__(cls, code: str, text: str, /, **values: Any) -> Self:
        message = super().__new__(cls, text)
        message.code, message.values = code, values
        return message

    def __getnewargs__(self) -> Any:
        return self.code, str(self)


class LedgerError(Exception):
    """Its message names the place and the cause, and is shown as it is."""

    @property
    def message(self) -> Message | None:
        """None for one that only the command line can meet."""
        return next((each for each in self.args if isinstance(each, Message)), None)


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
    # The cause as a Message, if it has a code. It does not survive the way from another process.
    coded: Any = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"
