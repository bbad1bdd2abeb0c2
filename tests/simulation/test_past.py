"""`--known-at` for one connection or outage replays a slice of the log, and must answer as the whole would."""

from random import Random

import pytest

from application.ledger import Ledger
from application.payments import runs
from application.payments.bank_answers import record_answer
from application.replay import as_known_at
from application.upkeep.erasing import erase
from heatledger.demo.story import build, demo_settings
from heatledger.demo.world import made_up_iban
from projections.money.balances import balances
from projections.money.payments import payments
from projections.outages.entitlements import Selection, rows
from projections.outages.facts import connections
from projections.stages import MONEY, OUTAGES
from tests.simulation.past import LEDGERS, compare
from tests.support.events import TESTER, connection, customer, outage, retraction, send
from tests.support.money import rejection, settings_with_payer

ON_C1, ON_C2 = {"connections": ["C1"]}, {"connections": ["C2"]}


@pytest.mark.parametrize("kind", LEDGERS)
def test_a_slice_answers_as_the_whole_in_the_simulations(new_database, kind):
    assert kind(1, new_database, moments=2, each=1)["from a slice"]


def test_a_slice_answers_as_the_whole_in_the_demo(tmp_path):
    list(build(tmp_path / "demo"))
    with Ledger(demo_settings(tmp_path / "demo")) as ledger:
        assert compare(ledger, Random(0), moments=2, each=2)["from a slice"]


@pytest.fixture
def ledger(database_url):
    with Ledger(settings_with_payer(database_url)) as opened:
        yield opened


def and_later(ledger, *events):
    """Returns the moment before these."""
    with ledger.reading() as uow:
        [last] = uow.log.at([uow.position])
    send(ledger, *events, customer("K-later"))
    return last.recorded_at


def reasons_at(ledger, moment, name, home):
    with as_known_at(ledger, moment, only=Selection(name, home)) as uow:
        return [row.reason for row in rows(uow, Selection(name, home))]


def holds_at(ledger, moment, home):
    with as_known_at(ledger, moment, MONEY) as then:
        return [kind for found in balances.of_connections(then, [home]) for kind in found.kinds]


def test_a_few_connections_stand_in_for_a_whole_network(ledger):
    homes = [connection(f"C{n:03}", segment=f"G{n // 100}") for n in range(300)]
    send(ledger, homes, outage("A", "2025-01-01 06:00", 1, scope={"segments": ["G1"]}))
    send(ledger, outage("B", "2025-02-01 06:00", 10))
    with as_known_at(ledger, and_later(ledger), OUTAGES, Selection(connection="C250")) as uow:
        assert [row.amount_cents for row in rows(uow, Selection(connection="C250"))] == [3500]
        assert connections.sizes(uow.sql, [("network", "N1")]) == {("network", "N1"): 3}


@pytest.mark.parametrize("is_retracted", [False, True])
def test_history_counts_through_a_registration_that_no_longer_stands(ledger, is_retracted):
    earlier = outage("A", "2025-01-01 06:00", 1, scope={"segments": ["G2"]})
    send(ledger, connection(), wrong := connection("C2", segment="G2"), earlier, outage("B", "2025-02-01 06:00", 10))
    moment = and_later(ledger, retraction(wrong) if is_retracted else connection("C2", time="2021-01-01 00:00"))
    assert reasons_at(ledger, None, "B", "C1") == ["first-outage"]
    assert reasons_at(ledger, moment, "B", "C1") == ["compensation"]


def test_a_fault_in_the_building_counts_though_it_reached_only_a_neighbour(ledger):
    homes = connection("C0", segment="G2"), connection(building="B1"), connection("C2", building="B1", segment="G2")
    earlier = outage("A", "2025-01-01 06:00", 1, scope={"segments": ["G2"]}, location="building")
    send(ledger, homes, earlier, outage("B", "2025-02-01 06:00", 10))
    assert reasons_at(ledger, and_later(ledger), "B", "C1") == ["compensation"]


def test_an_overpayment_to_the_same_iban_holds_however_that_was_written(ledger):
    people = customer(), customer("K-C2", iban="nl91 abna-0417.1643\t00")
    send(ledger, connection(), connection("C2"), people, wrong := outage("A", "2025-02-01 06:00", 26, scope=ON_C2))
    runs.pay(ledger, TESTER)
    send(ledger, retraction(wrong[0]), outage("B", "2025-02-01 06:00", 26, scope=ON_C1))
    moment = and_later(ledger, outage("A", "2025-02-01 06:00", 26, scope=ON_C2))
    assert holds_at(ledger, moment, "C1") == ["paid-elsewhere"]


@pytest.mark.parametrize(("erased", "holds"), [("K-C2", ["perhaps-paid"]), ("K-C1", ["no-iban", "perhaps-paid"])])
def test_an_overpayment_holds_also_if_an_erasure_hides_the_iban(ledger, erased, holds):
    people = customer(), customer("K-C2")
    send(ledger, connection(), connection("C2"), people, wrong := outage("A", "2025-02-01 06:00", 26, scope=ON_C2))
    runs.pay(ledger, TESTER)
    erase(ledger, erased, TESTER, force=True)
    send(ledger, retraction(wrong[0]), outage("B", "2025-02-01 06:00", 26, scope=ON_C1))
    assert holds_at(ledger, and_later(ledger), "C1") == holds


def test_a_connection_that_came_after_the_run_is_held_only_while_that_run_counts(ledger):
    send(ledger, connection("C2"), customer("K-C2", iban=made_up_iban(2)), connection("C3"), customer("K-C3"))
    send(ledger, outage("A", "2025-02-01 06:00", 26))
    runs.pay(ledger, TESTER)
    with ledger.reading(MONEY) as uow:
        made = payments.of_connections(uow.sql, ["C2", "C3"])
    send(ledger, connection(), customer())
    moments = [and_later(ledger)]
    for payment in made:
        record_answer(ledger, rejection(payment.run, payment.payment), TESTER)
        moments.append(and_later(ledger))
    held = [holds_at(ledger, moment, "C1") for moment in moments]
    assert held == [["new-connection"], ["new-connection"], ["returned"]]


@pytest.mark.parametrize(("earlier", "holds"), [("2025-01-01 06:00", []), ("2023-01-01 06:00", ["rules-changed"])])
def test_a_debt_is_held_against_the_history_that_an_earlier_rulebook_looked_at(database_url, tmp_path, earlier, holds):
    def write(under_hours):
        rule = f"first_outage: {{article: art. 1, under_hours: {under_hours}, look_back_months: 12}}"
        (tmp_path / "own.yaml").write_text(
            f"id: own\ntitle: Own\nextends: nl-warmtewet\nversions:\n- {{from: 2020-01-01, {rule}}}\n"
        )

    write(24)
    with Ledger(settings_with_payer(database_url, rulebooks=str(tmp_path))) as ledger:
        send(ledger, connection(rulebook="own"), connection("C2"), customer("K-C2"))
        send(ledger, outage("A", earlier, 26, scope=ON_C2), outage("B", "2025-02-01 06:00", 10, scope=ON_C1))
        runs.pay(ledger, TESTER)
        write(1)
        assert holds_at(ledger, and_later(ledger), "C1") == ["no-iban", *holds]
