"""A table of connections, with their customers."""

import re
from datetime import date
from functools import lru_cache, partial
from typing import Any

import msgspec

from application.importing.result import Unreadable
from application.importing.rows import ConnectionRow, CustomerRow, Rows
from application.ledger import Ledger
from consumers.tables.cells import BadCell, as_cents, as_count, as_id, as_kilowatts, as_text, shown
from consumers.tables.codes import Parse, code_reader, word_readers
from consumers.tables.record import Record
from consumers.tables.table import Table
from consumers.tables.times import as_written, moment
from domain.calendars import DAY, LOCAL
from domain.errors import Message
from domain.events.facts import ConnectionRegistered
from domain.payments.accounts import iban

_DEFAULTS = {field.name: field.default for field in msgspec.structs.fields(ConnectionRegistered)}


def read_connections(table: Table, rows: Rows, ledger: Ledger) -> None:
    facts = {field: parse for field, parse in _readers(table, ledger).items() if field in table.fields}
    details = {
        "name": as_text,
        "iban": _as_iban,
        "email": as_text,
        "language": code_reader("language"),
        "postal_address": _as_postal_address,
    }
    personal = {field: parse for field, parse in details.items() if field in table.fields}
    if personal and "customer" not in table.fields:
        mend = f"add a column of customer numbers, or leave it out with --map {next(iter(personal))}="
        raise Unreadable(
            Message(
                "no-customer-column", f"the table gives the {next(iter(personal))} of customers, but no customer number"
            ),
            mend,
        )
    if {"contract_value", "contract_value_cents"} <= table.fields:
        raise Unreadable(
            Message("value-twice", "the contract value is given twice"), "leave one out with --map contract_value="
        )
    day_of = partial(as_date, month_first=table.month_first("from"))
    for record in table.records():
        name, since, given = record.need("connection", as_id), record.read("from", day_of), _facts(record, facts)
        about = {field: record.read(field, parse) for field, parse in personal.items()}
        customer = given.get("customer")
        if "customer" not in record.cells and any(field in record.cells for field in personal if field != "language"):
            record.refuse(
                "customer",
                Message("no-customer", "the customer number is missing"),
                "fill it in, or empty the customer's details",
            )
        if not (name and record.good):
            continue
        rows.add(name, ConnectionRow(record.number, since, given))
        if customer:
            _warn_about(record, customer, about.get("iban"))
            if about:
                rows.add(customer, CustomerRow(record.number, about))
        if table.showing:
            table.show(row=record.number, connection=name, **{"from": since}, **given, **about)


def _readers(table: Table, ledger: Ledger) -> dict[str, Parse]:
    mark, words = table.reading.decimal, word_readers(ledger.rulebooks)
    repeating: dict[str, Parse] = {
        **dict.fromkeys(("network", "segment", "building", "station"), as_id),
        **{field: words[field] for field in ("active", "vacant", "kind", "use", "rulebook", "size")},
        "capacity_kw": partial(as_kilowatts, unit=table.unit("capacity_kw"), mark=mark),
        "contract_value": partial(as_cents, mark=mark),
        "contract_value_cents": partial(as_count, mark=mark, most=10**13),
    }
    remembered: dict[str, Parse] = {field: lru_cache(4096, typed=True)(parse) for field, parse in repeating.items()}
    return {**remembered, "customer": as_id, "postcode": as_id, "address": as_text, "town": as_text}


def _facts(record: Record, readers: dict[str, Parse]) -> dict[str, Any]:
    given = {}
    for field, parse in readers.items():
        value = (record.need if field in ("network", "rulebook") else record.read)(field, parse)
        name = "contract_value_cents" if field == "contract_value" else field
        given[name] = _DEFAULTS[name] if value is None else value
    return given


def as_date(value: Any, month_first: bool) -> date:
    day, clock, zone = as_written(value, month_first)
    if day is None:
        raise BadCell(Message("not-a-date", f"{shown(value)} is not a date"), "write it as 3-2-2025 or 2025-02-03")
    if zone and clock is not None:
        return moment(day, clock, zone).astimezone(LOCAL).date()
    return day + DAY if clock == DAY else day


def _as_postal_address(value: Any) -> str:
    """On one line, it is broken before a Dutch postcode."""
    text = as_text(value)
    return text if "\n" in text else re.sub(r",? (?=[1-9]\d{3} ?[A-Z]{2} +\D+$)", "\n", text)


def _as_iban(value: Any) -> str:
    return iban.compact(as_text(value))


def _warn_about(record: Record, customer: str, number: str | None) -> None:
    if number and not iban.is_valid(number):
        record.result.warn(
            Message(
                "invalid-iban", f"the IBAN of customer {customer} is not valid, so can't be paid to", sample=customer
            ),
            record.number,
        )
    if " " in customer and not re.search(r"\d", customer):
        text = "the customer looks like a name; it is kept as an id, which can't be erased, so use a customer number"
        record.result.warn(Message("customer-like-a-name", text), record.number)
