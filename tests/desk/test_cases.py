"""A claim as a case: decided in two steps, owned, noted, corrected and withdrawn."""

import pytest

from application.payments import runs
from application.upkeep.verifying import verify
from domain.claims.claim import Claim
from projections.money.balances import balances
from projections.money.claims import claims
from projections.stages import MONEY
from tests.desk.a_claim import CORRECT, DECIDE, NOTE, PREVIEW, WITHDRAW, case, damage, with_a_claim
from tests.support.events import TESTER, connection, customer, event, outage, retraction


def grant(desk, name="L"):
    return case(desk, name).press(PREVIEW, reason="Photos seen").press(DECIDE)


def money(desk):
    with desk.ledger.reading(MONEY) as uow:
        return [(line.customer, line.balance_cents, line.state) for line in balances.lines(uow)]


def test_a_decision_first_shows_what_is_paid_to_whom_and_how_the_terms_cut_it(desk):
    before, form = with_a_claim(desk).head(), case(desk)
    assert form.press(PREVIEW, reason="x", property_cents="5", amount_cents="9").error("amount_cents")
    assert "uitzondering" in form.press(PREVIEW, reason="x", amount_cents="9").text()
    preview = form.press(PREVIEW, reason="Photos seen")
    for words in ("J. de Vries", "NL91ABNA0417164300", "tot € 1.400,00 per klant", "€ 0,00 → € 1.400,00"):
        assert words in preview.text()
    assert preview.press("Aanpassen").value("reason") == "Photos seen"
    assert (desk.head(), money(desk)) == (before, [])
    preview.press(DECIDE)
    assert money(desk) == [("K-C1", 140000, "open")]


def test_a_decision_is_not_recorded_if_another_claim_has_changed_its_amount_since_the_preview(sqlite_desk):
    with_a_claim(sqlite_desk).send(damage("earlier", "2026-02-11 12:00", property_cents=100000))
    preview = case(sqlite_desk).press(PREVIEW, reason="Photos seen")
    grant(sqlite_desk, "earlier")
    before, stale = sqlite_desk.head(), preview.press(DECIDE)
    assert (stale.status, sqlite_desk.head()) == (409, before)
    assert "komt uit op € 400,00" in stale.press(PREVIEW).text()


def test_work_on_a_case_leaves_its_decision_and_an_open_form_alone(desk):
    def assessed():
        with desk.ledger.reading(MONEY) as uow:
            return claims.one(uow.sql, "L"), uow.load(Claim, "L").version, money(desk)

    preview = case(with_a_claim(desk)).press(PREVIEW, reason="Photos seen")
    case(desk, by="bram").press("Op wachten zetten", awaited="The invoice")
    assert "wacht op de klant" in desk.open("/claims").text()
    assert "wacht op de klant" not in preview.press(DECIDE).text("handling")
    decided, before, page = assessed(), desk.head(), case(desk)
    assert page.press(NOTE, note=" ").error("note")
    for _ in range(2):
        page.press(NOTE, note="Called her")
    page.press("Toewijzen", owner="bram")
    page.press("Bijlage toevoegen", {"file": ("a.pdf", b"%PDF-1.7")})
    assert (assessed(), desk.head()) == (decided, before + 3)
    desk.ledger.rebuild()
    assert assessed() == decided and decided[2] == [("K-C1", 140000, "open")]


def test_my_cases_are_those_that_i_own_by_deadline_with_names_and_addresses(desk):
    days = {"A": 20, "B": 15, "other": 10}
    with_a_claim(desk).send(
        [event("claim.submitted", n, f"2026-02-{d} 12:00", kind="complaint", connection="C1") for n, d in days.items()]
    )
    desk.user("bram"), desk.user("rita", "regulator")
    for name, owner in (("A", "anna"), ("B", "bram"), ("B", "anna"), ("other", "anna"), ("other", "")):
        case(desk, name).press("Toewijzen", owner=owner)
    assert case(desk).press("Toewijzen", owner="rita").error("owner")
    mine = desk.open("/claims", show="mine")
    assert [each["text"] for each in mine.links if each["href"].startswith("/desk/claim?")] == ["B", "A"]
    assert "J. de Vries Dorpsstraat 1, Zeist C1" in mine.text()
    assert "geen claim op u" in desk.open("/claims", by="bram", show="mine").text()


