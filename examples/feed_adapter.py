"""Turns a feed of states into events: the pattern for a system that overwrites its records.

    python examples/feed_adapter.py examples/feed_sample.jsonl | heatledger publish-events -

Each line of the feed is an incident as it stood at one moment, with the field names of UK Power Networks' feed.
The adapter works out which facts that state implies, and compares them with those it stated before. One that has
changed or gone is retracted, and one that is new gets an id that was never used: a feed may go back to an earlier
value, and a retracted event stays retracted.

The ids follow from the feed's history alone. So keep that history, and run the adapter on all of it each time:
what was sent before counts as duplicates. For another feed, change `facts_of` and keep the rest.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

SOURCE = "incident-feed"
# The feed's times have no offset. In the hour that comes twice in autumn, the first is taken.
ZONE = ZoneInfo("Europe/London")

# A fact's time and data, by its type.
Facts = dict[str, tuple[str, dict]]


def moment(text: str | None) -> datetime | None:
    if not text:
        return None
    time = datetime.fromisoformat(text)
    return time if time.tzinfo else time.replace(tzinfo=ZONE)


def facts_of(update: dict, before: Facts) -> Facts:
    start, end = moment(update["ReceivedDate"]), moment(update["RestoredDateTime"])
    planned, expected = moment(update["PlannedDate"]), moment(update["EstimatedRestorationDate"])
    earlier = before["outage.reported"][1] if "outage.reported" in before else {}
    scope = {"postcodes": sorted(set(update["PostCodesAffected"]))} if update["PostCodesAffected"] else earlier["scope"]
    facts: Facts = {}
    if planned:
        period = {"from": planned.isoformat(), "until": max(planned, expected or planned).isoformat()}
        facts["outage.announced"] = moment(update["CreationDateTime"]).isoformat(), {**period, "scope": scope}
    # Planned work is listed before it begins.
    if end or start <= moment(update["scraped_at"]):
        # The count is of those who are still without supply, and drops to 0 at the repair.
        affected = max(update["NoCustomerAffected"] or 0, earlier.get("affected", 0))
        facts["outage.reported"] = start.isoformat(), {"scope": scope, "affected": affected}
    if end:
        facts["outage.restored"] = end.isoformat(), {}
    return facts


class Adapter:
    def __init__(self) -> None:
        self.stated: dict[str, Facts] = {}
        self.versions: Counter[str] = Counter()

    def events(self, update: dict) -> Iterator[dict]:
        incident = update["IncidentReference"]
        before = self.stated.get(incident, {})
        now = self.stated[incident] = facts_of(update, before)
        for kind in {**before, **now}:
            if before.get(kind) == now.get(kind):
                continue
            name = f"{incident}/{kind}"
            if kind in before:
                old = f"{name}/{self.versions[name]}"
                data = {"id": old, "reason": "the feed changed"}
                yield cloudevent(f"{old}/retracted", "event.retracted", incident, update["scraped_at"], data)
            if kind in now:
                self.versions[name] += 1
                yield cloudevent(f"{name}/{self.versions[name]}", kind, incident, *now[kind])


def cloudevent(name: str, kind: str, subject: str, time: str, data: dict) -> dict:
    envelope = {"specversion": "1.0", "source": SOURCE, "id": name, "type": f"heatledger.{kind}"}
    return {**envelope, "subject": subject, "time": time, "data": data}


def main(path: Path) -> int:
    adapter, unread = Adapter(), 0
    with path.open(encoding="utf-8") as feed:
        for number, line in enumerate(feed, 1):
            try:
                events = list(adapter.events(json.loads(line))) if line.strip() else []
            except (ValueError, KeyError, TypeError, AttributeError) as error:
                print(f"{path}, line {number}: can't be read: {error!r}", file=sys.stderr)
                unread += 1
                continue
            for event in events:
                print(json.dumps(event))
    return 1 if unread else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
