"""`python -m tests.compatibility.record NAME` keeps this release's ledger, answers and interface in a new folder."""

import gzip
import io
import json
import os
import sys
from contextlib import chdir, redirect_stdout
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from application.ledger import Ledger
from heatledger.api.asyncapi import asyncapi
from heatledger.api.documents import openapi
from heatledger.cli.main import run
from heatledger.demo.world import made_up_iban
from heatledger.server import create_app
from infra.settings import Settings, variable
from tests.compatibility.interface import interface
from tests.simulation.supplier import Supplier
from tests.support.events import as_lines, connection, customer, event, outage
from tests.support.money import PAYER, entry, statement

RELEASES = Path(__file__).parent / "releases"
NOW = "2026-06-01T12:00:00+02:00"
QUESTIONS = [
    *("entitlements", "outages", "claims", "balances", "runs", "returns", "recoveries", "verify"),
    *("register 2025", "report 2025", "publish 2025 --dry-run", "token list", "user list"),
]


def say(command, *more):
    """What a command prints, for the ledger in the current folder."""
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), write_through=True)) as out:
        assert run([*command.split(), *more, "--now", NOW]) == 0, command
    return out.buffer.getvalue().decode()


def answers():
    found = {question: json.loads(say(question, "--format", "json")) for question in QUESTIONS}
    exported = map(json.loads, say("export").splitlines())
    return found | {"stored": [line for line in exported if line.get("table") in ("personal", "documents")]}


def current_interface():
    with TemporaryDirectory() as folder, Ledger(Settings(database_url=f"sqlite:///{folder}/empty.db")) as ledger:
        app = create_app(ledger)
        return interface(openapi(app), asyncapi(ledger.settings, app.version))


def fill():
    """A made-up ledger with every kind of event."""
    homes = [[connection(f"C-{n}", network="X"), customer(f"K-C-{n}", iban=made_up_iban(100 + n))] for n in range(1, 5)]
    fault = outage("A", "2025-01-14 06:00", 24, scope={"networks": ["X"]}, location="building", description="Made up")
    claim = event("claim.submitted", "D1", "2025-01-20 12:00", kind="damage", connection="C-2", property_cents=900)
    Path("events.jsonl").write_text(as_lines(Supplier(Random(5)).events, homes, fault, claim))
    say("ingest events.jsonl")
    say("claims decide D1 --outcome granted --reason Seen")
    say("settle --before 2024-06-01")
    say("pay --output first.xml")
    Path("later.jsonl").write_text(as_lines(outage("B", "2025-03-01 06:00", 9, scope={"networks": ["X"]})))
    say("ingest later.jsonl")
    say("runs cancel", json.loads(say("pay --output second.xml --format json"))["run"], "--reason", "Never sent")
    say("pay --output third.xml")
    returns = (entry(euros, iban=made_up_iban(103), bank_reference=euros) for euros in ("35.00", "1.00", "2.00"))
    Path("bank.xml").write_text(statement(*returns))
    say("import bank bank.xml")
    say("returns dismiss", json.loads(say("returns --format json"))[0]["entry"], "--reason", "Not ours")
    for command in ("release C-3 --reason Checked", "letters A", "publish 2025", "erase K-C-4"):
        say(command)
    say("token create made-up --role regulator")
    say("user add made-up --role handler")


def record(name):
    folder = RELEASES / name
    folder.mkdir(parents=True)
    os.environ.update({variable(setting): value for setting, value in PAYER.items()}, LOGNAME="made-up")
    with TemporaryDirectory() as scratch, chdir(scratch):
        fill()
        (folder / "answers.json").write_text(json.dumps(answers(), indent=1, ensure_ascii=False) + "\n")
        (folder / "export.jsonl.gz").write_bytes(gzip.compress(say("export").encode()))
        (folder / "ledger.db.gz").write_bytes(gzip.compress(Path("heatledger.db").read_bytes()))
    (folder / "interface.txt").write_text("".join(f"{line}\n" for line in sorted(current_interface())))


if __name__ == "__main__":
    record(sys.argv[1])