def test_a_paid_claim_that_is_withdrawn_is_overpaid_and_is_not_paid_twice_when_reopened(desk):
    grant(with_a_claim(desk))
    run, _ = runs.pay(desk.ledger, TESTER)
    form = case(desk).follow("Intrekken")
    assert "€ 1.400,00 te veel betaald" in form.text() and money(desk)[0][1] == 0
    before, page = desk.head(), [form.press(WITHDRAW, reason="The insurer paid") for _ in range(2)][-1]
    assert (desk.head(), money(desk)) == (before + 1, [("K-C1", -140000, "overpaid")])
    assert "ingetrokken" in page.text("explanation") and not page.offers(PREVIEW)
    assert f"€ 1.400,00 zit in betaalronde {run}" in page.text("events") and "The insurer paid" in page.text("events")
    # Neither an old submission that comes late nor another system's decision reopens it.
    desk.send(damage(time="2026-02-11 12:00"), event("claim.decided", "L", desk.now, outcome="granted", reason="x"))
    assert money(desk) == [("K-C1", -140000, "overpaid")]
    assert "nog geen besluit" in case(desk).follow("Heropenen").press(CORRECT).text("explanation")
    grant(desk)
    assert money(desk)[0][1] == 0 and verify(desk.ledger).problems == []


def test_withdrawing_an_award_of_nothing_holds_the_row_that_it_replaced(sqlite_desk):
    stated = event("claim.submitted", "L", "2026-02-12 12:00", kind="compensation", connection="C1", outage="S2")
    sqlite_desk.two_outages().send(stated)
    case(sqlite_desk).press(PREVIEW, reason="Paid in cash", amount_cents="0").press(DECIDE)
    case(sqlite_desk).follow("Intrekken").press(WITHDRAW, reason="A mistake")
    assert ("K-C1", 5500, "held") in money(sqlite_desk)
    sqlite_desk.send(retraction(stated))
    with sqlite_desk.ledger.reading(MONEY) as uow:
        assert [name for name, _ in claims.waiting(uow.sql)] == ["L"]


def test_terms_that_pay_only_on_a_claim_do_not_count_one_that_is_withdrawn(sqlite_desk):
    asked = event("claim.submitted", "L", "2026-02-12 12:00", kind="compensation", connection="C1", outage="S")
    sqlite_desk.send(connection(rulebook="boex-2014", station="260"), customer(), outage("S", "2026-02-10 06:00", 30))
    sqlite_desk.send(asked, event("temperature.observed", "260", "2026-02-10 07:00", celsius=2))
    runs.pay(sqlite_desk.ledger, TESTER)
    case(sqlite_desk).follow("Intrekken").press(WITHDRAW, reason="Not hers")
    assert [state for *_, state in money(sqlite_desk)] == ["overpaid"] and verify(sqlite_desk.ledger).problems == []
    assert "€ 155,00 te hoog" in sqlite_desk.open("/why", outage="S", connection="C1", full="1").text()


@pytest.mark.parametrize(
    ("typed", "shown", "stands"),
    [
        ({"text": "burst pipe"}, "frozen pipe → burst pipe", True),
        ({"property_cents": "200"}, "Zaakschade: € 2.000,00 → € 200,00", False),
        ({"received_on": "20-2-2026"}, "Ontvangen 20 februari 2026", False),
        ({"received_on": "11-2-2026"}, "Ontvangen 11 februari 2026", False),
    ],
)
def test_only_a_correction_of_the_customers_words_leaves_the_decision_standing(sqlite_desk, typed, shown, stands):
    grant(with_a_claim(sqlite_desk))
    form = case(sqlite_desk).follow("Corrigeren")
    first, before = form.press(CORRECT, **typed), sqlite_desk.head()
    assert shown in first.text() and money(sqlite_desk) == [("K-C1", 140000, "open")] * stands
    assert (form.press(CORRECT, **typed).status, form.press(CORRECT, text="stale").status) == (200, 409)
    assert sqlite_desk.head() == before


