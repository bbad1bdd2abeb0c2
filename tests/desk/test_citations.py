import pytest

from tests.support.events import connection, event


@pytest.mark.parametrize(
    ("rulebook", "label"),
    [
        ("fluvius-heat", "nalatigheid, een zware fout, opzet of bedrog van onze kant (Fluvius art. 14.3)"),
        ("four-energy-2022", "opzet of bewuste roekeloosheid van onze kant (Four Energy art. 16.4)"),
        ("nl-warmtewet", "opzet of grove schuld van onze kant"),
    ],
)
def test_the_decision_form_says_what_gross_fault_means_under_these_terms(sqlite_desk, rulebook, label):
    damage = event("claim.submitted", "L", "2026-02-12 12:00", kind="damage", connection="C1", property_cents=9000)
    sqlite_desk.send(connection(rulebook=rulebook), damage)
    assert label in sqlite_desk.open("/claim", id="L").text()


def test_the_day_of_discovery_is_entered_checked_and_corrected(sqlite_desk):
    sqlite_desk.send(connection(rulebook="fluvius-heat"))
    typed = {"kind": "complaint", "connection": "C1", "claim": "L", "arose_on": "1-1-2026", "received_on": "12-2-2026"}
    form = sqlite_desk.open("/claim/new")
    for wrong in ("31-12-2025", "13-2-2026", "soon"):
        assert form.press("Claim vastleggen", discovered_on=wrong, **typed).error("discovered_on")
    page = form.press("Claim vastleggen", discovered_on="10-2-2026", **typed)
    assert "Ze kwam op tijd" in page.text() and "ontdekking, op 10 februari 2026" in page.text()
    correction = sqlite_desk.open("/claim/correct", id="L")
    assert correction.value("discovered_on") == "10-2-2026"
    page = correction.press("Correctie vastleggen", discovered_on="2-2-2026")
    assert "Ze kwam te laat" in page.text() and "2 februari 2026" in page.text("events")
