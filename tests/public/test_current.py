import pytest

from projections.reports.current import at_postcode
from tests.public.supplier import announcement
from tests.support.events import connection, event, outage, send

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
