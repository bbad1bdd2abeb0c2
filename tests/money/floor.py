"""Homes whose terms give less than the statute, and the decision to pay its amount."""

from tests.support.events import connection, customer

START = "2025-01-14 06:00"
# For 24 hours the statute gives € 115. Four Energy's terms exempt what a third party caused.
FLOOR = 11500


def home(name="C1", **facts):
    return connection(name, **{"rulebook": "four-energy-2022", **facts}), customer(f"K-{name}")


def pay_floor(cli, name="A", *options):
    return cli.json("pay-floor", name, "--reason", "The statute goes first", *options)


def rows(cli):
    return [(row["outage"], row["reason"], row["amount_cents"]) for row in cli.json("entitlements")]
