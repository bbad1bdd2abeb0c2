import re

from application.payments import runs
from application.payments.bank_answers import record_answer
from domain.payments.bank.bank_answer import BankAnswer, BankEntry
from tests.desk.conftest import Desk
from tests.desk.paying import DOWNLOAD, PROPOSE
from tests.support.events import TESTER, at, connection, customer, outage

OTHER_IBAN = "NL02ABNA0123456789"


def topics(desk, position):
    return [event.data.TOPIC for event in desk.recorded_after(position)]


def test_only_a_second_persons_approval_pays(desk):
    before, preview = desk.two_outages().head(), desk.open("/run/new")
    assert "€ 110,00" in preview.text() and "Test K-C2" in preview.follow("Alles als CSV").html
    assert all("is voorgesteld" in preview.press(PROPOSE).text() for _ in range(2))
    own = desk.open().follow("Bekijk het voorstel")
    assert not own.offers("Goedkeuren")
    assert "eigen voorstel" in own.press("Voorstel intrekken", step="approve").text()
    assert topics(desk, before) == ["run.proposed"]

    brams, caras = desk.open("/run/new", by="bram"), desk.open("/run/new", by="cara")
    run, again = brams.press("Goedkeuren"), brams.press("Goedkeuren")
    assert run.url == again.url and "Voorgesteld door anna" in run.text() and "goedgekeurd door bram" in run.text()
    assert (caras.press("Goedkeuren").status, own.press("Voorstel intrekken").status) == (409, 409)
    file = run.press(DOWNLOAD)
    assert "<CtrlSum>110.00</CtrlSum>" in file.html and "attachment" in file.response.headers["content-disposition"]
    warned = run.press(DOWNLOAD)
    assert warned.status == 409 and "zojuist al gedownload" in warned.text()
    assert warned.press(DOWNLOAD).html == file.html
    assert desk.open("/run", id=run.url.params["id"]).text().count("bram heeft dit bestand") == 2
    assert topics(desk, before + 1) == ["run.recorded", *["payment.made"] * 2, "proposal.closed", *["run.written"] * 2]
    assert run.follow("CSV voor de boekhouding").html.count("NL91ABNA0417164300") == 2


def test_a_run_whose_balances_changed_is_neither_proposed_nor_approved(desk):
    stale = desk.two_outages().open("/run/new")
    desk.send(outage("S3", "2026-03-10 06:00", 9))
    anew = stale.press(PROPOSE)
    assert "De saldi zijn gewijzigd" in anew.text() and "€ 180,00" in anew.text()
    colleagues = desk.open("/run/new", by="bram")
    anew.press(PROPOSE)
    proposal = colleagues.press(PROPOSE)
    assert "Een collega" in proposal.text()
    desk.send(customer("K-C1", time="2026-05-01 00:00", iban=OTHER_IBAN))
    before, refused = desk.head(), proposal.press("Goedkeuren")
    assert (refused.status, desk.head(), refused.offers("Goedkeuren")) == (409, before, False)
    assert "samen € 180,00" in refused.text()
    assert "ingetrokken" in refused.press("Voorstel intrekken").text()
    assert proposal.press("Goedkeuren").status == 409 and desk.open("/run/new").offers(PROPOSE)


def test_without_the_setting_one_handler_pays_and_may_cancel_what_was_never_sent(sqlite_url):
    with Desk(sqlite_url, second_approval=False) as desk:
        preview = desk.two_outages().open("/run/new")
        run, again = (preview.press("Deze ronde vastleggen") for _ in range(2))
        assert run.url == again.url and run.offers(DOWNLOAD) and topics(desk, 0).count("run.recorded") == 1
        assert run.press("Deze ronde annuleren", reason="wrong day").error("never_sent")
        for _ in range(2):
            assert "geannuleerd" in run.press("Deze ronde annuleren", reason="wrong day", never_sent="yes").text()
        assert "mag niet worden verstuurd" in run.press(DOWNLOAD).text() and "€ 110,00" in desk.open("/run/new").text()


def test_a_hold_is_released_only_for_the_causes_that_the_handler_saw(desk):
    desk.two_outages().send(customer("K-C1", time="2026-05-01 00:00", iban=OTHER_IBAN))
    form = desk.open().follow("C1")
    desk.send(customer("K-C1", time="2026-05-02 00:00", iban="NL20INGB0001234567"))
    before, brams = desk.head(), desk.open(by="bram").follow("C1")
    assert form.press("Vrijgeven").error("reason")
    stale = form.press("Vrijgeven", reason="called the customer")
    assert (stale.status, desk.head()) == (409, before) and "NL20INGB0001234567" in stale.text()
    assert all("is vrijgegeven" in stale.press("Vrijgeven").text() for _ in range(2))
    assert brams.press("Vrijgeven", reason="me too").status == 409 and topics(desk, before) == ["hold.released"]


