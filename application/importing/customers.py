"""Customers. A change is a new statement and retracts nothing, so that a changed account can be seen."""

from collections.abc import Iterator
from typing import Any

import msgspec

from application.importing.rows import CustomerRow
from application.importing.statements import Change, Comparison, Past, pasts, short, statement
from domain.errors import Message
from domain.events.envelope import latest
from domain.events.facts import CustomerRegistered

# An id ends in the initials of the fields that the file stated. The other fields were carried over, and may be a
# handler's: a later file is compared only with what files said.
_FIELDS = CustomerRegistered.__struct_fields__


def compare_customers(comparison: Comparison) -> Iterator[Change]:
    refused, nothing = comparison.result.refused_rows, Past()
    for batch in comparison.rows.by_subject(CustomerRow):
        known = pasts(comparison.uow, CustomerRegistered.STREAM, batch)
        for customer, rows in batch.items():
            rows = [row for row in rows if row.number not in refused]
            if rows and (change := _change(comparison, customer, rows, known.get(customer, nothing))):
                yield change


def _change(comparison: Comparison, customer: str, rows: list[CustomerRow], past: Past) -> Change | None:
    result, given = comparison.result, _agreed(comparison, customer, rows)
    if given is None:
        return None
    if past.erased:
        text = f"customer {customer} has been erased, so the name, IBAN and e-mail address were not taken"
        result.warn(Message("customer-erased", text, sample=customer), rows[0].number)
        return Change(rows, duplicates=1)
    said = _said_by_files(past)
    if given.get("language") is None:
        given.pop("language", None)
    changed = {name: value for name, value in given.items() if value != said.get(name)}
    if not changed:
        return Change(rows, duplicates=1) if past.imported else None
    current = latest(past.standing)
    data = {**msgspec.structs.asdict(current.data), **changed} if current else {**said, **given}
    if not data.get("name"):
        result.refuse(
            rows[0].number,
            "name",
            Message("no-name", f"customer {customer} has no name", sample=customer),
            "fill in the name",
        )
        return None
    if current:
        result.differ(rows[0].number, customer, msgspec.structs.asdict(current.data), data)
    initials = "".join(name[0] for name in _FIELDS if name in changed)
    event_id = f"customer-{short(customer)}-{len(past.imported) + 1}{initials}"
    event = statement(event_id, customer, comparison.after(past.standing), CustomerRegistered.TOPIC, data)
    return Change(rows, [event], corrected=bool(past.imported))


def _agreed(comparison: Comparison, customer: str, rows: list[CustomerRow]) -> dict[str, Any] | None:
    """A customer with several connections needs its details on only one of the rows."""
    result, given = comparison.result, dict(rows[0].given)
    stated_on = dict.fromkeys(given, rows[0].number)
    agree = True
    for row in rows[1:]:
        for name, value in row.given.items():
            if given[name] is None:
                given[name], stated_on[name] = value, row.number
            elif value not in (None, given[name]):
                cause = Message(
                    "customer-twice",
                    f"{result.line(stated_on[name])} gives customer {customer} another {name}",
                    sample=customer,
                )
                result.refuse(row.number, name, cause, "make them the same, or use two customer numbers")
                agree = False
    return given if agree else None


def _said_by_files(past: Past) -> dict[str, Any]:
    said = {}
    for event in past.imported:
        initials = event.id.rpartition("-")[2]
        said.update({name: getattr(event.data, name) for name in _FIELDS if name[0] in initials})
    return said
