"""A look at a table before it is imported, so that a user can pick what its columns and words mean."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from typing import IO, Any

from application.importing.result import ImportResult, Unreadable
from consumers.tables.cells import BadCell, as_text, tidy
from consumers.tables.codes import word_readers
from consumers.tables.files import grids
from consumers.tables.header import Header, Picked, find_header
from consumers.tables.options import Reading
from consumers.tables.table import Table
from consumers.tables.vocabulary import Layout, plain
from domain.rules.rulebook import Rulebooks

SAMPLES, SAMPLED_ROWS, MOST_WORDS = 3, 200, 200


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    samples: list[Any]
    # The field that its header stands for, if it is known.
    field: str | None


@dataclass(frozen=True)
class Survey:
    layout: Layout
    sheets: list[str]
    # None if the file can't be read so far. The import says why.
    header: Header | None

    def columns(self) -> list[Column]:
        if self.header is None:
            return []
        rows: list[list[Any]] = []
        with suppress(Unreadable):
            rows.extend(cells for _, cells in islice(self.header.grid.rows(after=self.header.line), SAMPLED_ROWS))
        fields = {index: field for field, indexes in self.header.found.items() for index in indexes}
        columns = []
        for index, name in enumerate(self.header.names):
            cells = dict.fromkeys(row[index] for row in rows if index < len(row) and tidy(str(row[index])))
            if name or cells:
                columns.append(Column(index, name, list(cells)[:SAMPLES], fields.get(index)))
        return columns

    def unknown_words(self, picked: Picked, rulebooks: Rulebooks) -> list[tuple[str, str]]:
        """Each with its field, in the order of the fields and then of the file."""
        readers = {field: parse for field, parse in word_readers(rulebooks).items() if field in picked}
        if self.header is None or not readers:
            return []
        table = Table(self.header.with_picked(picked), self.layout, Reading(), ImportResult(""), lambda *_: None)
        found: dict[tuple[str, str], tuple[str, str]] = {}
        with suppress(Unreadable):
            for record in table.records():
                for field in readers.keys() & record.cells.keys():
                    try:
                        readers[field](record.cells[field])
                    except BadCell as problem:
                        if problem.cause.code == "unknown-word":
                            word = as_text(record.cells[field])
                            found.setdefault((field, plain(word) or word), (field, word))
                if len(found) >= MOST_WORDS:
                    break
        return sorted(found.values(), key=lambda pair: list(readers).index(pair[0]))


@contextmanager
def survey(file: IO[bytes], layout: Layout, reading: Reading) -> Iterator[Survey]:
    sheets, header, notes = [], None, ImportResult("")
    with ExitStack() as stack:
        with suppress(Unreadable):
            found = grids(file, reading.codec(), notes, stack)
            sheets = [grid.sheet for grid in found if grid.sheet and grid.visible]
            header = find_header(found, layout, reading, notes, to_pick_from=True)
        yield Survey(layout, sheets, header)
