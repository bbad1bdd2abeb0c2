"""The desk says of a payment only what is known."""

from datetime import timedelta

import pytest

from application.payments import runs
from application.payments.bank_answers import record_answer
from domain.payments.bank.bank_answer import BankAnswer, BankEntry
from domain.payments.runs.run import RunOptions
from heatledger.demo.world import made_up_iban
from tests.desk.paying import DOWNLOAD, answer
from tests.support.events import TESTER, customer, event

CONFIRM = "Bevestigen als betaald"


def sent(desk, **options):
    run, _ = runs.pay(desk.two_outages().ledger, TESTER, RunOptions(**options))
    runs.mark_written(desk.ledger, run, TESTER)
    return run


def test_an_unanswered_run_stands_on_today_until_a_handler_confirms_it(desk):
    run = sent(desk)
    assert not desk.open().text("unanswered")
    desk.now += timedelta(days=7)
    assert "geen antwoord" in desk.open("/payments", by="bram").text("runs")
    today = desk.open(by="bram")
    assert "Controleer het bij de bank" in today.text("unanswered")
    page = today.follow(run)
    assert "kan deze ronde wel hebben uitgevoerd" in page.text() and page.press(CONFIRM).error("confirmed_by_what")
    confirmed = page.press(CONFIRM, confirmed_by_what="<b>Afschrift</b> 23")
    assert "<b>Afschrift</b> 23" in confirmed.text() and "bevestigd" in confirmed.text("payments")
    assert not desk.open(by="bram").text("unanswered") and not confirmed.offers(CONFIRM)


@pytest.mark.parametrize(
    ("days_ahead", "status", "state", "sentence"),
    [
        (0, None, "verstuurd", "is op 1 juni 2026 verstuurd"),
        (3, "ACCP", "wordt betaald op 4 juni 2026", "wordt op 4 juni 2026 betaald"),
        (0, "ACSC", "bevestigd", "is op 1 juni 2026 betaald"),
    ],
)
def test_a_payment_is_sent_to_be_paid_or_confirmed(sqlite_desk, days_ahead, status, state, sentence):
    run = sent(sqlite_desk, execution_date=sqlite_desk.now.date() + timedelta(days=days_ahead))
    if status:
        answer(sqlite_desk, run, batch=status)
    assert state in sqlite_desk.open("/connection", id="C1").text("payments")
    assert sentence in sqlite_desk.open("/why", outage="S2", connection="C1").text("money")


def test_before_a_download_the_page_names_what_has_changed_since(desk):
    run, _ = runs.pay(desk.two_outages().ledger, TESTER)
    assert not desk.open("/run", id=run).text("outdated")
    sooner = event("outage.restored", "S2", "2026-02-10 15:00", scope={"connections": ["C2"]})
    desk.send(customer("K-C1", iban=made_up_iban(9), time="2021-01-01 00:00"), sooner)
    page = desk.open("/run", id=run)
    first, second = page.text("outdated").split(f"{run}-00000")[1:]
    assert "Het IBAN is vervangen" in first and "€ 20,00 ervan is niet meer" in second and page.offers(DOWNLOAD)


def test_a_return_that_is_undone_is_offered_again_and_costs_need_the_handlers_word(sqlite_desk):
    desk, run = sqlite_desk, sent(sqlite_desk)
    credit = BankEntry(entry="E1", is_credit=True, cents=4500, is_return=True, iban="NL91ABNA0417164300", code="AC04")
    record_answer(desk.ledger, BankAnswer(entries=[credit]), TESTER)
    form = desk.open("/return", id="E1")
    assert f"{run}-000001" in form.text() and f"{run}-000002" in form.text()
    both = form.press("Vergelijk beide", payment=f"{run}-000001")
    assert "€ 10,00 minder" in both.text() and both.press("Aan een betaling koppelen").status == 409
    both.press("Aan een betaling koppelen", despite_amount="yes")
    again = desk.open("/payment", id=f"{run}-000001").press("Terugboeking ongedaan maken", reason="The other one")
    assert "aan de verkeerde betaling gekoppeld" in again.text() and "€ 45,00" in again.text()
