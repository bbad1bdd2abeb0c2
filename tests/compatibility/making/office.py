"""A made-up supplier's office, with its own clock and settings, so that nothing of the day or the machine is kept."""

import json
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from pathlib import Path
from unittest.mock import patch

from application.access.users import sender_name
from application.ledger import Ledger
from domain.events.rights import Sender
from infra.settings import load_settings
from tests.compatibility.commands import only_these_settings, say
from tests.support.events import as_lines, at
from tests.support.mail import SENDER, mail_server

SETTINGS = {
    "supplier_name": "Made-up Heat",
    "supplier_contact": "Made-up Heat, Proeflaan 100, 9999 AB Proefdorp",
    "public_url": "https://made-up.example.org",
    "mail_from": SENDER,
    "oidc_issuer": "https://made-up-provider.example.org",
    "oidc_handler_groups": "made-up-handlers",
}
HANDLER, COLLEAGUE = (Sender(sender_name(name), "handler") for name in ("made-up", "made-up-colleague"))
# Some weeks before the moment at which the questions are asked.
OPENS_AT = "2026-05-04 09:00"


class Office:
    def __init__(self, inbox):
        self.inbox, self.now = inbox, at(OPENS_AT)
        self.ledger = Ledger(load_settings(), clock=self.clock)

    def clock(self):
        self.now += timedelta(seconds=1)
        return self.now

    def run(self, command, *more):
        return say(command, *more)

    def json(self, command):
        return json.loads(self.run(command, "--format", "json"))

    def ingest(self, *events):
        Path("events.jsonl").write_text(as_lines(*events))
        self.run("ingest events.jsonl")

    def hear_from_the_bank(self, text):
        Path("bank.xml").write_text(text)
        self.run("import bank bank.xml")


@contextmanager
def open_office():
    with mail_server() as inbox, only_these_settings(**SETTINGS, smtp_url=inbox.url):
        office = Office(inbox)
        with office.ledger, patch("heatledger.cli.context.Ledger", partial(Ledger, clock=office.clock)):
            yield office
