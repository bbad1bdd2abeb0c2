"""The fields of each kind of outage event: filled from an event, and read back."""

from datetime import datetime
from typing import Any, get_args

from domain.events.envelope import AnyEvent
from domain.events.facts import Cause, Location, Service, Voltage
from domain.events.scope import Scope
from heatledger.web.desk.forms import Form, typed_time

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
SCOPE_LISTS = Scope.__struct_fields__


def values_of(event: AnyEvent) -> dict[str, str]:
    values = typed_time("time", event.time)
    for name in event.data.__struct_fields__:
        value = getattr(event.data, name)
        if isinstance(value, datetime):
            values |= typed_time(name, value)
        elif isinstance(value, Scope):
            values |= {each: ", ".join(getattr(value, each)) for each in SCOPE_LISTS}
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
    data: dict[str, Any] = {"scope": _scope(form, old), "description": form.text("description")}
    if action == "report":
        if data["scope"] is None:
            form.wrong("networks", "scope")
        data |= {"service": choice("service"), "by": choice("by"), "affected": form.count("affected")}
        data["expected_end"] = moment("expected_end", False)
    if action == "announce":
        data["from"], data["until"] = since, until = moment("since"), moment("until")
        if since and until and until < since:
            form.wrong("until", "order")
    return time, data


def _scope(form: Form, old: AnyEvent | None) -> Scope | None:
    lists = {name: tuple(form.ids(name)) for name in SCOPE_LISTS}
    for name in SCOPE_LISTS if old and old.data.scope else ():
        # An id may itself hold a comma.
        if old and form[name] == ", ".join(before := getattr(old.data.scope, name)):
            lists[name] = before
    return Scope(**lists) if any(lists.values()) else None
