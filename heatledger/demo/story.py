"""Two years at the made-up supplier, recorded in the order and at the times at which they would have come in."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Any

import msgspec

from application.intake.recording import record
from application.intake.screening import Incoming
from application.ledger import Ledger, real_clock
from application.payments import runs
from application.payments.bank_answers import record_answer
from application.reports import editions
from domain.calendars import HOUR, local_date
from domain.errors import LedgerError
from domain.events.cloudevents import make_event
from domain.events.rights import Sender
from domain.money import euros
from domain.payments.bank.bank_answer import BankAnswer, Status, StatusReport
from heatledger.demo.cases import COMPLAINT, DAMAGE, work_on_cases
from heatledger.demo.correction import EDITION_REASON, restore_a_street_sooner
from heatledger.demo.world import (
    STATION,
    Fact,
    at,
    customer,
    everyday_faults,
    made_up_iban,
    outage,
    population,
    registration,
    winter_outage,
)
from infra.settings import Settings

YEARS = (2024, 2025)
EXPLAINED = ("S-2025-2", "O-001")
SHOWCASE = (
    ("S-2024-4", "H-001", "over 4 h, under Bo-Ex's terms, claimed"),
    ("S-2024-4", "H-020", "the same, but never claimed"),
    ("S-2024-3", "N-001", "not over 8 h"),
    ("S-2024-1", "N-001", "over 8 h, but the first in 12 months"),
    ("S-2024-2", "N-001", "over 8 h, and the second"),
    ("S-2024-5", "Z-001", "the first, but 24 h or more"),
    ("S-2025-2", "O-001", "paid because of a late fact"),
    ("S-2024-2", "N-007", "before a move"),
    ("S-2025-1", "N-007", "after it; topped up after a correction"),
)
RESIDENT, RESIDENTS_OUTAGE = "H-021", "S-NU-3"
_MARKER = "MADE-UP.txt"
HANDLER = Sender("demo-handler")


def demo_settings(folder: Path) -> Settings:
    name = "Warmte Voorbeeldstad (verzonnen)"
    payer = {"payer_name": name, "payer_iban": made_up_iban(1), "payer_bic": "DEMONL2A"}
    # No Dutch number begins with 00, so a tap on this one reaches nobody.
    supplier = {"supplier_name": name, "supplier_phone": "+31 00 000 00 00 (verzonnen)"}
    return msgspec.convert({"database_url": f"sqlite:///{folder / 'demo.db'}", **supplier, **payer}, Settings)


def build(folder: Path) -> Iterator[str]:
    """Tells what happens, a line at a time."""
    if folder.exists() and any(folder.iterdir()) and not (folder / _MARKER).exists():
        raise LedgerError(f"{folder} holds files that are not the demo's; name another folder with --folder")
    folder.mkdir(parents=True, exist_ok=True)
    for pattern in ("demo.db*", "run-R*.xml", "mail-*.eml"):
        for path in folder.glob(pattern):
            path.unlink()
    (folder / _MARKER).write_text("`heatledger demo` made this folder. Every name, address and account is made up.\n")
    story = _Story(folder)
    with story.ledger:
        for step in (story.first_year, story.second_year, story.today):
            yield from step()


class _Story:
    def __init__(self, folder: Path) -> None:
        self.folder, self.now, self.numbers = folder, at("2023-12-01 09:00"), count(1)
        self.ledger = Ledger(demo_settings(folder), clock=lambda: self.now)
        self.everyday = sorted((fact for year in YEARS for fact in everyday_faults(year)), key=lambda fact: fact.time)

    def first_year(self) -> Iterator[str]:
        self.send(population(self.now))
        self.send([customer(self.now + HOUR / 2, "K-N013", iban="NL00DEMO0000000013")])
        self.send([customer(self.now + HOUR / 2, registration(RESIDENT)["customer"], iban=None)])
        yield self.told("284 connections in four networks are registered, under three rulebooks.")
        north = {"networks": ["Noord"]}
        self.live(
            outage("S-2024-1", at("2024-01-09 05:30"), 10, north, "network", "technical", "Lek in de hoofdleiding")
        )
        self.live(outage("S-2024-2", at("2024-02-13 18:00"), 13, north, "network", "technical", "Breuk in een lasnaad"))
        self.live(
            outage("S-2024-3", at("2024-03-05 07:00"), 8, north, "network", "technical", "Storing in de regeling")
        )
        yield self.told("Network Noord has had three outages: of 10, 13 and exactly 8 hours.")
        start = at("2024-03-12 06:00")
        readings = [Fact(start + n * HOUR, "temperature.observed", STATION, {"celsius": 4.0 + n}) for n in range(6)]
        self.live(outage("S-2024-4", start, 5, {"networks": ["Hofje"]}, "network", "technical", "Ketel uitgevallen"))
        self.send(readings)
        asked = {"kind": "compensation", "outage": "S-2024-4"}
        self.live(self.claim("2024-03-20", f"CL-{n}", connection=f"H-{n:03}", **asked) for n in range(1, 9))
        yield self.told("Eight of the 24 tenants of the Hofje claim for an outage of 5 hours.")
        yield self.pay("2024-04-15")
        self.move_to(at("2024-04-17 10:00"))
        runs.confirm_runs(self.ledger, self.run, "Seen on the statement", HANDLER)
        moved = {**registration("N-007"), "customer": "K-N907", "from": "2024-09-01"}
        self.live([Fact(at("2024-09-01 09:00"), "connection.registered", "N-007", moved), customer(self.now, "K-N907")])
        self.send([customer(self.now, "K-N007", postal_address="Elderslaan 7\n0505 AA Verzonnen")])
        yield self.told("A new customer moves into N-007. The former one leaves a postal address.")
        south = outage(
            "S-2024-5", at("2024-11-19 04:00"), 26, {"networks": ["Zuid"]}, "network", "technical", "Leidingbreuk"
        )
        self.live(
            [*south, Fact(at("2024-11-19 18:00"), "outage.restored", "S-2024-5", {"scope": {"segments": ["Zuid-4"]}})]
        )
        yield self.told("Network Zuid is out for 26 hours; one street is back after 14.")

    def second_year(self) -> Iterator[str]:
        north, east = {"networks": ["Noord"]}, {"networks": ["Oost"]}
        self.live(outage("S-2025-1", at("2025-01-14 06:10"), 11, north, "network", "technical", "Lek bij de brug"))
        too_early = f"e{self.last_number}"
        self.publish("2025-01-31", 2024)
        self.live(outage("S-2025-2", at("2025-02-03 21:00"), 14, east, "network", "technical", "Wisselaar lek"))
        yield self.told("Oost is out for 14 hours. It seems the first in 12 months, so nothing is owed.")
        damage = {"kind": "damage", "connection": "O-004", "outage": "S-2025-2", "property_cents": 42_000}
        self.live(
            [self.claim("2025-02-10", "CL-20", **damage, prevention_cents=11_000, text="Bevroren leiding (verzonnen)")]
        )
        self.live(
            [Fact(at("2025-02-18 11:00"), "claim.decided", "CL-20", {"outcome": "granted", "reason": "Foto's gezien"})]
        )
        complaint = {
            "kind": "complaint",
            "connection": "N-044",
            "text": "Slecht bereikbaar tijdens de storing (verzonnen)",
        }
        answer = {"outcome": "granted", "reason": "De storingslijn was overbelast"}
        self.live(
            [
                self.claim("2025-02-19", "CL-21", **complaint),
                Fact(at("2025-02-21 15:00"), "claim.decided", "CL-21", answer),
            ]
        )
        yield self.pay("2025-02-24")
        self.move_to(at("2025-03-10 10:00"))
        self.send(outage("S-2024-6", at("2024-12-02 08:00"), 9, east, "network", "technical", "Pomp vastgelopen"))
        yield self.told("A late fact: Oost was also out on 2 December. February's outage now pays € 55 a home.")
        self.move_to(at("2025-03-17 14:00"))
        correction = Fact(
            self.now, "event.retracted", "S-2025-1", {"id": too_early, "reason": "de druk was nog niet terug"}
        )
        self.send([correction, Fact(at("2025-01-14 19:40"), "outage.restored", "S-2025-1", {})])
        yield self.told("A correction: January's outage in Noord lasted 13.5 hours, not 11. That is € 20 more a home.")
        yield self.pay("2025-03-24", "the top-ups and the late fact")
        closed = Status(level="payment", status="RJCT", code="AC04", reference=f"{self.run}-000020")
        report = StatusReport(self.run, self.ledger.clock(), [Status(level="file", status="PART"), closed])
        record_answer(self.ledger, BankAnswer([report]), HANDLER)
        self.move_to(at("2025-03-27 11:00"))
        restore_a_street_sooner(self.ledger, HANDLER)
        yield self.told("A handler gives a reason, and lowers what was paid and published for a street in Zuid.")
        self.publish("2025-03-31", 2024, EDITION_REASON)
        block = {"buildings": ["Z-blok-2"]}
        self.live(
            outage("S-2025-3", at("2025-10-06 16:00"), 25, block, "building", "technical", "Stijgleiding gesprongen")
        )
        self.live(
            outage("S-2025-4", at("2025-11-11 09:00"), 12.5, east, "network", "third-party", "Heipaal door de leiding")
        )
        self.live(
            outage("S-2025-5", at("2025-12-09 03:00"), 15, north, "source", "technical", "Uitval van de centrale")
        )
        self.live([customer(at("2025-12-15 10:00"), "K-Z012", iban=made_up_iban(777))])
        self.publish("2026-01-15", 2025)
        yield self.told("The registers of both years are published; 2024 has a second edition.")

    def today(self) -> Iterator[str]:
        """Work for the desk."""
        now = real_clock().replace(second=0, microsecond=0)
        self.move_to(now)
        day, street = timedelta(days=1), {"segments": ["Zuid-1", "Zuid-2"]}
        complaint = {"kind": "complaint", "connection": "N-013", "text": "Ik heb nog niets ontvangen (verzonnen)"}
        damage = {"kind": "damage", "connection": "O-009", "arose_on": (now - 9 * day).date(), "property_cents": 18_500}
        work = {"from": now + 6 * day, "until": now + 6 * day + 5 * HOUR, "scope": {"segments": ["Noord-2"]}}
        self.send(
            [
                Fact(now - 6.5 * HOUR, "outage.reported", "S-NU-1", {"scope": street}),
                Fact(now - 4 * day, "claim.submitted", COMPLAINT, complaint),
                Fact(now - 2 * day, "claim.submitted", DAMAGE, damage),
                Fact(
                    now - day, "outage.announced", "S-NU-2", {**work, "description": "Onderhoud aan het onderstation"}
                ),
            ]
        )
        self.send(winter_outage(RESIDENTS_OUTAGE, local_date(now), registration(RESIDENT)["building"]))
        work_on_cases(self.ledger, HANDLER)
        yield self.told(
            "Today: an outage is running, two claims wait, three balances are held, and one run is unanswered."
        )

    def told(self, text: str) -> str:
        return f"{local_date(self.now)}  {text}"

    def claim(self, day: str, name: str, **data: Any) -> Fact:
        return Fact(at(f"{day} 12:00"), "claim.submitted", name, data)

    def send(self, facts: Iterable[Fact]) -> None:
        items = []
        for time, topic, subject, data in facts:
            self.last_number = next(self.numbers)
            event = make_event(
                source="demo", id=f"e{self.last_number}", subject=subject, time=time, topic=topic, data=data
            )
            items.append(Incoming(subject, event))
        record(self.ledger, items, Sender("demo-operations"))

    def live(self, facts: Iterable[Fact]) -> None:
        """Each is recorded when it happens."""
        for fact in sorted(facts, key=lambda fact: fact.time):
            self.move_to(fact.time)
            self.send([fact])

    def move_to(self, time: datetime) -> None:
        while self.everyday and self.everyday[0].time <= time:
            self.now = max(self.now, self.everyday[0].time)
            self.send([self.everyday.pop(0)])
        self.now = max(self.now, time)

    def pay(self, day: str, what: str = "") -> str:
        self.move_to(at(f"{day} 10:00"))
        run, plan = runs.pay(self.ledger, HANDLER)
        assert run is not None
        self.run = run
        (self.folder / f"run-{run}.xml").write_bytes(runs.run_file(self.ledger, run))
        runs.mark_written(self.ledger, run, HANDLER)
        return self.told(
            f"A run pays {what and f'{what}: '}{euros(plan.amount_cents)} in {len(plan.payments)} transfers."
        )

    def publish(self, day: str, year: int, reason: str | None = None) -> None:
        self.move_to(at(f"{day} 10:00"))
        editions.publish(self.ledger, year, HANDLER, reason=reason)
