"""A handler's steps from the made-up files in tests/inputs/tables to a ledger with outages."""

from pathlib import Path

from playwright.sync_api import expect

TABLES = Path(__file__).parents[1] / "inputs" / "tables"
# The last repair in repairs.csv lies before this.
AFTER_THE_REPAIRS = "2026-12-20T12:00:00+01:00"
# For the label of a drop-down list, the value to choose.
TENANT_CHOICES = {"Voorwaarden die gelden": "nl-warmtewet"}
REPAIR_CHOICES = {"Ketelhuis": "source", "Leiding": "network", "Pomp defect": "technical"}


def _send(page, button):
    """Waits until the answer has replaced what was shown."""
    page.evaluate("document.getElementById('upload').append(Object.assign(document.createElement('i'), {id: 'stale'}))")
    page.get_by_role("button", name=button, exact=True).click()
    expect(page.locator("#stale, .htmx-request, .htmx-settling")).to_have_count(0)


def choose_file(page, kind, path):
    """In a browser that is logged in."""
    page.goto(f"/desk/upload?kind={kind}")
    page.get_by_label("Bestand", exact=True).set_input_files(path)
    _send(page, "Bekijk vooraf")


def make_choices(page, choices):
    for label, value in choices.items():
        page.get_by_label(label, exact=True).select_option(value)
    _send(page, "Bekijk met deze keuzes")


def record(page):
    _send(page, "Vastleggen")
    expect(page.get_by_text("Het bestand is vastgelegd.")).to_be_visible()


def upload_tenants_and_repairs(page, look=lambda page: None):
    """`look` is called at each step, for instance `assert_accessible`."""
    for kind, name, choices in (("connections", "tenants", TENANT_CHOICES), ("outages", "repairs", REPAIR_CHOICES)):
        choose_file(page, kind, TABLES / f"{name}.csv")
        look(page)
        make_choices(page, choices)
        look(page)
        record(page)
