"""What an import tells its user."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from application.intake.difference import Difference
from application.intake.recording import MOST_REFUSALS, Receipt
from domain.errors import Message, Refusal

MOST_WARNINGS_OF_A_KIND = 5
FIRST_ROWS = 5
MOST_DIFFERENCES = 100


@dataclass(frozen=True, slots=True)
class Problem:
    """Why a row was not taken. Without a row, it is about the whole file."""

    row: int | None
    column: str | None
    cause: Message
    mend: str
    # The cell, where the cause is about one.
    cell: Any = None


@dataclass
class Finding:
    """A problem or a warning, once for all the rows that have it."""

    first: Problem
    rows: int = 0
    # The first few rows, each with its cell or id.
    samples: dict[int, Any] = field(default_factory=dict)


class ChangedCell(NamedTuple):
    row: int
    subject: str
    field: str
    old: Any
    new: Any


class Unreadable(Exception):
    """Stops the import, also with `skip_bad`: nothing in the file can be trusted to mean what it seems to."""

    def __init__(self, cause: Message, mend: str, row: int | None = None) -> None:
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
    # The first values that would change, the number of all, and which fields they are.
    changed_cells: list[ChangedCell] = field(default_factory=list)
    differing: Counter[str] = field(default_factory=Counter)
    # What it would do to the money, if that was asked.
    difference: Difference | None = None
    _faults: dict[Hashable, Finding] = field(default_factory=dict, repr=False)
    _remarks: dict[Hashable, Finding] = field(default_factory=dict, repr=False)
    refused_rows: set[int | None] = field(default_factory=set, repr=False)
    _warnings: dict[str, list[str]] = field(default_factory=dict, repr=False)
    _warned: Counter[str] = field(default_factory=Counter, repr=False)

    def refuse(self, row: int | None, field: str | None, cause: Message, mend: str, cell: Any = None) -> None:
        self.add(Problem(row, field and self.columns.get(field), cause, mend, cell))

    def add(self, problem: Problem) -> None:
        self.refused_rows.add(problem.row)
        self.refused = len(self.refused_rows)
        if len(self.problems) < MOST_REFUSALS:
            self.problems.append(problem)
        _count(self._faults, problem)

    def differ(self, row: int, subject: str, old: dict[str, Any], new: dict[str, Any]) -> None:
        for name in (name for name in new if name in old and old[name] != new[name]):
            self.differing[name] += 1
            if len(self.changed_cells) < MOST_DIFFERENCES:
                self.changed_cells.append(ChangedCell(row, subject, name, old[name], new[name]))

    @property
    def faults(self) -> list[Finding]:
        return sorted(self._faults.values(), key=lambda finding: finding.first.row or 0)

    @property
    def remarks(self) -> list[Finding]:
        return list(self._remarks.values())

    def warn(self, text: Message, row: int | None = None) -> None:
        kind = text.code
        _count(self._remarks, Problem(row, None, text, ""))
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

    def summary(self) -> list[str]:
        """Each problem once, as its first row has it."""
        lines = []
        for finding in self.faults:
            first, rows = finding.first, ", ".join(map(str, finding.samples))
            more = ", …" if finding.rows > len(finding.samples) else ""
            others = f" ({finding.rows:,} rows have this problem: {rows}{more})" if finding.rows > 1 else ""
            lines.append(f"{self.place(first.row, first.column)}: {first.cause}; {first.mend}{others}")
        return lines


def _count(findings: dict[Hashable, Finding], problem: Problem) -> None:
    values = dict(problem.cause.values)
    sample = values.pop("sample", problem.cell)
    key = problem.cause.code, problem.column, *values.values()
    if key not in findings and len(findings) >= MOST_REFUSALS:
        return
    finding = findings.setdefault(key, Finding(problem))
    if problem.row and problem.row not in finding.samples:
        finding.rows += 1
        if len(finding.samples) < FIRST_ROWS:
            finding.samples[problem.row] = sample
