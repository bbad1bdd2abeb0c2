"""The CSV of a run that is paid through billing, as it was written or as a spreadsheet saved it again."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import islice

from application.importing.result import Unreadable
from consumers.tables.delimited import DelimitedText
from domain.errors import LedgerError
from domain.events.debt_ref import DebtRef
from domain.money import parse_euros
from domain.payments.runs.sent_run import SentRun, SentTransfer

COLUMNS = (
    *("run", "payment", "date", "connection", "customer"),
    *("amount_cents", "interest_cents", "transfer_eur", "paid_for", "description"),
)
_AS_WRITTEN = "use the file as it was written"
_GUARDED_FORMULA = re.compile(r"'(?= *[-=+@\t\r\n])")
_ROUNDED_NUMBER = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]+", re.IGNORECASE)

Row = dict[str, str]


def read_billing_file(raw: bytes, name: str) -> SentRun:
    transfers: list[SentTransfer] = []
    first: Row = {}
    for place, row in _rows(raw, name):
        first = first or row
        for column in "run", "date":
            if row[column] != first[column]:
                raise LedgerError(f"{place}: its {column} is not that of the first row; a file holds one run")
        transfers.append(_transfer(row, place))
    if not transfers:
        raise LedgerError(f"{name}: it holds no payments")
    day = _day(first["date"], first["run"], name)
    return SentRun(run=first["run"], by="billing", execution_date=day, transfers=transfers, content=raw)


def _rows(raw: bytes, name: str) -> Iterator[tuple[str, Row]]:
    try:
        text = DelimitedText(io.BytesIO(raw), None)
        delimiter, line, header = _header(text, name)
        for number, cells in text.rows(delimiter, after=line):
            if not "".join(cells).strip():
                continue
            if len(cells) < len(header) or "".join(cells[len(header) :]).strip():
                raise LedgerError(f"{name}, line {number}: it has {len(cells)} cells for {len(header)} columns")
            yield f"{name}, line {number}", dict(zip(header, map(_unguarded, cells), strict=False))
    except Unreadable as error:
        place = f"{name}, line {error.problem.row}" if error.problem.row else name
        raise LedgerError(f"{place}: {error.problem.cause}; {_AS_WRITTEN}") from None


def _header(text: DelimitedText, name: str) -> tuple[str, int, list[str]]:
    for delimiter in text.delimiters:
        for line, cells in islice(text.rows(delimiter), 10):
            header = [cell.strip().lower() for cell in cells]
            if all(header.count(column) == 1 for column in COLUMNS):
                while not header[-1]:
                    header.pop()
                return delimiter, line, header
    raise LedgerError(f"{name}: this is no payment file: neither pain.001, nor a CSV with {', '.join(COLUMNS)}")


def _unguarded(cell: str) -> str:
    return (cell[1:] if _GUARDED_FORMULA.match(cell) else cell).strip()


def _transfer(row: Row, place: str) -> SentTransfer:
    if not (row["connection"] and row["customer"]):
        raise LedgerError(f"{place}: it has no connection or customer; {_AS_WRITTEN}")
    for column in "connection", "customer":
        if _ROUNDED_NUMBER.fullmatch(row[column]):
            raise LedgerError(f"{place}: a spreadsheet has rounded the {column} to {row[column]:.30}; {_AS_WRITTEN}")
    for column in "amount_cents", "interest_cents":
        if not re.fullmatch("[0-9]{1,14}", row[column]):
            raise LedgerError(f"{place}: {column} {row[column]!r:.30} is not a number of cents")
    try:
        cents = parse_euros(row["transfer_eur"])
    except ValueError:
        raise LedgerError(f"{place}: transfer_eur {row['transfer_eur']!r:.30} is not in euros and cents") from None
    if cents != int(row["amount_cents"]) + int(row["interest_cents"]):
        raise LedgerError(f"{place}: amount_cents and interest_cents do not add up to transfer_eur; {_AS_WRITTEN}")
    return SentTransfer(
        reference=row["payment"],
        cents=cents,
        remittance=row["description"],
        connection=row["connection"],
        customer=row["customer"],
        interest_cents=int(row["interest_cents"]),
        paid_for=tuple(map(DebtRef, row["paid_for"].split("; "))) if row["paid_for"] else (),
    )


def _day(written: str, run: str, name: str) -> date:
    """A spreadsheet respells it. The date in the run's id settles whether the day or the month comes first."""
    readings = set()
    with suppress(ValueError):
        return date.fromisoformat(written)
    if parts := re.fullmatch(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.](?:20)?([0-9]{2})", written):
        for day, month in (parts[1], parts[2]), (parts[2], parts[1]):
            with suppress(ValueError):
                readings.add(date(2000 + int(parts[3]), int(month), int(day)))
    readings = {day for day in readings if run.startswith(f"R{day:%Y%m%d}")} or readings
    if len(readings) != 1:
        raise LedgerError(f"{name}: the date {written!r:.30} can't be read for sure; write it as 2026-01-31")
    return readings.pop()
