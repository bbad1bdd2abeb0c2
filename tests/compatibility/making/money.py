"""Runs of each kind, and all that the bank can say about them."""

from application.payments import approval, runs
from domain.payments.runs.run import RunOptions
from tests.compatibility.making.office import COLLEAGUE, HANDLER
from tests.compatibility.making.supplier import NETWORK, account, home
from tests.support.events import outage
from tests.support.money import entry, statement, status_report

_WHY = "--reason", "Made up"
_RUN_OF_ANOTHER_LEDGER = "R20260501-0000AAAA"


def pay_and_hear_from_the_bank(office):
    first = office.json("pay --with-interest --output first.xml")["run"]
    # Rejected, and then accepted after all.
    office.hear_from_the_bank(status_report(first, file="RJCT", code="AM04", at=office.clock().isoformat()))
    office.hear_from_the_bank(status_report(first, file="ACSC", code=None, at=office.clock().isoformat()))

    office.ingest(outage("B", "2025-03-01 06:00", 9, scope=NETWORK))
    second = office.json("pay --output second.xml")["run"]
    office.run("runs confirm", second, *_WHY)
    office.run("runs cancel --not-executed", second, *_WHY)
    third = office.json("pay --output third.xml")["run"]
    office.hear_from_the_bank(status_report(third, file="PART", code=None, at=office.clock().isoformat()))
    office.run("doubts resolve --paid", office.json("doubts")[0]["report"], *_WHY)

    day = office.now.date()
    returns = (entry(euros, iban=account(3), bank_reference=euros, day=day) for euros in ("35.00", "1.00", "2.00"))
    office.hear_from_the_bank(statement(*returns))
    office.run("returns dismiss", office.json("returns")[0]["entry"], *_WHY)
    office.run("release C-3", *_WHY)

    office.hear_from_the_bank(status_report(_RUN_OF_ANOTHER_LEDGER, file="ACCP", code=None))
    office.run("runs dismiss", _RUN_OF_ANOTHER_LEDGER, *_WHY)

    office.ingest(home(5, "C-5-renumbered"), home(5, active=False, time="2020-01-02 00:00"))
    office.run("release C-5-renumbered --already-paid", *_WHY)


def pay_from_the_desk(office):
    for undo in ((), ("--undo",), ()):
        office.run("pay-floor F", *undo, *_WHY)
    _propose(office, "made-up-withdrawn", RunOptions())
    approval.withdraw(office.ledger, "made-up-withdrawn", HANDLER)
    _propose(office, "made-up-approved", RunOptions(by="billing"))
    office.run("runs write --output billing.csv", approval.approve(office.ledger, "made-up-approved", COLLEAGUE))


def leave_work(office):
    """A payment in doubt, a proposal that waits, and new debts: C-1's is held for the account from their page."""
    office.ingest(outage("E", "2026-02-10 06:00", 13, scope={"connections": ["C-3"]}, location="building"))
    run = office.json("pay --output last.xml")["run"]
    office.hear_from_the_bank(status_report(run, file="PART", code=None, at=office.clock().isoformat()))
    office.ingest(outage("G", "2026-04-20 06:00", 24, scope={"connections": ["C-1", "C-3"]}, location="building"))
    _propose(office, "made-up-waiting", RunOptions())


def _propose(office, proposal, options):
    plan = runs.plan_run(office.ledger, options)
    approval.propose(office.ledger, proposal, plan, HANDLER, previewed=plan.digest)