def test_a_paid_claim_that_is_corrected_to_another_customer_is_held(sqlite_desk):
    grant(with_a_claim(sqlite_desk))
    runs.pay(sqlite_desk.ledger, TESTER)
    sqlite_desk.send(customer("K2", iban="NL20INGB0001234567"))
    case(sqlite_desk).follow("Corrigeren").press(CORRECT, customer="K2", despite_payment="yes")
    assert "wordt aangehouden" in case(sqlite_desk).press(PREVIEW, reason="Hers").text("balance")
    grant(sqlite_desk)
    assert sorted(money(sqlite_desk)) == [("K-C1", -140000, "overpaid"), ("K2", 140000, "held")]


def test_the_command_line_withdraws_and_reopens_a_claim(sqlite_cli, sqlite_desk):
    with_a_claim(sqlite_desk)
    assert "withdrawn" in sqlite_cli("claims", "withdraw", "L", "--reason", "By phone").out
    assert "was withdrawn" in sqlite_cli("claims", "decide", "L", "--outcome", "granted", "--reason", "x", code=1).err
    again = "L", "--again", "--kind", "complaint", "--connection", "C1", "--received-on", "2026-02-12"
    assert "undecided" in sqlite_cli("claims", "submit", *again).out


def test_only_admins_see_who_did_what_a_step_to_a_line(desk):
    with_a_claim(desk).send([connection(f"X{n}") for n in range(40)])
    for n in range(25):
        case(desk).press(NOTE, note=f"Private {n}")
    desk.user("root", "admin")
    first = desk.open("/activity", by="root")
    assert first.text().count("anna Notitie: L") == 25 and "Private" not in first.text()
    rest = first.follow("Volgende").text()
    assert "Aansluiting geregistreerd (40 ×)" in rest and "Storing gemeld: S" in rest and "Notitie" not in rest
    assert (desk.open("/activity").status, desk.open("/activity", by="root", after="x").status) == (403, 422)


def test_a_claim_that_was_entered_twice_says_so_before_it_is_decided(sqlite_desk):
    damage = {"kind": "damage", "connection": "C1", "property_cents": 30_000}
    with_a_claim(sqlite_desk).send([event("claim.submitted", name, "2026-03-01 12:00", **damage) for name in "XY"])
    page = case(sqlite_desk, "Y")
    assert all("lijkt op: X" in each.text() for each in (page, page.press("Bekijk wat er wordt betaald", reason="Ja")))
    case(sqlite_desk, "X").follow("Intrekken").press(WITHDRAW, reason="Dubbel")
    assert "lijkt op" not in case(sqlite_desk, "Y").text()


def test_correcting_a_claim_that_was_paid_needs_a_tick(sqlite_desk):
    asked = event("claim.submitted", "X", "2026-03-01 12:00", kind="damage", connection="C1", property_cents=30_000)
    sqlite_desk.send(connection(), customer(), connection("C2"), asked)
    sqlite_desk.send(event("claim.decided", "X", "2026-03-02 12:00", outcome="granted", reason="Seen"))
    runs.pay(sqlite_desk.ledger, TESTER)
    refused = case(sqlite_desk, "X").follow("Corrigeren").press("Correctie vastleggen", connection="C2")
    assert refused.error("despite_payment") and "al € 300,00 betaald" in refused.text()
    assert refused.press("Correctie vastleggen", despite_payment="yes").status == 200
