"""The homes, their outages and the staff, and later corrections."""

import json
from random import Random

from starlette.testclient import TestClient

from application.access.sign_on import sign_on
from application.intake.reasons import record_with_reason
from consumers.event_files import parsed
from heatledger.demo.world import made_up_iban
from heatledger.server import create_app
from projections.stages import MONEY
from tests.compatibility.making.office import HANDLER, SETTINGS
from tests.desk.client import Page, log_in_as_new
from tests.simulation.supplier import Supplier
from tests.support.events import connection, customer, event, outage

POSTCODE = "9999 AB"
NETWORK = {"networks": ["X"]}
_TABLE = f"connection,network,rulebook,postcode,address\nC-9,Z,nl-warmtewet,{POSTCODE},Proeflaan 9\n"


def account(number):
    return made_up_iban(100 + number)


def home(number, name=None, **facts):
    place = {"address": f"Proeflaan {number}", "postcode": POSTCODE, "town": "Proefdorp", "network": "X"}
    return connection(name or f"C-{number}", customer=f"K-C-{number}", **place | facts)


def resident(number):
    details = {"name": f"Made Up {number}", "email": f"made-up-{number}@example.org", "iban": account(number)}
    return customer(f"K-C-{number}", **details)


def begin(office):
    homes = [home(n) for n in range(1, 6)], home(6, network="Y", rulebook="four-energy-2022")
    fault = outage("A", "2025-01-14 06:00", 24, scope=NETWORK, location="building", description="Made up")
    below_its_floor = outage("F", "2025-02-03 06:00", 24, scope={"networks": ["Y"]}, cause="third-party")
    office.ingest(Supplier(Random(5)).events, homes, [resident(n) for n in range(1, 7)], fault, below_its_floor)
    claim = event("claim.submitted", "D1", "2025-01-20 12:00", kind="damage", connection="C-2", property_cents=900)
    office.ingest(claim)
    office.run("claims decide D1 --outcome granted --reason", "Made up: seen")
    office.ingest(outage("H", "2023-12-01 06:00", 30, scope={"connections": ["C-1"]}, location="building"))
    office.run("settle --before 2024-06-01")
    office.run("token create made-up --role regulator")
    office.run("user add made-up-colleague --role handler")
    person = {"sub": "made-up-subject", "preferred_username": "made-up-sign-on", "groups": "made-up-handlers"}
    sign_on(office.ledger, {"iss": SETTINGS["oidc_issuer"], **person})
    _upload_on_the_desk(office)


def _upload_on_the_desk(office):
    client = TestClient(create_app(office.ledger), "http://127.0.0.1", follow_redirects=False)
    desk = log_in_as_new(office.ledger, client, "made-up")
    file = {"file": ("made-up.csv", _TABLE.encode())}
    Page.open(desk, "/desk/upload", kind="connections").press("Bekijk vooraf", file).press("Vastleggen", file)


def correct(office):
    """An edition, a shorter outage that was already paid, an erasure, and the edition after those."""
    office.run("publish 2025")
    sooner = event("outage.restored", "A", "2025-01-15 00:00", scope={"connections": ["C-2"]})
    with office.ledger.writing(MONEY) as uow:
        items = [parsed(json.dumps(sooner).encode(), "the form")]
        record_with_reason(office.ledger, uow, items, HANDLER, "Made up: it was repaired sooner")
    office.run("erase K-C-4")
    office.run("publish 2025 --reason", "Made up: a repair was entered late")
