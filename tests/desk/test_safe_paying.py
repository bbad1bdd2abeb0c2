"""Doubts, unknown runs, carrying over, and a run's options, as a handler meets them."""

import pytest

from application.access import users
from application.payments import runs
from application.upkeep.erasing import erase
from heatledger.demo.world import made_up_iban
from tests.desk.client import PASSWORD, Page
from tests.desk.paying import PROPOSE, answer
from tests.support.events import TESTER, connection, customer, event, outage


def test_a_doubt_stands_on_today_until_a_handler_says_what_the_bank_did(desk):
    run, _ = runs.pay(desk.two_outages().ledger, TESTER)
    answer(desk, run, batch="PART")
    assert "maar een deel geaccepteerd" in desk.open().text("doubts") and "onzeker" in desk.open("/run", id=run).text()
    form = desk.open().follow(run)
    assert form.press("Vastleggen", reason="called").error("found_out")
    form.press("Vastleggen", found_out="not-paid", only_payments=f"{run}-000002", reason="called the bank")
    assert "onzeker" in desk.open("/connection", id="C1").text("payments")
    assert "is vastgelegd" in form.press("Vastleggen", found_out="paid", reason="on the statement").text()
    assert "niet meer" in form.press("Vastleggen", found_out="paid", reason="on the statement").text()
    assert not desk.open().text("doubts") and "€ 55,00" in desk.open("/run/new").text("unusual")


def test_an_accepted_run_is_cancelled_only_on_the_banks_word_and_a_return_is_entered_by_hand(sqlite_desk):
    run, _ = runs.pay(sqlite_desk.two_outages().ledger, TESTER)
    answer(sqlite_desk, run, batch="ACCP")
    back = sqlite_desk.open("/run", id=run).follow(f"{run}-000001").press("Terugboeking vastleggen", reason="seen")
    assert "teruggekomen" in back.text("payments")
    sqlite_desk.open("/payment", id=f"{run}-000002").press("Terugboeking vastleggen", reason="a slip")
    undone = sqlite_desk.open("/payment", id=f"{run}-000002").press("Terugboeking ongedaan maken", reason="a slip")
    assert undone.text("payments") and "teruggekomen" not in undone.text("payments")
    page = sqlite_desk.open("/run", id=run)
    assert page.press("Deze ronde annuleren", reason="never paid", never_sent="yes").error("not_executed")
    assert "is geannuleerd" in page.press("Deze ronde annuleren", reason="never paid", not_executed="yes").text()
    assert "Geannuleerd: never paid" in sqlite_desk.open("/run", id=run).text()
    listed = sqlite_desk.open("/run", id=run).text("payments")
    assert (listed.count("teruggekomen"), listed.count("geannuleerd")) == (1, 1)


def test_an_unknown_run_stops_a_proposal_and_its_approval_until_it_is_dismissed(sqlite_desk):
    sqlite_desk.two_outages().open("/run/new").press(PROPOSE)
    approval = sqlite_desk.open("/run/new", by="bram")
    answer(sqlite_desk, "R20260101-0A0B0C0D", batch="ACSC")
    refused = approval.press("Goedkeuren")
    assert (refused.status, refused.offers("Goedkeuren")) == (409, False)
    sqlite_desk.open().follow("Uitzoeken").press("Deze ronde negeren", reason="the other ledger's")
    assert approval.press("Goedkeuren").offers("Betaalbestand downloaden")


def test_a_disabled_users_proposal_lapses(desk):
    desk.two_outages().open("/run/new").press(PROPOSE)
    approval = desk.open("/run/new", by="bram")
    users.disable_user(desk.ledger, "anna")
    refused = approval.press("Goedkeuren")
    assert refused.status == 409 and "is voorgesteld" in refused.press(PROPOSE).text()
    users.set_password(desk.ledger, "anna", PASSWORD, enable=True)
    assert "Voorgesteld door bram" in desk.open("/run/new", by="cara").text()


