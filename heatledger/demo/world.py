"""The made-up supplier's connections and everyday faults."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from random import Random
from typing import Any, NamedTuple

from stdnum.iban import calc_check_digits

from domain.calendars import LOCAL

# Its letter, name, rulebook, number of connections and postcode area. No postcode begins with 0.
NETWORKS = (
    ("N", "Noord", "nl-warmtewet", 120, "0101"),
    ("Z", "Zuid", "nl-warmtewet", 80, "0202"),
    ("O", "Oost", "four-energy-2022", 60, "0303"),
    ("H", "Hofje", "boex-2014", 24, "0404"),
)
STATION = "260"


class Fact(NamedTuple):
    time: datetime
    topic: str
    subject: str
    data: dict[str, Any]


def at(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=LOCAL)


def made_up_iban(number: int) -> str:
    """Its checksum is right, but there is no bank DEMO."""
    return f"NL{calc_check_digits(f'NL00DEMO{number:010}')}DEMO{number:010}"


def registration(connection: str) -> dict[str, Any]:
    letter, network, rulebook, _, area = next(found for found in NETWORKS if found[0] == connection[0])
    number = int(connection[2:])
    street, block = (number - 1) // 20, (number - 1) // 10
    return {
        "network": network,
        "rulebook": rulebook,
        "segment": f"{network}-{street + 1}",
        "building": f"{letter}-blok-{block + 1}",
        "customer": f"K-{letter}{number:03}",
        "capacity_kw": 9,
        "station": STATION,
        "postcode": f"{area} A{'ABCDEF'[street]}",
        "address": f"{('Voorbeeld', 'Proef', 'Demo', 'Model', 'Oefen', 'Schets')[street]}straat {network} {number}",
        "town": "Voorbeeldstad",
    }


def customer(time: datetime, key: str, **changes: Any) -> Fact:
    stated = {"name": f"Voorbeeldklant {key[2:]}", "iban": made_up_iban(ord(key[2]) * 1000 + int(key[3:]))}
    return Fact(time, "customer.registered", key, {**stated, "email": f"{key.lower()}@example.org", **changes})


def population(time: datetime) -> Iterator[Fact]:
    for letter, _, _, count, _ in NETWORKS:
        for number in range(1, count + 1):
            stated = registration(f"{letter}-{number:03}")
            yield Fact(time, "connection.registered", f"{letter}-{number:03}", stated)
            yield customer(time, stated["customer"], language="en" if number % 15 == 0 else "nl")


def outage(
    name: str, start: datetime, hours: float, scope: dict[str, list[str]], location: str, cause: str, description: str
) -> list[Fact]:
    length = timedelta(minutes=round(hours * 60))
    stated = {"location": location, "cause": cause, "description": description}
    return [
        Fact(start, "outage.reported", name, {"scope": scope}),
        Fact(start + length / 4, "outage.classified", name, stated),
        Fact(start + length, "outage.restored", name, {}),
    ]


def winter_outage(name: str, today: date, building: str) -> list[Fact]:
    """On the last day before today that lay in Bo-Ex's heating season, so that it can still be claimed."""
    day = today - timedelta(days=1)
    start = at(f"{date(day.year, 4, 1) if 4 <= day.month <= 9 else day} 06:00")
    readings = [Fact(start + timedelta(hours=n), "temperature.observed", STATION, {"celsius": 3.0}) for n in range(7)]
    return [*outage(name, start, 6, {"buildings": [building]}, "building", "technical", "Pomp defect"), *readings]


def everyday_faults(year: int) -> Iterator[Fact]:
    """Short ones, which fill the register. They keep clear of the connections that the story follows."""
    chance = Random(year)
    # Winter has more of them, and the first weeks of the year are the story's.
    days = sorted({date(year, 1, 1) + timedelta(int(25 + 340 * chance.betavariate(0.6, 0.7))) for _ in range(34)})
    for number, day in enumerate(days, 11):
        name, start = f"S-{year}-{number}", at(f"{day} {chance.randint(5, 19):02}:{chance.randrange(0, 60, 5):02}")
        street, home = (
            {"segments": [f"Noord-{chance.randint(3, 6)}"]},
            {"connections": [f"Z-0{chance.randint(41, 80)}"]},
        )
        scope, location, cause, description = chance.choice(
            [
                (street, "network", "technical", "Defecte pomp in het onderstation"),
                (street, "network", "third-party", "Leiding geraakt bij graafwerk"),
                (street, "network", "utility-failure", "Stroomstoring in de wijk"),
                (street, "network", "works", "Afsluiter vervangen"),
                (home, "delivery-set", "technical", "Regelklep van de afleverset vervangen"),
                (
                    {"buildings": [f"N-blok-{chance.randint(5, 12)}"]},
                    "building",
                    "technical",
                    "Lekkage in de stijgleiding",
                ),
            ]
        )
        hours = chance.choice([0.75, 1.5, 2, 2.5, 3.25, 4.5, 5.5, 7])
        yield from outage(name, start, hours, scope, location, cause, description)
        if cause == "works":
            period = {"from": start, "until": start + timedelta(hours=8), "scope": scope}
            yield Fact(start - timedelta(days=chance.choice([1, 7, 10])), "outage.announced", name, period)
