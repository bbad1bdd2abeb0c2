"""Temperatures. A reading that has been revised replaces the earlier one."""

from collections.abc import Collection, Iterator

from application.importing.rows import WeatherRow
from application.importing.statements import SOURCE, Change, Comparison, short, statement, withdrawal
from domain.errors import Message
from domain.events.envelope import AnyEvent
from domain.events.facts import TemperatureObserved
from infra.eventlog.event_log import EventLog


def compare_weather(comparison: Comparison) -> Iterator[Change]:
    result = comparison.result
    for batch in comparison.rows.by_subject(WeatherRow):
        by_slot = {f"temperature-{short(rows[0].station)}-{rows[0].time:%Y%m%dT%H}": rows for rows in batch.values()}
        stated = _stated(comparison.uow.log, by_slot)
        for slot, rows in by_slot.items():
            row, (count, earlier) = rows[0], stated.get(slot, (0, None))
            if other := next((other for other in rows if other.celsius != row.celsius), None):
                cause = Message(
                    "temperature-twice",
                    f"{result.line(row.number)} gives another temperature for this station and hour",
                )
                result.refuse(other.number, "temperature", cause, "keep one of them")
            elif earlier and earlier.data.celsius == row.celsius:
                yield Change(rows, duplicates=len(rows))
            else:
                data = {"celsius": row.celsius}
                new = statement(f"{slot}-{count + 1}", row.station, row.time, TemperatureObserved.TOPIC, data)
                if earlier:
                    result.differ(row.number, row.station, {"celsius": earlier.data.celsius}, data)
                gone = [withdrawal(earlier, comparison.clock)] if earlier else []
                yield Change(rows, [*gone, new], len(rows) - 1, len(gone))


def _stated(log: EventLog, slots: Collection[str]) -> dict[str, tuple[int, AnyEvent]]:
    """The last statement of each slot, by its id: a station's whole stream can hold decades."""
    stated: dict[str, tuple[int, AnyEvent]] = {}
    count = 1
    while found := log.find((SOURCE, f"{slot}-{count}") for slot in slots):
        slots = [slot for slot in slots if (SOURCE, f"{slot}-{count}") in found]
        stated.update((slot, (count, found[SOURCE, f"{slot}-{count}"])) for slot in slots)
        count += 1
    return stated
