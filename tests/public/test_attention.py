"""The report's opening, what was overpaid, and what awards make up for."""

import pytest

from tests.public import supplier
from tests.public.supplier import COMPLAINTS, FORMS, text_of, written
from tests.support.events import connection, customer, event, outage, retraction
from tests.support.money import PAYER


@pytest.fixture
def paid(cli, monkeypatch):
    """C1 has been paid € 115 for outage A, and C2 has no account."""
    for name, value in PAYER.items():
        monkeypatch.setenv(f"HEATLEDGER_{name.upper()}", value)
    events = outage("A", "2025-12-10 06:00", 24)
    cli.ingest(connection("C1"), customer("K-C1"), connection("C2"), events)
    cli("pay", "--output", "run.xml")
    return events


def attention(cli, year=2025):
    return [tuple(point.values()) for point in cli.json("report", year)["attention"]]


def test_the_report_opens_with_what_needs_attention_in_every_form(sqlite_cli):
    assert attention(sqlite_cli) == [] and "Nothing. No money is overdue" in sqlite_cli("report", 2025).out
    sqlite_cli.ingest(supplier.year(), COMPLAINTS)
    assert attention(sqlite_cli) == [("overdue", None, 33500), ("late-notice", 1, None), ("late-answers", 2, None)]
    for form in FORMS:
        text = text_of(written(sqlite_cli, "report", form, "--language", "en"), form)
        point = "late-answers" if form in ("json", "csv") else "2 claims or complaints got no answer"
        assert text.index(point) < text.index("FEB"), form


def test_money_paid_for_a_retracted_outage_is_overpaid_in_its_year_until_it_is_set_off(cli, paid):
    cli.ingest([retraction(each) for each in paid])
    assert attention(cli) == [("lowered-after-payment", 1, 11500), ("overpaid", None, 11500)]
    assert attention(cli, 2026) == []
    cli.ingest(outage("B", "2026-02-10 06:00", 9), outage("C", "2026-03-10 06:00", 9))
    found = cli.json("report", 2025)
    assert (found["compensation"]["overpaid_cents"], found["lowered"][0]["no_longer_owed_cents"]) == (8000, 11500)


def test_what_one_home_was_paid_too_much_shows_although_the_outage_still_owes_more_than_was_paid(cli, paid):
    cli.ingest(connection("C3"), event("outage.restored", "A", "2025-12-10 08:00", scope={"connections": ["C1"]}))
    [found] = cli.json("report", 2025)["lowered"]
    assert (found["owed_cents"], found["paid_cents"], found["overpaid_cents"]) == (23000, 11500, 11500)


def test_awards_are_deducted_from_the_shortfall_but_only_up_to_each_rows_own(cli):
    def award(name, cents):
        return [
            event("claim.submitted", name, "2025-01-20 12:00", kind="compensation", connection=name, outage="A"),
            event("claim.decided", name, "2025-01-21 12:00", outcome="granted", reason="floor", amount_cents=cents),
        ]

    homes = [connection(name, rulebook="four-energy-2022") for name in ("C1", "C2", "C3")]
    cli.ingest(homes, outage("A", "2025-01-14 06:00", 24, cause="third-party"), award("C1", 20000), award("C2", 5000))
    [short] = cli.json("report", 2025)["below_floor"]
    assert (short["rows"], short["below_floor_cents"], short["awarded_cents"]) == (2, 18000, 16500)
    assert ("below-floor", 2, 18000) in attention(cli)
