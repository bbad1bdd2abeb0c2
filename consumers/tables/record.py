"""One row of a table, by field."""

from collections.abc import Callable
from typing import Any, TypeVar

from application.importing.result import ImportResult
from consumers.tables.cells import BadCell
from domain.errors import Message

T = TypeVar("T")


class Record:
    """One row. Reading a bad cell notes the problem and gives None, so that all problems are found at once."""

    __slots__ = ("cells", "good", "number", "result")

    def __init__(self, number: int, cells: dict[str, Any], result: ImportResult) -> None:
        self.number, self.cells, self.result, self.good = number, cells, result, True

    def read(self, field: str, parse: Callable[[Any], T]) -> T | None:
        if field not in self.cells:
            return None
        try:
            return parse(self.cells[field])
        except BadCell as problem:
            self.refuse(field, problem.cause, problem.mend, self.cells[field])
            return None

    def put(self, field: str, make: Callable[[], str]) -> None:
        try:
            self.cells[field] = make().strip()
        except BadCell as problem:
            self.refuse(field, problem.cause, problem.mend)

    def need(self, field: str, parse: Callable[[Any], T]) -> T | None:
        if field not in self.cells:
            self.refuse(field, Message("missing", f"the {field} is missing", field=field), "fill it in")
        return self.read(field, parse)

    def refuse(self, field: str | None, cause: Message, mend: str, cell: Any = None) -> None:
        self.good = False
        self.result.refuse(self.number, field, cause, mend, cell)
