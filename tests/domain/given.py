"""Recorded events and payments, made in memory."""

from datetime import date, timedelta

from domain.events.decisions import RunRecorded
from domain.events.envelope import Event
from domain.payments.bank.payment import Payment
from tests.support.events import at

NOW = at("2026-06-01 12:00")
RUN = "R20260501-0A1B2C3D"
RECORDED = RunRecorded(payments=2, amount_cents=23000, interest_cents=0, position=0, rulebooks={})


def given(kind, subject, *stated, by="anna"):
    """The aggregate after these events, a minute apart, on the day before NOW."""
    events = [
        Event("test", f"e{n}", subject, NOW - timedelta(days=1, minutes=-n), data, recorded_by=by, position=n)
        for n, data in enumerate(stated, 1)
    ]
    return kind(subject, events)


def payment(number=1, **changes):
    whose = f"{RUN}-{number:06}", RUN, f"C{number}", f"K{number}"
    return Payment(*whose, date(2026, 5, 1), 11500, 0, number, (("outage:A", 11500),))._replace(**changes)
