from datetime import timedelta

import pytest

from projections.reports.current import at_postcode, recently_at_postcode, served
from tests.conftest import NOW
from tests.public.supplier import announcement
from tests.support.events import at, connection, event, outage, send

STREET, WHOLE = {"postcodes": ["1234AB"]}, {"networks": ["N1"]}


@pytest.fixture
def shown(ledger):
    homes = {"A": "1234 AB", "B": "1234ab", "C": "1234 CD", "D": "5678 EF"}
    send(ledger, [connection(name, postcode=code, building=f"house-{name}") for name, code in homes.items()])

    def look(postcode):
        with ledger.reading() as uow:
            return [summary.outage for summary in at_postcode(uow, postcode)]

    return look


def work(name, day, scope):
    return announcement(name, "2026-05-01 09:00", f"{day}T08:00", f"{day}T18:00", scope=scope)


def test_a_postcode_shows_what_is_running_there_and_then_what_is_announced(ledger, shown):
    send(ledger, work("NEXT", "2026-06-10", WHOLE), outage("NOW", "2026-06-01 09:00", None, scope=STREET))
    send(ledger, work("PAST", "2026-05-20", WHOLE), outage("OVER", "2026-05-25 09:00", 3))
    assert (shown("1234AB"), shown("1234"), shown("5678EF")) == (["NOW", "NEXT"], ["NOW", "NEXT"], ["NEXT"])
    assert shown("9999") == []


def test_a_street_that_is_restored_no_longer_shows_the_outage(ledger, shown):
    send(ledger, outage("NOW", "2026-06-01 09:00", None))
    send(ledger, event("outage.restored", "NOW", "2026-06-01 10:00", scope=STREET))
    assert (shown("1234AB"), shown("1234CD")) == ([], ["NOW"])


def test_what_concerns_a_single_household_is_never_shown(ledger, shown):
    send(
        ledger,
        outage("ONE", "2026-06-01 09:00", None, scope={"connections": ["A"]}, location=None),
        outage("INDOOR", "2026-06-01 09:00", None, scope=STREET, location="indoor"),
        outage("CUT-OFF", "2026-06-01 09:00", None, scope=STREET, cause="agreed"),
        work("VISIT", "2026-06-10", {"connections": ["A"], "buildings": ["house-A"]}),
        work("TWO-HOMES", "2026-06-10", {"connections": ["A", "D"]}),
    )
    assert shown("1234AB") == ["TWO-HOMES"]


def recent(ledger, postcode):
    with ledger.reading() as uow:
        return {past.summary.outage: past.ended for past in recently_at_postcode(uow, postcode)}


def test_what_ended_in_the_last_30_days_is_shown_with_the_last_first(ledger, shown):
    edge = at(NOW) - timedelta(days=30)
    send(
        ledger,
        outage("TOO-OLD", edge - timedelta(hours=2, minutes=1), 2),
        outage("JUST", edge - timedelta(hours=1), 1),
        outage("STREET", "2026-05-25 09:00", 3, scope=STREET),
        outage("RUNNING", "2026-06-01 09:00", None),
    )
    assert (list(recent(ledger, "1234AB")), list(recent(ledger, "5678"))) == (["STREET", "JUST"], ["JUST"])


def test_an_outage_is_over_for_a_street_when_that_street_is_restored(ledger, shown):
    send(ledger, outage("NOW", "2026-06-01 09:00", None))
    send(ledger, event("outage.restored", "NOW", "2026-06-01 10:00", scope=STREET))
    assert (recent(ledger, "1234AB"), recent(ledger, "1234")) == ({"NOW": at("2026-06-01 10:00")}, {})


def test_the_past_of_a_single_household_is_never_shown(ledger, shown):
    send(
        ledger,
        outage("ONE", "2026-05-20 09:00", 2, scope={"connections": ["A"]}),
        outage("INDOOR", "2026-05-21 09:00", 2, scope=STREET, location="indoor"),
        outage("CUT-OFF", "2026-05-22 09:00", 2, scope=STREET, cause="agreed"),
        outage("TWO-HOMES", "2026-05-23 09:00", 2, scope=STREET),
    )
    assert list(recent(ledger, "1234AB")) == ["TWO-HOMES"]


def test_a_postcode_is_outside_the_area_only_if_its_digits_are_unknown_and_others_are_known(ledger):
    def answers():
        with ledger.reading() as uow:
            return [served(uow, code) for code in ("1234AB", "1234", "1234ZZ", "5678EF", "5678")]

    send(ledger, connection("A"), connection("GONE", postcode="5678 EF", active=False))
    assert set(answers()) == {"no-postcodes"}
    send(ledger, connection("B", postcode="1234 ab"))
    assert answers() == ["yes", "yes", "area-only", "no", "no"]
