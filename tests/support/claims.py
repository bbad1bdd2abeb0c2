"""The shipped terms on claims, and the events of a claim, with amounts in euros."""

from tests.support.events import event

BOEX, FOUR, FLUVIUS, NIEUW, HEZELAER = (
    "boex-2014",
    "four-energy-2022",
    "fluvius-heat",
    "nieuw-hollands-2022",
    "hezelaer-2021",
)
ALL = (BOEX, FOUR, FLUVIUS, NIEUW, HEZELAER)
AROSE = "2025-01-14"


def in_cents(fields):
    heads = ("injury", "property", "prevention", "business", "amount")
    return {f"{k}_cents" if k in heads else k: round(v * 100) if k in heads else v for k, v in fields.items()}


def submitted(name="L1", *, on="2025-01-20", home="C1", kind="damage", **fields):
    return event("claim.submitted", name, f"{on} 12:00", kind=kind, connection=home, **in_cents(fields))


def decided(name="L1", *, on="2025-09-01", outcome="granted", **fields):
    return event("claim.decided", name, f"{on} 12:00", outcome=outcome, reason="Seen", **in_cents(fields))
