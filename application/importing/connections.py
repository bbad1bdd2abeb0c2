"""Connections: which rows are known, which are corrections, and which may be moves."""

from collections.abc import Iterator
from datetime import date
from typing import Any

import msgspec

from application.importing.customers import compare_customers
from application.importing.paid_history import PaidHistory
from application.importing.result import Unreadable
from application.importing.rows import ConnectionRow
from application.importing.statements import SOURCE, Change, Comparison, Past, pasts, short, statement, withdrawal
from domain.errors import Message
from domain.events.envelope import AnyEvent
from domain.events.facts import ConnectionRegistered
from domain.outages.connection import Connection

# These say something about the customer, so they do not pass to the next one.
_OF_THE_CUSTOMER = ("vacant", "use", "contract_value_cents")

Timeline = dict[date, AnyEvent]


class _Undecided(Exception):
    """Its arguments are the field, the cause and the mend."""


def compare_connections(comparison: Comparison) -> Iterator[Change]:
    nothing, paid = Past(), PaidHistory(comparison)
    for batch in comparison.rows.by_subject(ConnectionRow):
        known = pasts(comparison.uow, ConnectionRegistered.STREAM, batch)
        new = []
        for name, rows in batch.items():
            if change := _Registrations(comparison, name, rows, known.get(name, nothing)).compare():
                new += [(rows[0].number, event) for event in change.events[:1] if name not in known]
                yield change
        paid.warn_of(new)
    yield from compare_customers(comparison)


def _first_day(item: ConnectionRow | ConnectionRegistered) -> date:
    return item.since or date.min


def _on(timeline: Timeline, day: date) -> AnyEvent | None:
    return timeline.get(max((since for since in timeline if since <= day), default=date.max))


def _says(event: AnyEvent | None, row: ConnectionRow) -> bool:
    return event is not None and all(getattr(event.data, name) == value for name, value in row.given.items())


def _other_customer(event: AnyEvent, row: ConnectionRow) -> bool:
    return bool(row.given.get("customer", event.data.customer) != event.data.customer)


