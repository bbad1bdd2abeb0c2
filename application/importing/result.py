"""What an import tells its user."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from application.intake.recording import MOST_REFUSALS, Receipt
from domain.errors import Refusal

MOST_WARNINGS_OF_A_KIND = 5


@dataclass(frozen=True, slots=True)
class Problem:
    """Why a row was not taken. Without a row, it is about the whole file."""

    row: int | None
    column: str | None
    cause: str
    mend: str


class Unreadable(Exception):
    """Stops the import, also with `skip_bad`: nothing in the file can be trusted to mean what it seems to."""

    def __init__(self, cause: str, mend: str, row: int | None = None) -> None:
        super().__init__(cause)
        self.problem = Problem(row, None, cause, mend)


@dataclass
class ImportResult:
    name: str
    sheet: str | None = None
    # False if nothing was recorded, or in a dry run would be, because of the problems.
    accepted: bool = False
    rows: int = 0
    # Events, retractions included.
    recorded: int = 0
    duplicates: int = 0
    # Rows.
    refused: int = 0
    corrected: int = 0
    positions: range = range(0)
    problems: list[Problem] = field(default_factory=list)
    # For each field, the column that it was read from.
    columns: dict[str, str] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    # The first good rows as they were understood. They may hold personal data.
    preview: list[dict[str, Any]] = field(default_factory=list)
    refused_rows: set[int | None] = field(default_factory=set, repr=False)
    _warnings: dict[str, list[str]] = field(default_factory=dict, repr=False)
    _warned: Counter[str] = field(default_factory=Counter, repr=False)

    def refuse(self, row: int | None, field: str | None, cause: str, mend: str) -> None:
        self.add(Problem(row, field and self.columns.get(field), cause, mend))

    def add(self, problem: Problem) -> None:
        self.refused_rows.add(problem.row)
        self.refused = len(self.refused_rows)
        if len(self.problems) < MOST_REFUSALS:
            self.problems.append(problem)

    def warn(self, kind: str, text: str, row: int | None = None) -> None:
        self._warned[kind] += 1
        if self._warned[kind] <= MOST_WARNINGS_OF_A_KIND:
            self._warnings.setdefault(kind, []).append(f"{self.place(row)}: {text}")

    @property
    def warnings(self) -> list[str]:
        lines = []
        for kind, shown in self._warnings.items():
            more = self._warned[kind] - len(shown)
            lines += [*shown, f"{self.name}: and {more:,} more like that"] if more else shown
        return lines

    def line(self, row: int) -> str:
        return f"line {row}" if self.sheet is None else f"row {row}"

    def place(self, row: int | None, column: str | None = None) -> str:
        parts = [self.name, self.sheet and f"sheet {self.sheet!r}", self.line(row) if row else None]
        return ", ".join(filter(None, [*parts, column and f"column {column!r}"]))

    @property
    def receipt(self) -> Receipt:
        refusals = [Refusal(self.place(p.row, p.column), f"{p.cause}; {p.mend}") for p in self.problems]
        return Receipt(self.recorded, self.duplicates, self.refused, refusals, self.positions)
