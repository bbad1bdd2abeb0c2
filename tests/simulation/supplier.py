"""A small, crowded supplier: few homes and times on a coarse grid, so that outages overlap, touch and tie."""

from datetime import UTC, datetime, timedelta
from itertools import count

from heatledger.demo.world import made_up_iban
from tests.support.events import event

HOUR = timedelta(hours=1)
RULEBOOKS = [*["nl-warmtewet"] * 5, *["boex-2014"] * 2, *["four-energy-2022"] * 3, "fluvius-heat", "hezelaer-2021"]
ADDING_UP = [*["adds-up"] * 7, *["boex-adds-up"] * 3, "nl-warmtewet", "four-energy-2022"]
LOCATIONS = [*["network"] * 6, "building", "building", "connection", "delivery-set", "source", "indoor"]
CAUSES = [*["technical"] * 9, "works", "works", "third-party", "extreme", "agreed", "utility-failure"]
# A change of the statute, the end of the heating season, and both nights on which the clocks change.
BEGINNINGS = ["2019-06-29", "2022-11-09", "2023-03-25", "2023-10-27", "2024-01-10", "2024-02-28"]


class Supplier:
    def __init__(self, chance, *, homes=9, outages=10, rulebooks=RULEBOOKS):
        self.chance, self.numbers, self.rulebooks = chance, count(1), rulebooks
        self.homes = [f"C{n}" for n in range(homes)]
        self.begins = datetime.fromisoformat(chance.choice(BEGINNINGS)).replace(tzinfo=UTC)
        self.now = self.begins + timedelta(days=chance.choice([400, 480, 700]))
        self.events = []
        for number in range(homes + 3):
            self.add(
                "customer.registered", f"K{number}", self.begins, name=f"Made Up {number}", iban=made_up_iban(number)
            )
        for home in self.homes:
            self.register(home)
        for _ in range(homes // 2):
            since = self.some_time().date() + timedelta(chance.randint(-1, 1))
            self.register(
                chance.choice(self.homes), since=since.isoformat(), customer=f"K{chance.randrange(homes + 3)}"
            )
        for number in range(outages):
            self.outage(f"S{number}")
        for target in chance.sample(self.events, len(self.events) // 14):
            self.add("event.retracted", target["subject"], self.begins, reason="a mistake")
            self.events[-1]["data"].update(id=target["id"], source=target["source"])

    def add(self, topic, subject, time, **data):
        data = {name: value for name, value in data.items() if value is not None}
        source = self.chance.choice(["ops", "crm"])
        self.events.append(event(topic, subject, time, id=f"e{next(self.numbers)}", source=source, **data))

    def rarely(self, value, one_in=8):
        return value if self.chance.randrange(one_in) == 0 else None

    def some_time(self):
        days = self.chance.choice([0, 0, 1, 1, 2, 7, 40, 200, 365, 366, 367])
        return self.begins + timedelta(days=days, hours=2 * self.chance.randrange(12))

    def register(self, home, **changes):
        number, chance = int(home[1:]), self.chance
        stated = {
            "network": f"N{(number % 3 == 0) ^ bool(self.rarely(True, 12)):d}",
            "rulebook": chance.choice(self.rulebooks),
            "segment": f"G{number % 4}",
            "building": None if self.rarely(True) else f"B{number // 3}",
            "postcode": f"35{number % 2}0 {'ab' if number % 4 < 2 else 'CD'}",
            "customer": None if self.rarely(True, 15) else f"K{number}",
            "station": None if self.rarely(True) else "260",
            "vacant": self.rarely(True, 20),
            "active": self.rarely(False, 20),
            "capacity_kw": self.rarely(chance.choice([100, 100.5]), 6),
            "kind": self.rarely("central", 3),
        }
        self.add("connection.registered", home, self.begins + chance.randrange(3) * HOUR, **stated | changes)

    def scope(self):
        options = {
            "networks": ["N0", "N1"],
            "segments": ["G0", "G1", "G2", "G3"],
            "buildings": ["B0", "B1", "B2"],
            "postcodes": ["3500", "3510", "3500AB", "3510 cd"],
            "connections": [*self.homes, "unknown"],
        }
        kinds = self.chance.choices(list(options), [4, 2, 2, 1, 2], k=self.chance.choice([1, 1, 1, 2]))
        return {kind: self.chance.sample(options[kind], self.chance.choice([1, 1, 2])) for kind in kinds}

    def outage(self, name):
        chance, start = self.chance, self.some_time()
        length = chance.choice([2, 4, 6, 8, 10, 10, 12, 14, 16, 24, 30])

        def during():
            return start + 2 * chance.randint(0, length // 2 + 1) * HOUR

        service = self.rarely("hot-water")
        self.add("outage.reported", name, start, scope=self.scope(), service=service)
        for _ in range(chance.choice([0, 0, 1, 2, 3])):
            self.add(
                "outage.reported", name, during(), scope=self.scope(), by=self.rarely("customer", 3), service=service
            )
        for _ in range(chance.choice([0, 0, 1, 2, 3])):
            self.add("outage.restored", name, during(), scope=self.scope())
        if not self.rarely(True, 25):
            self.add("outage.restored", name, start + length * HOUR + (self.rarely(timedelta(seconds=1)) or HOUR * 0))
        if not self.rarely(True, 3):
            self.add("outage.restored", name, start + (length + 4) * HOUR)
        for _ in range(chance.choice([0, 1, 1, 1, 1, 1, 2])):
            self.add(
                "outage.classified", name, during(), location=chance.choice(LOCATIONS), cause=chance.choice(CAUSES)
            )
        if self.rarely(True, 4):
            since = start + chance.choice([0, 0, 0, 48]) * HOUR
            period = {"since": since.isoformat(), "until": (since + 8 * HOUR).isoformat()}
            told = start - chance.choice([-2, 48, 72, 200]) * HOUR
            self.add("outage.announced", name, told, scope=self.rarely(self.scope(), 2), **period)
        for home in chance.sample(self.homes, chance.choice([0, 1, 3])):
            self.add("outage.access-delayed", name, during(), connection=home)
        for home in chance.sample(self.homes, chance.choice([0, 2, 5])):
            asked = start + timedelta(days=chance.choice([1, 30, 182, 185]))
            self.add(
                "claim.submitted", f"L{chance.randrange(60)}", asked, kind="compensation", connection=home, outage=name
            )
        if self.rarely(True, 2):
            for hour in range(min(length, 10) + 1) if self.rarely(True, 3) else [2]:
                celsius = self.rarely(15, 2 if hour == 2 else 20) or 15.1
                self.add("temperature.observed", "260", start + hour * HOUR, celsius=celsius)