class _Registrations:
    def __init__(self, comparison: Comparison, name: str, rows: list[ConnectionRow], past: Past) -> None:
        self.comparison, self.name, self.rows, self.past = comparison, name, rows, past
        self.change = Change(rows)
        self.stated: Timeline = {}
        self.in_force: Timeline = {}
        if past.standing or past.stated:
            self.stated = {_first_day(event.data): event for event in past.stated.values()}
            self.in_force = {since: event for since, _, event in Connection(name, past.standing).timeline()}

    def compare(self) -> Change | None:
        result = self.comparison.result
        seen: dict[date | None, ConnectionRow] = {}
        for row in sorted(self.rows, key=_first_day):
            try:
                if (twin := seen.setdefault(row.since, row)) is row:
                    self._take(row)
                elif twin.given == row.given:
                    self.change.duplicates += 1
                else:
                    cause = Message(
                        "connection-twice",
                        f"{result.line(twin.number)} says something else about connection {self.name}",
                        sample=self.name,
                    )
                    raise _Undecided("connection", cause, "keep one row, or give each its own `from` date")
            except _Undecided as problem:
                result.refuse(row.number, *problem.args)
                for other in self.rows if self.comparison.skip_bad else ():
                    if other is not row:
                        cause = Message(
                            "with-refused",
                            f"{result.line(row.number)} of the same connection is refused",
                            sample=self.name,
                        )
                        result.refuse(other.number, None, cause, "mend that one")
                return None
        return self.change

    def _take(self, row: ConnectionRow) -> None:
        if not (self.stated or self.in_force):
            self._state(row, _first_day(row))
            if self.comparison.intent.since and row.since is None:
                text = f"connection {self.name} is new, so it counts from always; for a date, use --set from=DATE"
                self.comparison.result.warn(Message("new-from-always", text, sample=self.name), row.number)
        elif row.since is None:
            self._take_undated(row)
        elif _says(self.stated.get(row.since), row):
            self.change.duplicates += 1
        else:
            self._drop_other_date(row, row.since)
            self._state(row, row.since)

    def _take_undated(self, row: ConnectionRow) -> None:
        intent, result = self.comparison.intent, self.comparison.result
        # Beside dated rows, the undated one is the start of the history. Alone, it is the state of today.
        alone = not any(other.since for other in self.rows)
        since = intent.since if alone else None
        day = since or self.comparison.uow.today if alone else date.min
        current = _on(self.in_force, day) or (self.in_force[min(self.in_force)] if alone and self.in_force else None)
        last = _on(self.stated, day)
        if _says(last, row) or (alone and not since and any(_says(event, row) for event in self.stated.values())):
            self.change.duplicates += 1
            if current and _other_customer(current, row):
                text = f"connection {self.name} has had another customer since this row was imported, and that stays"
                result.warn(Message("moved-since", text, sample=self.name), row.number)
        elif current is None:
            self._state(row, date.min)
        elif since and not _says(current, row):
            self._state(row, since)
        elif not _other_customer(current, row):
            self._state(row, _first_day(current.data))
        elif last and not _other_customer(last, row) and _first_day(last.data) < _first_day(current.data):
            self._state(row, _first_day(last.data))
        elif intent.correct:
            self._state(row, _first_day(current.data))
        else:
            old, new = current.data.customer or "none", row.given["customer"] or "none"
            cause = Message(
                "maybe-a-move",
                f"the customer of connection {self.name} changes from {old} to {new}, which may be a move",
                sample=f"{self.name}: {old} → {new}",
            )
            mend = "give the date in a `from` column or with --from DATE, or use --correct if the old one was wrong"
            raise _Undecided("customer", cause, mend)

    def _drop_other_date(self, row: ConnectionRow, since: date) -> None:
        """The same row with a later date would change nothing, unless the earlier date was a mistake."""
        intent, earlier = self.comparison.intent, _on(self.in_force, since)
        if intent.add or earlier is None or earlier.data.since in (None, *(other.since for other in self.rows)):
            return
        if self.stated.get(earlier.data.since) is not earlier or not _says(earlier, row):
            return
        if not intent.correct:
            cause = Message(
                "other-date",
                f"an earlier import stated the same about connection {self.name} from {earlier.data.since}",
                sample=self.name,
            )
            raise _Undecided("from", cause, "use --correct if that date was wrong, or --add if it stays")
        self.comparison.result.differ(row.number, self.name, {"from": earlier.data.since}, {"from": since})
        self._withdraw(earlier.data.since)

    def _withdraw(self, since: date) -> None:
        self.change.events.append(withdrawal(self.stated.pop(since), self.comparison.clock))
        self.change.corrected += 1

    def _state(self, row: ConnectionRow, since: date) -> None:
        comparison = self.comparison
        data = {**self._carried_over(row, since), **row.given} if self.in_force else dict(row.given)
        data = comparison.intent.for_new | data
        for name in ("network", "rulebook"):
            if name not in data:
                cause = Message(
                    "new-without",
                    f"connection {self.name} is new, and no column gives its {name}",
                    field=name,
                    sample=self.name,
                )
                raise Unreadable(cause, f"use --map {name}=COLUMN or --set {name}=VALUE", row.number)
        if before := _on(self.in_force, since):
            comparison.result.differ(row.number, self.name, msgspec.structs.asdict(before.data), data)
        if since != date.min:
            data["from"] = since
        rival = self.in_force.get(since)
        if rival and rival.source != SOURCE and not _says(rival, row):
            text = f"this replaces what source {rival.source!r} stated about connection {self.name}"
            comparison.result.warn(Message("replaces", text, sample=self.name), row.number)
        if since in self.stated:
            self._withdraw(since)
        event_id = self.past.next_id(f"connection-{short(self.name)}-{data.get('from', 'always')}")
        time = comparison.after([rival]) if rival else comparison.clock
        self.in_force[since] = statement(event_id, self.name, time, ConnectionRegistered.TOPIC, data)
        self.change.events.append(self.in_force[since])

    def _carried_over(self, row: ConnectionRow, since: date) -> dict[str, Any]:
        """What the table has no column for stays as it was."""
        before = _on(self.in_force, since) or self.in_force[min(self.in_force)]
        dropped = ("since", *_OF_THE_CUSTOMER) if _other_customer(before, row) else ("since",)
        return {name: value for name, value in msgspec.structs.asdict(before.data).items() if name not in dropped}
