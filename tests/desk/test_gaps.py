"""Missed messages on the desk."""

from application.intake import gaps
from domain.events.gaps import RecordsMissed

WARNING = "berichten van een ander systeem gemist"


def test_today_and_a_runs_preview_warn_until_a_handler_acknowledges_each_gap(desk):
    gaps.note(desk.two_outages().ledger, RecordsMissed("events", 0, 10, 2005, "expired"))
    assert WARNING in desk.open("/run/new").text()
    page = desk.open().follow("Gemiste berichten")
    assert "verlopen" in page.text() and "1.995" in page.text()
    assert page.press("Afhandelen", **{"gap-1": "yes"}).error("reason")
    assert "Vink de hiaten aan" in page.press("Afhandelen", reason="Opnieuw gestuurd").text()

    gaps.note(desk.ledger, RecordsMissed("events", 1, 0, 900, "new-group"))
    ticked = {"gap-1": "yes", "reason": "<b>Opnieuw</b> gestuurd"}
    after = page.press("Afhandelen", **ticked)
    assert "anna <b>Opnieuw</b> gestuurd" in after.text("acknowledged")
    assert page.press("Afhandelen", **ticked).status >= 400
    assert WARNING in desk.open().text()

    assert "geen hiaat open" in after.press("Afhandelen", **{"gap-2": "yes"}, reason="Niet nodig").text()
    assert WARNING not in desk.open().text() + desk.open("/run/new").text()
