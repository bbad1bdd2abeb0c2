"""The pages for doubts, unknown runs and holds, in a real browser."""

from playwright.sync_api import expect

from application.intake import gaps
from application.payments import runs
from domain.events.gaps import RecordsMissed
from tests.desk.in_a_browser import press
from tests.desk.paying import answer
from tests.support.browser import assert_accessible
from tests.support.events import TESTER, connection, customer


def test_a_handler_clears_an_unknown_run_a_doubt_and_new_customer_numbers(sqlite_desk, at_the_desk):
    run, _ = runs.pay(sqlite_desk.two_outages().ledger, TESTER)
    answer(sqlite_desk, run, batch="PART")
    answer(sqlite_desk, "R20260101-0A0B0C0D", batch="ACSC")
    for n in (1, 2):
        renumbered = connection(f"C{n}", customer=f"N{n}", since="2026-01-01")
        sqlite_desk.send(renumbered, customer(f"N{n}"))

    with at_the_desk() as page:
        press(page, "link", "Uitzoeken")
        page.get_by_label("Reden").fill("Van de testomgeving")
        press(page, "button", "Deze ronde negeren")

        page.goto("/desk")
        press(page, "link", run)
        page.locator("[name=found_out]").select_option("paid")
        page.get_by_label("Reden").fill("Staat op het afschrift")
        press(page, "button", "Vastleggen")

        page.goto(f"/desk/run?id={run}")
        press(page, "link", f"{run}-000001")

        page.goto("/desk/hold?connection=C1&customer=N1")
        assert_accessible(page)
        press(page, "link", "Alle saldi aangehouden wegens")
        page.get_by_label("Reden").fill("Nieuwe klantnummers")
        press(page, "button", "Al betaald")

        page.goto("/desk")
        expect(page.locator("#doubts, #held")).to_have_count(0)


def test_a_handler_goes_from_a_runs_preview_to_a_gap_and_acknowledges_it(sqlite_desk, at_the_desk):
    gaps.note(sqlite_desk.two_outages().ledger, RecordsMissed("heatledger.events", 0, 10, 2005, "expired"))
    gaps.note(sqlite_desk.ledger, RecordsMissed("heatledger.events", 1, 0, 900, "new-group"))
    with at_the_desk() as page:
        page.goto("/desk/run/new")
        press(page, "link", "Gemiste berichten")
        page.get_by_label("Hiaat 1").check()
        page.get_by_label("Reden").fill("Opnieuw gestuurd")
        press(page, "button", "Afhandelen")
        expect(page.locator("#acknowledged")).to_contain_text("Opnieuw gestuurd")
    assert [gap.number for gap in gaps.current(sqlite_desk.ledger).open] == [2]
