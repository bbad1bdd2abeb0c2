from pathlib import Path

import pytest

from application.ledger import real_clock
from domain.calendars import local_date
from tests.support.events import connection

SAMPLES = Path(__file__).parents[1] / "inputs" / "bank"


class Books:
    """The command line, for someone who pays."""

    def __init__(self, cli):
        self.cli, self.run = cli, None

    def pay(self, *options):
        """The cents of a new run. Its id is then in `run`."""
        done = self.cli.json("pay", "--output", "run.xml", *options)
        self.run = done["run"] or self.run
        return done["amount_cents"]

    def answer(self, content, *options):
        Path("bank.xml").write_text(content)
        return self.cli.json("import", "bank", "bank.xml", *options)

    def sample(self, name, run=None):
        today, text = local_date(real_clock()), (SAMPLES / name).read_text()
        # The MT940 sample has a date of its own, and a return must not lie before its run.
        text = text.replace("261220", f"{today:%y%m%d}")
        return text.replace("@TODAY@", str(today)).replace("@RUN@", run or self.run)

    def states(self):
        """They are the same after a rebuild."""
        found = [line["hold"] or line["state"] for line in self.cli.json("balances")]
        assert self.cli.json("verify")["problems"] == []
        return found

    def attention(self, topic):
        return [item for item in self.cli.json("status") if item["topic"] == topic]


@pytest.fixture
def books(cli, payer):
    return Books(cli)


@pytest.fixture
def sqlite_books(sqlite_cli, payer):
    return Books(sqlite_cli)


@pytest.fixture
def settle(sqlite_cli):
    def answers(rulebook, *events, now="2026-06-01", home=None):
        facts = {"rulebook": rulebook, "contract_value_cents": 100_000, **(home or {})}
        sqlite_cli.ingest([connection(name, **facts) for name in ("C1", "C2", "C3")], events)
        lines = sqlite_cli.json("claims", "--now", f"{now}T12:00:00+01:00")
        for line in lines:
            for language in ("nl", "en"):
                assert line["claim"] in sqlite_cli("explain", "--claim", line["claim"], "--language", language).out
        return [(line["status"], line["reason"], line["amount_cents"] / 100) for line in lines]

    return answers
