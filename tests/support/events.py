"""CloudEvents for tests, in a few words each. Times are Dutch local time unless they have an offset."""

import json
from datetime import datetime, timedelta
from itertools import count

from application.intake.recording import record
from consumers.event_files import parsed
from domain.calendars import LOCAL
from domain.events.rights import Sender

_ids = count(1)
TESTER = Sender("tester")


def at(text):
    moment = datetime.fromisoformat(text) if isinstance(text, str) else text
    return moment if moment.tzinfo else moment.replace(tzinfo=LOCAL)


def event(topic, subject, time, /, *, id=None, source="ops", **data):
    if "since" in data:
        data["from"] = data.pop("since")
    envelope = {"specversion": "1.0", "source": source, "id": id or f"e{next(_ids):07}", "type": f"heatledger.{topic}"}
    return {**envelope, "subject": subject, "time": at(time).isoformat(), "data": data}


def connection(name="C1", *, time="2020-01-01 00:00", **data):
    data = {"network": "N1", "rulebook": "nl-warmtewet", "customer": f"K-{name}", **data}
    return event("connection.registered", name, time, **{k: v for k, v in data.items() if v is not None})


def customer(key="K-C1", *, time="2020-01-01 00:00", **data):
    return event("customer.registered", key, time, **{"name": f"Test {key}", "iban": "NL91ABNA0417164300", **data})


def outage(name, start, hours, *, scope=None, location="network", cause="technical", voltage=None, **report):
    """Its report, its classification unless `location` is None, and its restoration unless `hours` is None."""
    events = [event("outage.reported", name, start, scope=scope or {"networks": ["N1"]}, **report)]
    if location:
        events.append(event("outage.classified", name, start, location=location, cause=cause, voltage=voltage))
    if hours is not None:
        start = datetime.fromisoformat(at(start).isoformat())
        events.append(event("outage.restored", name, start + timedelta(hours=hours)))
    return events


def retraction(target, *, time=None):
    stated = event("event.retracted", target["subject"], time or target["time"], reason="a mistake")
    stated["data"].update(id=target["id"], source=target["source"])
    return stated


def flatten(items):
    return [found for item in items for found in (flatten(item) if isinstance(item, list | tuple) else [item])]


def as_lines(*events):
    return "".join(json.dumps(stated) + "\n" for stated in flatten(events))


def send(ledger, *events, sender=TESTER, **options):
    items = [parsed(json.dumps(stated).encode(), f"event {n}") for n, stated in enumerate(flatten(events), 1)]
    return record(ledger, items, sender, **options)
