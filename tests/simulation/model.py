"""The heat rules once more, as plainly as they can be written: one connection at a time, nothing shared or stored.

It imports nothing from the product, and has its own copy of the figures.
"""

from calendar import monthrange
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise
from types import SimpleNamespace
from zoneinfo import ZoneInfo

ZONE, HOUR = ZoneInfo("Europe/Amsterdam"), timedelta(hours=1)
NEVER = datetime(9999, 1, 1, tzinfo=UTC)
BEGINS = {"four-energy-2022": "2022-11-11", "hezelaer-2021": "2021-01-01", "nieuw-hollands-2022": "2022-01-01"}
WIDE = {"agreed", "extreme", "utility-failure", "third-party", "customer-fault"}


def rules_on(book, day):
    """Two made-up rulebooks, in tests/rulebooks, add up."""
    r = plain_rules_on({"adds-up": "nl-warmtewet", "boex-adds-up": "boex-2014"}.get(book, book), day)
    if not isinstance(r, str):
        r.gap = {"adds-up": 4 if day < date(2024, 1, 11) else 24, "boex-adds-up": 10}.get(book, 0) * HOUR
    return r


def plain_rules_on(book, day):
    r = SimpleNamespace(over=8, until=12, limit=True, central=True, places={"indoor", "source"}, first=None, boex=False)
    r.causes, r.access = {"agreed", "extreme", "utility-failure"}, False
    if book == "fluvius-heat":
        return "no-compensation"
    if day.isoformat() < BEGINS.get(book, "2014-01-01"):
        return "no-rule"
    if book in ("hezelaer-2021", "nieuw-hollands-2022"):
        return "grid-operator"
    if book == "boex-2014":
        r.over, r.until, r.limit, r.places, r.causes, r.boex = 4, 8, False, {"indoor"}, WIDE, True
    elif book == "four-energy-2022":
        r.causes, r.first, r.access = WIDE, "serious", True
    elif day < date(2019, 7, 1):
        r.over, r.until, r.central, r.places, r.causes = 4, 8, False, {"indoor"}, {"agreed"}
    else:
        r.central, r.first = day >= date(2020, 1, 1), "any"
    return r


def moment(text):
    return datetime.fromisoformat(text).astimezone(UTC)


def day_of(time):
    return time.astimezone(ZONE).date()