def test_the_approver_pays_with_the_options_that_were_proposed(desk):
    assert desk.two_outages().open("/run/new", execution_date="1-1-2020").error("execution_date")
    preview = desk.open("/run/new", pay_by="billing", execution_date="5-6-2026", max_transfers="1")
    assert "Blijft staan voor de volgende ronde: € 55,00" in preview.text()
    preview.press(PROPOSE)
    approval = desk.open("/run/new", by="bram")
    assert "via de facturering" in approval.text() and "uit te voeren op 5 juni 2026" in approval.text()
    file = approval.press("Goedkeuren").press("Bestand voor de facturering downloaden")
    assert file.html.count("2026-06-05") == 1 and ".csv" in file.response.headers["content-disposition"]


def test_an_earlier_payment_is_carried_over_for_one_home_or_for_all(desk):
    runs.pay(desk.two_outages().ledger, TESTER)
    desk.send([[connection(f"C{n}", customer=f"N{n}", since="2026-01-01"), customer(f"N{n}")] for n in (1, 2)])
    form = desk.open("/hold", connection="C1", customer="N1")
    everyone = form.follow("Alle saldi aangehouden wegens")
    assert "€ 0,00 verschuldigd, € 55,00 betaald" in form.text() and "€ 110,00" in everyone.text()
    assert all("C1, K-C1 → C1, N1" in form.press("Al betaald", reason="a new number").text() for _ in range(2))
    stale = everyone.press("Al betaald", reason="new numbers")
    assert stale.status == 409 and "telt nu mee" in stale.press("Al betaald").text()
    assert "Er is niets te betalen" in desk.open("/run/new").text() and not desk.open().text("held")


def test_for_all_at_once_the_payment_of_another_person_is_left_and_the_page_says_so(sqlite_desk):
    desk = sqlite_desk
    runs.pay(desk.two_outages().ledger, TESTER)
    moves = [connection(f"C{n}", customer=f"N{n}", since="2026-01-01") for n in (1, 2)]
    desk.send(moves, customer("N1"), customer("N2", iban=made_up_iban(2)))
    after = desk.open("/holds", kind="paid-elsewhere").press("Al betaald", reason="new numbers")
    assert "waarvoor een ander of" in after.text() and "C2" in after.text("held") and "C1" not in after.text("held")
    assert "Er is niets overgezet" in after.press("Al betaald", reason="new numbers").text()


@pytest.mark.parametrize("is_erased", [False, True])
def test_a_payment_is_not_offered_to_be_carried_over_for_all_on_a_guess(sqlite_desk, is_erased):
    desk, place = sqlite_desk, {"postcode": "9999 AB", "address": "Proeflaan 2"}
    desk.send(connection("C1", **place), customer("K-C1"), outage("A", "2026-01-10 06:00", 24))
    runs.pay(desk.ledger, TESTER)
    if is_erased:
        erase(desk.ledger, "K-C1", TESTER, force=True)
    desk.send(connection("C2", since="2020-01-01", **place), customer("K-C2"))
    assert bool(desk.open("/holds", kind="same-home").offers("Al betaald")) != is_erased
    assert desk.open("/hold", connection="C2", customer="K-C2").offers("Al betaald")


def test_one_kind_of_hold_is_released_for_all_and_shown_to_the_approver(sqlite_desk):
    sqlite_desk.two_outages().send(
        [[connection(f"C{n}", customer="N", since="2026-01-01")] for n in (1, 2)], customer("N", iban=made_up_iban(1))
    )
    form = Page.open(sqlite_desk.user("anna"), "/desk/holds", kind="payee-changed")
    assert form.press("Alles vrijgeven").error("reason") and not form.offers("Al betaald")
    form.press("Alles vrijgeven", reason="the landlord's contract")
    assert sqlite_desk.open("/run/new", by="bram").text("released").count("Andere ontvanger Vrijgegeven door anna") == 2


def test_a_decision_is_refused_if_a_move_has_changed_the_payee_since_the_page_was_drawn(sqlite_desk):
    sqlite_desk.two_outages().send(event("claim.submitted", "L", "2026-02-12 12:00", kind="quality", connection="C1"))
    form = sqlite_desk.open("/claim", id="L").press("Bekijk wat er wordt betaald", reason="seen", amount_cents="80")
    sqlite_desk.send(connection("C1", customer="K-C2", since="2026-02-11"))
    stale = form.press("Besluit vastleggen")
    assert stale.status == 409 and "Test K-C2" in stale.text()
