"""An outage's rows as events, and those events as rows again."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from application.importing.rows import OutageRow
from application.importing.statements import Past, digest
from domain.calendars import FOREVER
from domain.events.facts import OutageAnnounced, OutageClassified, OutageReported, OutageRestored
from domain.events.scope import Scope


class Wanted(NamedTuple):
    time: datetime
    data: Any


def row_key(outage: str, row: OutageRow) -> str:
    return digest(outage, sorted(row.scope.entries()), row.start)


def classification_slot(outage: str) -> str:
    return f"classified-{digest(outage)}"


def stated_rows(past: Past) -> dict[str, OutageRow]:
    rows = {}
    for slot, report in past.stated.items():
        role, _, key = slot.partition("-")
        if role == "reported":
            end, announced = (past.stated.get(f"{other}-{key}") for other in ("restored", "announced"))
            data = report.data
            times = {"end": end.time if end else None, "announced": announced.time if announced else None}
            facts = {"service": data.service, "affected": data.affected, "description": data.description}
            rows[key] = OutageRow(0, data.scope, report.time, **times, **facts)  # type: ignore[arg-type]
    return rows


def events_of(outage: str, rows: dict[str, OutageRow]) -> dict[str, Wanted]:
    """By slot. The classification is not among them."""
    wanted = {}
    first = min(row.start for row in rows.values())
    for key, row in sorted(rows.items(), key=lambda item: (item[1].start, item[0])):
        if row.announced:
            # An announcement counts only if it covers the outage's day, which may be that of an earlier row.
            announced = OutageAnnounced(since=first, until=row.end or row.start, scope=row.scope)
            wanted[f"announced-{key}"] = Wanted(row.announced, announced)
        description = None if is_classified(row) else row.description
        report = OutageReported(row.scope, row.service, affected=row.affected, description=description)
        wanted[f"reported-{key}"] = Wanted(row.start, report)
        if row.end:
            wanted[f"restored-{key}"] = Wanted(row.end, OutageRestored(row.scope))
    if len(rows) > 1:
        wanted.update(_still_out(outage, list(rows.values())))
    return wanted


def is_classified(row: OutageRow) -> bool:
    return bool(row.location and row.cause)


def classification_of(rows: Sequence[OutageRow]) -> OutageClassified | None:
    classified = sorted(filter(is_classified, rows), key=lambda row: (row.start, row.description or ""))
    if not classified:
        return None
    first = classified[0]
    assert first.location and first.cause
    descriptions = dict.fromkeys(row.description for row in classified if row.description)
    voltage = next((row.voltage for row in rows if row.voltage), None)
    return OutageClassified(first.location, first.cause, voltage, "; ".join(descriptions) or None)


class Reach:
    """Tells whether a scope may hold a connection that one of these scopes holds too."""

    def __init__(self, scopes: Sequence[Scope]) -> None:
        self._entries = {entry for scope in scopes for entry in scope.entries()}
        self._kinds = {kind for kind, _ in self._entries}

    def may_meet(self, scope: Scope) -> bool:
        # Two segments share no connection, but a segment and a building may.
        return any(entry in self._entries or self._kinds - {entry[0]} for entry in scope.entries())


def _still_out(outage: str, rows: list[OutageRow]) -> dict[str, Wanted]:
    """A row's end must not end another row for the connections that they share: that one is reported again."""
    by_end: dict[datetime, list[Scope]] = {}
    for row in rows:
        if row.end:
            by_end.setdefault(row.end, []).append(row.scope)
    entries = [entry for row in rows for entry in row.scope.entries()]
    if len({kind for kind, _ in entries}) == 1 and len(set(entries)) == len(entries):
        return {}
    wanted = {}
    for end, scopes in sorted(by_end.items()):
        reach = Reach(scopes)
        if running := [row for row in rows if row.start < end < (row.end or FOREVER) and reach.may_meet(row.scope)]:
            lists = [
                tuple(sorted({value for row in running for value in getattr(row.scope, name)}))
                for name in Scope.__struct_fields__
            ]
            service = running[0].service if len({row.service for row in running}) == 1 else "both"
            wanted[f"continued-{digest(outage, end)}"] = Wanted(end, OutageReported(Scope(*lists), service))
    return wanted
