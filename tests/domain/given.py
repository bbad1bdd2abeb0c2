"""Recorded events and payments, made in memory."""

from datetime import date, timedelta

from domain.calendars import add_months
from domain.events.debt_ref import DebtRef
from domain.events.decisions import RunRecorded
from domain.events.envelope import Event
from domain.payments.balances.balance import IN_THE_END, Items
from domain.payments.balances.debt import Credit, Debt
from domain.payments.bank.payment import Payment
from tests.support.events import at

NOW = at("2026-06-01 12:00")
RUN = "R20260501-0A1B2C3D"
RECORDED = RunRecorded(payments=2, amount_cents=23000, interest_cents=0, position=0, rulebooks={})
A, B, CLAIM = DebtRef.of_outage("A"), DebtRef.of_outage("B"), DebtRef.of_claim("L1")
DAYS = {A: [date(2025, 1, 14)], B: [date(2025, 3, 1)]}


def given(kind, subject, *stated, by="anna"):
    """The aggregate after these events, a minute apart, on the day before NOW."""
    events = [
        Event("test", f"e{n}", subject, NOW - timedelta(days=1, minutes=-n), data, recorded_by=by, position=n)
        for n, data in enumerate(stated, 1)
    ]
    return kind(subject, events)


def payment(number=1, **changes):
    whose = f"{RUN}-{number:06}", RUN, f"C{number}", f"K{number}"
    return Payment(*whose, date(2026, 5, 1), 11500, 0, number, ((A, 11500),))._replace(**changes)


def owed(about=A, euros=115, **changes):
    """An outage's row, due after six months, or a granted claim for damage."""
    day = DAYS.get(about, [date(2025, 2, 1)])[0]
    kind = {"ended_on": day} if about.outage else {"decided_on": day}
    return Debt(
        **{"source": about, "about": about, "day": day, "cents": 100 * euros, "due": add_months(day, 6)}
        | kind
        | changes
    )


def paid(about=A, euros=115, day=date(2025, 4, 1)):
    return Credit(about, 100 * euros, day)


def balance(*items, interest_paid_cents=0, on=IN_THE_END):
    debts, credits = (tuple(each for each in items if isinstance(each, kind)) for kind in (Debt, Credit))
    return Items(debts, credits, interest_paid_cents).at(on)


def in_steps(kind, subject, *stated):
    """The aggregate after these pairs of a step's number and what was stated in it."""
    events = [
        Event("test", f"{subject}-{step}-{n}", subject, step_at(step), data, step_at(step), position=10 * step + n)
        for n, (step, data) in enumerate(stated)
    ]
    return kind(subject, events)


def step_at(number):
    return at("2025-01-14 06:00") + timedelta(hours=number)