def test_the_banks_answer_is_previewed_and_then_reopens_and_holds_a_balance(sqlite_desk):
    run, _ = runs.pay(sqlite_desk.two_outages().ledger, TESTER)
    answer = f"""<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.03"><CstmrPmtStsRpt>
      <OrgnlGrpInfAndSts><OrgnlMsgId>{run}</OrgnlMsgId></OrgnlGrpInfAndSts><OrgnlPmtInfAndSts>
      <OrgnlPmtInfId>{run}-B</OrgnlPmtInfId><TxInfAndSts><OrgnlEndToEndId>{run}-000001</OrgnlEndToEndId>
      <TxSts>RJCT</TxSts><StsRsnInf><Rsn><Cd>AC04</Cd></Rsn></StsRsnInf></TxInfAndSts>
      </OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>"""
    form, before = sqlite_desk.open("/payments").follow("Antwoord van de bank"), sqlite_desk.head()
    assert "niet te lezen" in form.press("Bekijk vooraf", {"file": ("a.xml", b"<not")}).error("file")
    preview = form.press("Bekijk vooraf", file := {"file": ("a.xml", answer.encode())})
    assert "Betalingen weer open 1 € 55,00" in preview.text() and sqlite_desk.head() == before
    assert "is vastgelegd" in preview.press("Vastleggen", file).text()
    assert "teruggekomen De rekening is opgeheven (AC04)" in sqlite_desk.open("/connection", id="C1").text("payments")
    assert "C1" in sqlite_desk.open().text("held")
    hold = sqlite_desk.open("/hold", connection="C1", customer="K-C1")
    assert f"De rekening is opgeheven (AC04) {run}-000001" in hold.text()
    hold.press("Vrijgeven", reason="the account is open again")
    assert "Eerdere betaling teruggekomen" in sqlite_desk.open("/run/new").text("released")


def test_a_return_that_fits_two_payments_waits_for_a_handler(sqlite_desk):
    run, _ = runs.pay(sqlite_desk.two_outages().ledger, TESTER)
    credit = BankEntry(entry="E1", is_credit=True, cents=5500, is_return=True, iban="NL91ABNA0417164300", code="AC04")
    record_answer(sqlite_desk.ledger, BankAnswer(entries=[credit]), TESTER)
    form = sqlite_desk.open().follow("Terugboekingen").follow("E1")
    assert len(re.findall(rf"{run}-00000\d", form.text())) == 2
    assert form.press("Vergelijk beide", payment="unknown").status == 422
    head, both = sqlite_desk.head(), form.press("Vergelijk beide", payment=f"{run}-000002")
    assert "€ 55,00" in both.text("back") and "Test K-C2" in both.text("sent") and sqlite_desk.head() == head
    assert "is afgehandeld" in both.press("Aan een betaling koppelen").text()
    assert "al afgehandeld" in form.press("Geen betaling van ons", reason="late").text()
    assert "teruggekomen" in sqlite_desk.open("/connection", id="C2").text("payments")


def test_interest_that_a_late_payment_left_is_listed_and_can_be_paid(sqlite_desk):
    sqlite_desk.two_outages().now = at("2026-12-01 12:00")
    runs.pay(sqlite_desk.ledger, TESTER)
    assert sqlite_desk.open("/balances", show="open").text().count("alleen nog rente") == 2
    without = sqlite_desk.open("/run/new")
    assert not without.offers(PROPOSE)
    without.follow("Met rente").press(PROPOSE)
    sqlite_desk.open("/run/new", by="bram").press("Goedkeuren")
    assert "Zulke saldi zijn er niet" in sqlite_desk.open("/balances", show="open").text()


def test_the_approver_sees_who_released_a_changed_iban_until_it_has_been_paid(desk):
    desk.two_outages().send(connection("C3", customer="K-C1"), customer(time="2026-05-01 00:00", iban=OTHER_IBAN))
    desk.open().follow("C1").press("Vrijgeven", reason="<b>called</b>")
    desk.send(customer(time="2026-05-02 00:00", iban=OTHER_IBAN, name="Renamed"))
    desk.open("/run/new").press(PROPOSE)
    approval = desk.open("/run/new", by="bram")
    listed = approval.text("released")
    assert "vrijgave: 2" in listed and "C3" in listed and "C2" not in listed and "<b>called</b>" in listed
    assert f"{OTHER_IBAN} Gewijzigd IBAN Vrijgegeven door anna" in listed
    approval.press("Goedkeuren").press("Deze ronde annuleren", reason="wrong day", never_sent="yes")
    assert desk.open("/run/new").text("released") == listed
    runs.pay(desk.ledger, TESTER)
    desk.send(outage("S3", "2026-03-10 06:00", 9))
    later = desk.open("/run/new")
    assert OTHER_IBAN in later.text() and not later.text("released")


def test_a_released_large_amount_is_listed_for_its_own_connection(sqlite_url):
    with Desk(sqlite_url, hold_above_cents=5000) as desk:
        desk.two_outages().open().follow("C2").press("Vrijgeven", reason="checked")
        listed = desk.open("/run/new").text("released")
        assert "vrijgave: 1" in listed and "C2" in listed and "Hoog bedrag" in listed