def months_on(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def standing(events):
    gone = {(e["data"].get("source", e["source"]), e["data"]["id"]) for e in events if e["type"].endswith("retracted")}
    kept = {(e["source"], e["id"]): e for e in events if (e["source"], e["id"]) not in gone}
    ordered = sorted(kept.values(), key=lambda e: (moment(e["time"]), e["source"], e["id"]))
    return [
        SimpleNamespace(kind=e["type"].split(".", 1)[1], subject=e["subject"], time=moment(e["time"]), data=e["data"])
        for e in ordered
    ]


def registered_on(events, day):
    found = {}
    for e in sorted((e for e in events if e.kind == "connection.registered"), key=lambda e: e.data.get("from", "")):
        if e.data.get("from", "") <= day.isoformat():
            found[e.subject] = e.data
    return {name: data for name, data in found.items() if data.get("active", True)}


def holds(scope, name, facts):
    if scope is None:
        return True
    own = facts.get("postcode", "").replace(" ", "").upper()
    codes = [code.replace(" ", "").upper() for code in scope.get("postcodes", [])]
    listed = any(facts.get(kind) in scope.get(kind + "s", []) for kind in ("network", "segment", "building"))
    return listed or name in scope.get("connections", []) or own in codes or own[:4] in codes


def spells_of(events, outage):
    own = [e for e in events if e.subject == outage and e.kind.startswith("outage.")]
    reports, repairs, findings, notices = (
        [e for e in own if e.kind == f"outage.{kind}"] for kind in ("reported", "restored", "classified", "announced")
    )
    if not reports:
        return []
    day = day_of(reports[0].time)
    notices = [
        e
        for e in notices
        if e.time < reports[0].time and day_of(moment(e.data["from"])) <= day <= day_of(moment(e.data["until"]))
    ]
    finding = findings[-1].data if findings else {"location": "network", "cause": "works"} if notices else {}
    homes = registered_on(events, day)

    def reach(e):
        return {name for name, facts in homes.items() if holds(e.data.get("scope"), name, facts)}

    out, done, opened = {}, [], None
    for now in sorted({e.time for e in reports + repairs}):
        mended = {name for e in repairs if e.time == now for name in reach(e)}
        was_out, again = set(out), set()
        for e in (e for e in reports if e.time == now):
            if e.data.get("by") == "customer" and (done or mended & was_out):
                continue
            again |= reach(e) & was_out
            if reach(e) and not out:
                opened = now
            for name in reach(e) - set(out):
                alone = finding.get("location") in ("connection", "delivery-set", "indoor")
                out[name] = now if alone or opened is None else opened
        for name in (mended & set(out)) - again:
            done.append((name, out.pop(name), now))
            opened = None
    return [
        SimpleNamespace(
            outage=outage,
            name=name,
            home=homes[name],
            began=began,
            ended=ended,
            day=day,
            place=finding.get("location"),
            cause=finding.get("cause"),
            hot_water=all(e.data.get("service") == "hot-water" for e in reports),
            told=[day_of(e.time) for e in notices if name in reach(e)],
            access=[e.time for e in own if e.kind == "outage.access-delayed" and e.data["connection"] == name],
        )
        for name, began, ended in done + [(name, began, NEVER) for name, began in out.items()]
    ]


def planned(r, s):
    if r.boex:
        return s.cause == "works" or bool(s.told)
    return s.cause == "works" and any((s.day - told).days >= 3 for told in s.told)


def not_covered(r, s):
    if isinstance(r, str):
        return r
    tests = {
        "large-connection": r.limit
        and s.home.get("capacity_kw", 0) > 100
        and not (r.central and s.home.get("kind") == "central"),
        "vacant": s.home.get("vacant"),
        "hot-water-only": r.boex and s.hot_water,
        "planned": planned(r, s),
        f"location-{s.place}": s.place in r.places,
        f"cause-{s.cause}": s.cause in r.causes,
    }
    return next((reason for reason, applies in tests.items() if applies), None)


def history(r, s, moment_t, spells):
    """Whether an earlier spell counts, and whether one might."""
    local = moment_t.astimezone(ZONE)
    since = datetime.combine(months_on(local.date(), -12), local.time(), ZONE).astimezone(UTC)
    counts = might = False
    for e in spells:
        if not since < e.ended < moment_t or planned(r, e) or e.cause == "agreed":
            continue
        if r.first == "serious" and e.ended - e.began <= 8 * HOUR:
            continue
        same_network = e.home["network"] == s.home["network"]
        same_building = "building" in s.home and e.home.get("building") == s.home["building"]
        might |= e.place is None and same_network
        counts |= e.place == "network" and same_network
        counts |= e.place == "building" and same_building
        counts |= e.place in ("building", "connection", "delivery-set") and e.name == s.name
    return counts, might


def is_out(s, time):
    return any(start <= time <= end for start, end in s.periods)


def length_of(s, now):
    """The time without supply: each stretch between two edges counts if some part of the row holds it."""
    edges = sorted({edge for period in s.periods for edge in period})
    out = [(a, b) for a, b in pairwise(edges) if any(start <= a and b <= end for start, end in s.periods)]
    return sum(((now if b == NEVER else b) - a for a, b in out), timedelta())


def decide(s, events, spells, now):
    r, start, end, length = s.rules, s.start, s.end, length_of(s, now)
    cents = 3500 + 2000 * max(0, (length - r.until * HOUR) // (4 * HOUR) + 1) if length > r.over * HOUR else 0
    if end == NEVER:
        return "pending", "ongoing", cents, None
    days = [
        day_of(a) + timedelta(n)
        for a, b in s.periods
        for n in range((day_of(b - timedelta.resolution) - day_of(a)).days + 1)
    ]
    readings = {
        e.time: e.data["celsius"]
        for e in events
        if e.kind == "temperature.observed" and e.subject == s.home.get("station") and is_out(s, e.time)
    }
    hours = [start.replace(minute=0, second=0) + n * HOUR for n in range(int((end - start) / HOUR) + 2)]
    cold = any(celsius <= 15 for celsius in readings.values())
    claims = {}
    for e in (e for e in events if e.kind == "claim.submitted"):
        claims[e.subject] = claims.get(e.subject, (day_of(e.time),))[0], e.data
    names = {part.outage for part in s.parts}
    asked = min(
        (
            on
            for on, c in claims.values()
            if (c["kind"], c["connection"]) == ("compensation", s.name) and c["outage"] in names
        ),
        default=None,
    )
    deadline = months_on(day_of(end), 6)
    short = r.first and length < 24 * HOUR
    counts, might = history(r, s, min(part.began for part in s.parts), spells) if short else (True, True)
    for status, reason, applies in (
        ("not-owed", "below-threshold", not cents),
        ("not-owed", "out-of-season", r.boex and all((4, 1) < (d.month, d.day) < (10, 1) for d in days)),
        ("not-owed", "too-warm", r.boex and not cold and all(h in readings for h in hours if is_out(s, h))),
        ("not-owed", "claim-late", r.boex and asked and asked > deadline),
        ("not-owed", "claim-expired", r.boex and not asked and day_of(now) > deadline),
        ("not-owed", "first-outage", not counts and not might),
        ("pending", "cause-unknown", s.place is None),
        ("pending", "history-unknown", not counts),
        ("pending", "temperature-unknown", r.boex and not cold),
        ("pending", "claim-needed", r.boex and not asked),
        ("pending", "customer-unknown", "customer" not in s.home),
    ):
        if applies:
            return status, reason, cents if status == "pending" else 0, None
    return "owed", "compensation", cents, months_on(max(asked, day_of(end)), 3) if r.boex else deadline


def rows(raw_events, now):
    """Sorted tuples of outage, connection, start, end, customer, status, reason, cents, due and minutes."""
    events = standing(raw_events)
    spells = [s for name in {e.subject for e in events if e.kind == "outage.reported"} for s in spells_of(events, name)]
    for s in spells:
        s.rules, s.start, s.end, s.parts = rules_on(s.home["rulebook"], s.day), s.began, s.ended, [s]
        s.reason = not_covered(s.rules, s)
        if not s.reason and s.rules.access and s.place in ("connection", "delivery-set"):
            s.start = max((time for time in s.access if s.began < time <= s.ended), default=s.began)
        s.periods = [(s.start, s.end)]
    leads = {}
    for s in sorted((s for s in spells if not s.reason and s.place), key=lambda s: (s.start, s.outage)):
        lead = leads.get(s.name)
        if lead and s.start - lead.rules.gap <= lead.end:
            lead.end, s.reason = max(lead.end, s.end), "merged"
            lead.parts.append(s)
            lead.periods += s.periods
        else:
            leads[s.name] = s
    found = []
    for s in spells:
        answer = ("pending" if s.reason == "no-rule" else "not-owed", s.reason, 0, None)
        answer = answer if s.reason else decide(s, events, spells, now)
        minutes = length_of(s, now) // timedelta(minutes=1)
        found.append((s.outage, s.name, s.start, s.end, s.home.get("customer") or "", *answer, minutes))
    return sorted(found, key=repr)
