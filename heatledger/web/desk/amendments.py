"""Reporting, classifying, restoring and correcting an outage: first the form, then the money, then the record."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any
from uuid import uuid4

from fastapi import Response
from msgspec import convert

from application.casework.amending import (
    Amendment,
    OutageChanged,
    PastEvent,
    amend,
    history,
    preview_amendment,
    with_words,
)
from application.explain.facts import describe
from domain.calendars import local_date
from domain.events.envelope import AnyEvent, Event, of_type
from domain.events.facts import OutageReported, OutageRestored
from domain.events.reasons import LONGEST_REASON
from domain.events.scope import ScopeKey
from domain.events.topics import TOPICS as KINDS
from domain.outages.outage import Outage
from heatledger.web.desk import outage_places
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.outage_forms import (
    CHOICES,
    TOPICS,
    WITH_PLACES,
    asks_voltage,
    proposed_number,
    read_event,
    values_of,
)
from heatledger.web.desk.reasons import with_reason
from heatledger.web.forms import Form, typed_time
from heatledger.web.visit import Visit, link, redirect
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import connections
from projections.stages import SEARCH

MOST_NEWS = 50
_ACTIONS = {topic: action for action, topic in TOPICS.items()}

router = desk_router()


@router.api_route("/outage/change", methods=["GET", "POST"])
def change(visit: Handler) -> Response:
    """Without an `id` it is a new outage. `event` is the position of the one to correct or retract."""
    name, action = visit.asked("id"), visit.chosen("action", (*TOPICS, "correct", "retract"))
    with visit.reading() as uow:
        entries, version = history(uow, name) if name else [], uow.load_or_new(Outage, name).version
        if not entries and (name or action not in ("report", "announce")):
            raise visit.refusal(404, "unknown.outage", id=name)
        old, number = None, name or proposed_number(uow)
        if action in ("correct", "retract"):
            aimed = [entry for entry in entries if str(entry.event.position) == visit.asked("event")]
            if not aimed:
                raise visit.refusal(404, "error.parameter", name="event")
            [(old, _)] = with_words(uow, aimed)
    kind = _ACTIONS[old.data.TOPIC] if old and action == "correct" else action
    now = visit.ledger.clock()
    form = visit.form(**(values_of(old) if old else _defaults(kind, entries, now)), version=str(version), outage=number)
    context: dict[str, Any] = {
        "name": name,
        "action": action,
        "kind": kind,
        "old": old,
        "form": form,
        "describe": describe,
    }
    picking = outage_places.is_picking(form)
    if visit.is_post and form["step"] != "edit" and not picking:
        amendment = _read(form, name, kind, old, now)
        if amendment and (answer := _preview_or_record(visit, form, amendment, context)):
            return answer
    news = []
    if form.status == 409:
        # The form now shows what a colleague did meanwhile, so that the handler can go on with it.
        with visit.reading() as uow:
            entries, version = history(uow, name), uow.load_or_new(Outage, name).version
        news = [entry for entry in entries if entry.is_newer_than(form.version())]
        form.values["version"] = str(version)
    if old and any(gone for event, gone in entries if event.position == old.position):
        form.refuse("retracted")
    context |= _choices(visit, form, name, kind)
    return visit.page("outage_form", choices=CHOICES, news=news[-MOST_NEWS:], picking=picking, **context)


def _choices(visit: Visit, form: Form, name: str, kind: str) -> dict[str, Any]:
    """What the form offers depends on what the ledger holds."""
    if kind not in WITH_PLACES:
        with visit.reading() as uow:
            return {"with_voltage": kind == "classify" and (bool(form["voltage"]) or asks_voltage(uow, name))}
    scope, wanted = outage_places.settle_scope(form), form.text("find", most=200) or ""
    with visit.reading(SEARCH) as uow:
        day = _day_counted(uow, form, name)
        chosen = outage_places.chosen(uow, scope, day, first=wanted)
        offered = outage_places.offered(uow, wanted, scope, day)
    return {"chosen": chosen, "offered": offered, "most_shown": outage_places.MOST_SHOWN}


def _day_counted(uow: UnitOfWork, form: Form, name: str) -> date:
    """An outage reaches the connections of its first day. A time that is still being typed is no mistake yet."""
    if (outage := uow.load(Outage, name)) and outage.fault:
        return outage.fault.day
    draft = Form(form.say, dict(form.values))
    moment = draft.moment("since") or draft.moment("time")
    return local_date(moment) if moment else uow.today


def _defaults(kind: str, entries: list[PastEvent], now: datetime) -> dict[str, str]:
    if kind != "classify":
        return typed_time("time", now)
    earlier = [event for event, gone in entries if not gone and TOPICS[kind] == event.data.TOPIC]
    return values_of(earlier[-1]) if earlier else {}


def _read(form: Form, name: str, kind: str, old: AnyEvent | None, now: datetime) -> Amendment | None:
    outage = name or form.id("outage", required=True)
    time, data = (None, {}) if kind == "retract" else read_event(form, kind, now, old)
    reason = form.text("reason", required=True, most=LONGEST_REASON) if old else None
    if form["step"] != "confirm":
        form.values["id"] = uuid4().hex
    identity, version = form.hidden_id(), form.version()
    if not (outage and form.is_right):
        return None
    return Amendment(identity, outage, version, TOPICS.get(kind), time, data, old, reason or "")


def _preview_or_record(visit: Visit, form: Form, amendment: Amendment, context: dict[str, Any]) -> Response | None:
    with form.attempt():
        try:
            if form["step"] == "confirm" and with_reason(
                form, lambda reason: amend(visit.ledger, replace(amendment, reason=reason), visit.sender)
            ):
                return redirect(link("/desk/outage", id=amendment.outage, done="recorded"))
            difference = preview_amendment(visit.ledger, amendment, visit.sender)
        except OutageChanged:
            if context["name"]:
                form.refuse("outage-changed")
            else:
                form.wrong("outage", "outage-exists")
            return None
        with visit.reading() as uow:
            day = _day_counted(uow, form, amendment.outage)
            chosen = outage_places.chosen(uow, amendment.data.get("scope"), day)
        return visit.page(
            "outage_preview",
            chosen=chosen,
            difference=difference,
            outage=amendment.outage,
            new=_as_event(amendment, visit.ledger.clock()),
            **_doubts(visit, amendment, idle=not (difference.outages or context["old"])),
            **context,
        )
    return None


def _as_event(amendment: Amendment, now: datetime) -> AnyEvent | None:
    if amendment.topic is None:
        return None
    data = convert({name: value for name, value in amendment.data.items() if value is not None}, KINDS[amendment.topic])
    return Event("", amendment.id, amendment.outage, amendment.time or now, data)


def _doubts(visit: Visit, amendment: Amendment, *, idle: bool) -> dict[str, Any]:
    """What is allowed, but more often a slip of the finger. An `idle` one is no correction, and changes nothing."""
    keys: set[ScopeKey] = scope.entries() if (scope := amendment.data.get("scope")) else set()
    if connection := amendment.data.get("connection"):
        keys.add(("connection", connection))
    with visit.reading() as uow:
        unknown = sorted(value for _, value in keys - connections.sizes(uow.sql, keys).keys())
        standing = [event for event, gone in history(uow, amendment.outage) if not gone]
    began = min((event.time for event in standing if isinstance(event.data, OutageReported)), default=None)
    too_early = amendment.topic == TOPICS["restore"] and began and amendment.time and amendment.time < began
    repairs = [
        event.time
        for event in of_type(standing, OutageRestored)
        if not (keys and event.data.scope) or keys <= event.data.scope.entries()
    ]
    restoring = amendment.time if idle and amendment.topic == TOPICS["restore"] else None
    restored = max((time for time in repairs if restoring and time <= restoring), default=None)
    return {"unknown": unknown, "too_early": bool(too_early), "restored": restored}
