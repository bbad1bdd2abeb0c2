"""A run from the command line, and what it paid."""

from pathlib import Path

from tests.support.events import event
from tests.support.money import transfers_in

OTHER_IBAN = "NL02ABNA0123456789"
START = "2025-01-14 06:00"


def paid(cli, *options):
    """The transfers of a new run."""
    Path("run.xml").unlink(missing_ok=True)
    said = cli("pay", "--output", "run.xml", *options).err.splitlines()
    # Whether the rate is known depends on today's date.
    assert [line for line in said if "warning" in line and "interest rate is not known" not in line] == []
    return transfers_in(Path("run.xml").read_bytes()) if Path("run.xml").exists() else []


def cents(cli, *options):
    return [transfer["cents"] for transfer in paid(cli, *options)]


def holds(cli):
    return [line["hold"] for line in cli.json("balances")]


def award(cents, about="A", *, on="2025-02-01"):
    return [
        event("claim.submitted", "L", f"{on} 09:00", kind="compensation", connection="C1", outage=about),
        event("claim.decided", "L", f"{on} 12:00", outcome="granted", reason="Ruling", amount_cents=cents),
    ]
