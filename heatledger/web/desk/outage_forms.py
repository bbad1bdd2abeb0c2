"""The fields of each kind of outage event: filled from an event, and read back."""

from datetime import datetime
from itertools import count
from typing import Any, get_args

from domain.events.envelope import AnyEvent
from domain.events.facts import Cause, Location, Service, Voltage
from domain.events.scope import Scope
from domain.outages.outage import Outage
from domain.rules.compensation_terms import Rules, VoltageHours
from heatledger.web.desk.outage_places import scope_text, settle_scope
from heatledger.web.forms import Form, typed_time
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import connections
from projections.outages.results import groups

TOPICS = {
    "report": "outage.reported",
    "classify": "outage.classified",
    "restore": "outage.restored",
    "announce": "outage.announced",
    "access": "outage.access-delayed",
}
CHOICES: dict[str, tuple[str, ...]] = {
    "service": get_args(Service),
    "by": ("detection", "customer"),
    "location": get_args(Location),
    "cause": get_args(Cause),
    "voltage": get_args(Voltage),
}
WITH_PLACES = ("report", "restore", "announce")


def values_of(event: AnyEvent) -> dict[str, str]:
    values = typed_time("time", event.time)
    for name in event.data.__struct_fields__:
        value = getattr(event.data, name)
        if isinstance(value, datetime):
            values |= typed_time(name, value)
        elif isinstance(value, Scope):
            values[name] = scope_text(value)
        elif value is not None:
            values[name] = str(value)
    return values


def read_event(form: Form, action: str, now: datetime, old: AnyEvent | None) -> tuple[datetime | None, dict[str, Any]]:
    """Its time and its data. What was left as `old` had it stays exactly so."""

    def choice(name: str, required: bool = True) -> str | None:
        return form.choice(name, CHOICES[name], required=required)

    def moment(name: str, required: bool = True) -> datetime | None:
        return form.moment(name, required=required, was=getattr(old.data, name) if old else None)

    if action == "classify":
        stated = {"location": choice("location"), "cause": choice("cause"), "voltage": choice("voltage", False)}
        # A correction keeps its place among the classifications.
        return old.time if old else None, {**stated, "description": form.text("description")}
    time = form.moment("time", required=True, latest=now, was=old.time if old else None)
    if action == "access":
        return time, {"connection": form.id("connection", required=True)}
    data: dict[str, Any] = {"scope": settle_scope(form), "description": form.text("description")}
    if data["scope"] is None and action == "report":
        form.wrong("find", "scope")
    elif data["scope"] is None and form["find"].strip():
        # Without a place it would hold for everyone.
        form.wrong("find", "not-added")
    if action == "report":
        data |= {"service": choice("service"), "by": choice("by"), "affected": form.count("affected")}
        data["expected_end"] = moment("expected_end", False)
    if action == "announce":
        data["from"], data["until"] = since, until = moment("since"), moment("until")
        if since and until and until < since:
            form.wrong("until", "order")
    return time, data


def proposed_number(uow: UnitOfWork) -> str:
    """In a series of the desk's own. The next number of another system would later join two outages into one."""
    numbers = (f"S-{uow.today:%Y%m%d}-{n}" for n in count(1))
    return next(name for name in numbers if not uow.has_heard_of(Outage, name))


def asks_voltage(uow: UnitOfWork, outage: str) -> bool:
    """Whether it matters under the rules of the connections that it reached; of any, if it has reached none."""
    grids = {name for name, book in uow.rulebooks.items() if any(map(_goes_by_voltage, book.versions))}
    if reached := {group.spell.contract.rulebook for group in groups.of_outages(uow.sql, [outage])}:
        return not grids.isdisjoint(reached)
    return any(connections.uses_rulebook(uow.sql, name) for name in grids)


def _goes_by_voltage(rules: Rules) -> bool:
    rates = rules.tariff.sizes.values() if rules.tariff else ()
    has_thresholds = any(rate and isinstance(rate.threshold_hours, VoltageHours) for rate in rates)
    return has_thresholds or bool(rules.exempt and any(rules.exempt.voltages.values()))
