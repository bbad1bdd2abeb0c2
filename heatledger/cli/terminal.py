"""Warnings and progress, on standard error."""

import re
import sys
from time import monotonic
from typing import Self

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_CLEAR_LINE = "\r\x1b[K"


def printable(text: str) -> str:
    """Users' text must not move the cursor or start a new line."""
    return _CONTROL.sub(" ", text)


def warn(message: str, label: str = "warning") -> None:
    print(f"{_CLEAR_LINE if sys.stderr.isatty() else ''}{label}: {printable(message)}", file=sys.stderr)


class ProgressLine:
    """Silent for quick work. A terminal gets one line that changes, a log file a line every few seconds."""

    def __init__(self) -> None:
        self._live = sys.stderr.isatty()
        self._pause = 0.3 if self._live else 3.0
        self._next = monotonic() + self._pause

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)

    def __call__(self, task: str, done: int, total: int) -> None:
        if monotonic() < self._next:
            return
        self._next = monotonic() + self._pause
        text = f"{task}: {done:,} of {total:,} ({done / total:.0%})" if total else f"{task}: {done:,}"
        # Ends at the start of the line, so that a result that follows writes over it.
        print(f"{_CLEAR_LINE}{text}\r" if self._live else f"{text}\n", end="", file=sys.stderr, flush=True)
