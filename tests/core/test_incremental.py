"""A late event redoes only what it touches."""

from collections import Counter

import pytest

from projections.outages import assessing, entitlements
from projections.outages.entitlements import Selection
from tests.support.events import connection, event, outage, retraction, send

STORM = outage("storm", "2025-02-01 06:00", 13, scope={"networks": ["big"]})
FIRST = outage("first", "2025-01-05 06:00", 1, scope={"networks": ["big"]})


@pytest.fixture
def assessed(ledger, monkeypatch):
    """Sends events to a ledger of two networks, and tells how many connections were assessed again for each outage."""
    homes = [connection(f"B{n}", network="big", segment=f"G{n % 30}", building=f"H{n // 5}") for n in range(300)]
    small = [outage(f"S{year}", f"{year}-03-01 06:00", 10) for year in (2020, 2022, 2024)]
    send(ledger, homes, connection(), FIRST, STORM, small)
    ledger.catch_up()
    counts, assess = Counter(), assessing.BulkAssessor.assess

    def counting(self, parts):
        counts.update(each.spell.fault.outage for own in parts.values() for each in own)
        return assess(self, parts)

    monkeypatch.setattr(assessing.BulkAssessor, "assess", counting)

    def after(*events):
        send(ledger, events)
        ledger.catch_up()
        return dict(counts)

    return after


def test_an_old_outage_redoes_only_the_twelve_months_after_it_in_its_own_network(assessed, ledger):
    assert assessed(outage("late", "2021-09-01 06:00", 1)) == {"late": 1, "S2022": 1}
    with ledger.reading() as uow:
        reasons = [row.reason for row in entitlements.rows(uow, Selection(connection="C1"))]
    assert reasons == ["first-outage", "compensation", "first-outage", "below-threshold"]


def test_a_storm_that_has_its_earlier_outage_does_not_care_about_another(assessed):
    assert assessed(outage("late", "2025-01-20 06:00", 1, scope={"connections": ["B7"]})) == {"late": 1}


def test_but_it_is_redone_when_that_earlier_outage_is_retracted(assessed):
    assert assessed(retraction(FIRST[0])) == {"storm": 300}


def test_a_move_redoes_one_connection_for_the_outages_after_it(assessed):
    assert assessed(connection("B7", network="big", customer="new", since="2025-01-20")) == {"storm": 1}


def test_a_stage_of_a_repair_redoes_its_own_segment(assessed):
    assert assessed(event("outage.restored", "storm", "2025-02-01 09:00", scope={"segments": ["G3"]})) == {"storm": 10}


def test_a_new_description_or_an_unrelated_reading_redoes_no_row(assessed):
    described = event(
        "outage.classified", "storm", "2025-03-01 00:00", location="network", cause="technical", description="x"
    )
    assert assessed(described, event("temperature.observed", "260", "2025-02-01 07:00", celsius=3)) == {}


@pytest.mark.parametrize("selection", [Selection(), Selection(status="owed"), Selection(year=2025), Selection("storm")])
def test_pages_of_rows_add_up_to_the_whole_list(assessed, ledger, selection):
    with ledger.reading() as uow:
        whole, paged = list(entitlements.keyed_rows(uow, selection)), []
        while page := list(entitlements.keyed_rows(uow, selection, paged[-1][0] if paged else None, 77)):
            paged += page
    assert paged == whole and len(whole) >= 300
