"""What changed since the edition before, as tables and as CSV."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec

from application.phrases import Phrases
from application.records import Record, csv_bytes, plain
from application.reports.edition_changes import OutageChange, indicator_changes, outage_changes
from domain.events.editions import Edition, Register, RegisterLine
from heatledger.documents.layout import INDICATORS, Kind, Table, Typed, columns, shown
from heatledger.documents.selection import sentence

# The fields of a register's line whose column has another name.
_COLUMNS = {"minutes": "duration", "networks": "network", "compensation_cents": "compensation"}
_KINDS: dict[str, Kind] = {
    "start": "time",
    "end": "time",
    "affected": "count",
    "compensation_cents": "money",
}


def changes_table(say: Phrases, changes: Sequence[OutageChange], since: int) -> Table:
    return Table(
        key="changes",
        title=say("table.changes", n=since),
        columns=columns(say, outage="text", changed="text", old="prose", new="prose", effect="money"),
        rows=[row for change in changes for row in _rows(say, change)],
        empty=say("table.changes.empty"),
        total=[say("total"), "", None, None, sum(change.effect_cents for change in changes)],
    )


def indicators_table(say: Phrases, before: Register, after: Register, since: int) -> Table:
    rows = [
        [
            say("all-networks") if change.network is None else change.network,
            say(f"column.{name}"),
            *(Typed(side.get(name), INDICATORS[name]) for side in (change.old, change.new)),
        ]
        for change in indicator_changes(before, after)
        for name in change.old | change.new
    ]
    heads = columns(say, network="text", changed="text", old="text", new="text")
    return Table("indicator-changes", say("table.indicator-changes", n=since), heads, rows, say("table.same"))


def _rows(say: Phrases, change: OutageChange) -> Iterator[list[Any]]:
    if change.change != "altered":
        gists = (_gist(say, side) for side in (change.old, change.new))
        yield [change.outage, say(f"change-kind.{change.change}"), *gists, change.effect_cents]
        return
    for name in change.new:
        values = (_value(say, name, side[name]) for side in (change.old, change.new))
        effect = change.effect_cents if name == "compensation_cents" else None
        yield [change.outage, say(f"column.{_COLUMNS.get(name, name)}"), *values, effect]


def _gist(say: Phrases, line: Record) -> str:
    names = ("start", "minutes", "networks", "cause")
    return " · ".join(shown(say, _value(say, name, line[name]), "text") for name in names) if line else "–"


def _value(say: Phrases, field: str, value: Any) -> str | Typed:
    if field == "planned":
        return say("answer.yes" if value else "answer.no")
    if field == "networks":
        return ", ".join(value) or "–"
    if field == "cause" or (field in ("band", "location") and value):
        return sentence(say(f"{field}.{value or 'unknown'}"))
    # A duration is put in words, for a workbook would show the bare minutes.
    return shown(say, value, "minutes") if field == "minutes" else Typed(value, _KINDS.get(field, "text"))


def changes_csv(edition: Edition) -> bytes:
    """A line for each value. The effect stands once for each outage, so that the column adds up."""
    records = [
        {
            "outage": change.outage,
            "change": change.change,
            "field": name,
            "old": change.old.get(name),
            "new": change.new.get(name),
            "effect_cents": change.effect_cents if name == "compensation_cents" else None,
            "reason": edition.reason,
        }
        for change in outage_changes(edition.previous, edition.register)
        for name in change.old | change.new
    ]
    return csv_bytes(records, ("outage", "change", "field", "old", "new", "effect_cents", "reason"))


def register_csv(register: Register, edition: Edition | None) -> bytes:
    """A line stays an outage that is listed. So a later edition gets more columns, and no more lines."""
    fields = RegisterLine.__struct_fields__
    if edition is None or edition.previous is None:
        return csv_bytes(register.outages, fields)
    changes = {change.outage: change for change in outage_changes(edition.previous, register)}
    records = [plain(line) | _change_cells(changes.get(line.outage)) for line in register.outages]
    if records:
        removed = [change for change in changes.values() if change.change == "removed"]
        records[0] |= {"edition_reason": edition.reason, "removed": _as_json(removed)}
    return csv_bytes(records, (*fields, *_change_cells(None)))


def _change_cells(change: OutageChange | None) -> Record:
    return {
        "change": change and change.change,
        "old": change and _as_json(change.old),
        "effect_cents": change and change.effect_cents,
        "edition_reason": None,
        "removed": None,
    }


def _as_json(value: Any) -> str | None:
    return msgspec.json.encode(plain(value)).decode() if value else None
