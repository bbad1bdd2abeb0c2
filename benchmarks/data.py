"""Seeded, made-up event files."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path
from random import Random
from typing import Any

import msgspec

Event = dict[str, Any]
BEGIN, YEARS = datetime(2016, 1, 1, tzinfo=UTC), 10
HOUR = timedelta(hours=1)
BUILDING, SEGMENT, NETWORK = 20, 200, 5000
RULEBOOKS = ["nl-warmtewet"] * 8 + ["four-energy-2022", "boex-2014"]
SURNAMES = [first + second for first in ("Proef", "Test", "Demo", "Model") for second in ("man", "stra", "ink", "sen")]


def write(path: Path, events: Iterable[Event]) -> Path:
    with path.open("wb") as file:
        for event in events:
            file.write(msgspec.json.encode(event) + b"\n")
    return path


def _iban(number: int) -> str:
    return f"NL{98 - int(f'13142224{number:010}232100') % 97:02}DEMO{number:010}"


class Supplier:
    """20 homes to a building, 200 to a segment and 5,000 to a network. The first `city` homes are one network."""

    def __init__(self, homes: int, *, city: int = 0) -> None:
        self.homes, self.city = homes, city
        self.chance, self.ids = Random(homes), count(1)

    def event(self, topic: str, subject: str, time: datetime, **data: Any) -> Event:
        head = {"specversion": "1.0", "source": "ops", "id": f"e{next(self.ids):08}"}
        return {**head, "type": f"heatledger.{topic}", "subject": subject, "time": time, "data": data}

    def connection(self, home: int, **changes: Any) -> Event:
        block = home // BUILDING
        data = {
            "network": "city" if home < self.city else f"N{home // NETWORK}",
            "rulebook": "nl-warmtewet" if home < self.city else RULEBOOKS[home // SEGMENT % len(RULEBOOKS)],
            "segment": f"G{home // SEGMENT}",
            "building": f"B{block}",
            "customer": f"K{home:07}",
            "capacity_kw": (6, 9, 12)[block % 3],
            "station": f"{260 + home // NETWORK % 4}",
            "postcode": f"{1000 + block // 676} {chr(65 + block // 26 % 26)}{chr(65 + block % 26)}",
            "address": f"Straat{home // SEGMENT} {home % SEGMENT + 1}",
        }
        return self.event("connection.registered", f"C{home:07}", BEGIN, **data | changes)

    def customer(self, home: int, *, account: int | None = None, time: datetime = BEGIN) -> Event:
        """Customers with a number above the homes' have moved in later."""
        name = f"{chr(65 + home % 26)}. {SURNAMES[home % len(SURNAMES)]}{home // 400}"
        return self.event("customer.registered", f"K{home:07}", time, name=name, iban=_iban(account or home))

    def population(self, *, customers: bool = True) -> Iterator[Event]:
        for home in range(self.homes):
            yield self.connection(home)
            if customers:
                yield self.customer(home)

    def outage(self, name: str, start: datetime, hours: float, location: str, **scope: list[str]) -> list[Event]:
        return [
            self.event("outage.reported", name, start, scope=scope),
            self.event("outage.classified", name, start + HOUR / 4, location=location, cause="technical"),
            self.event("outage.restored", name, start + hours * HOUR),
        ]

    def faults(self, number: int, *, years: int = YEARS, first_year: int = 0, claims: float = 0) -> Iterator[Event]:
        """Six in ten are in one home, a quarter in a building, the rest in a segment. A quarter last over 8 hours."""
        chance = self.chance
        for index in range(number):
            start = BEGIN + timedelta(
                days=365 * first_year, minutes=int((index + chance.random()) * years * 365 * 1440 / number)
            )
            home, name = chance.randrange(self.homes), f"S{index:06}"
            location, scope = chance.choices(
                [
                    ("delivery-set", {"connections": [f"C{home:07}"]}),
                    ("building", {"buildings": [f"B{home // BUILDING}"]}),
                    ("network", {"segments": [f"G{home // SEGMENT}"]}),
                ],
                [60, 25, 15],
            )[0]
            hours = chance.choice([1, 1.5, 2, 3, 4.5, 6, 9.5, 26])
            events = self.outage(name, start, hours, location, **scope)
            yield from events
            if chance.random() < 0.05:
                yield self.event("event.retracted", name, start + 48 * HOUR, id=events[2]["id"], reason="too early")
                yield self.event("outage.restored", name, start + (hours + 2) * HOUR)
            if chance.random() < claims:
                about = {"kind": "compensation", "connection": f"C{home:07}", "outage": name}
                yield self.event("claim.submitted", f"L{index:06}", start + 100 * HOUR, **about)

    def mixed(self, total: int) -> Iterator[Event]:
        """The homes and their customers, an outage for every 100 events, as many moves, and the rest weather."""
        yield from self.population()
        yield from self.faults(total // 100, claims=0.8)
        for home in self.chance.sample(range(self.homes), total // 100):
            since = BEGIN + timedelta(days=self.chance.randrange(365 * YEARS))
            yield self.connection(home, customer=f"K{self.chance.randrange(self.homes):07}", **{"from": since.date()})
        for number in range(total - next(self.ids) + 1):
            celsius = self.chance.randrange(-50, 250) / 10
            yield self.event("temperature.observed", f"{260 + number % 4}", BEGIN + number // 4 * HOUR, celsius=celsius)
