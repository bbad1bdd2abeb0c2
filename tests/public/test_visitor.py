"""A visitor, in a real browser."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.public.supplier import HOSTILE, text_of
from tests.support.browser import DESKTOP, PHONE, assert_accessible, serious_violations, tab_to, visit


@pytest.fixture
def page(chromium, site):
    with visit(chromium, site.url) as opened:
        yield opened


def listed(page):
    return page.locator("#outages tbody th:visible")


def choose(page, label, option):
    page.get_by_label(label, exact=True).select_option(label=option)


def saved(page, name, folder):
    with page.expect_download() as waiting:
        page.get_by_role("link", name=name).click()
    waiting.value.save_as(path := Path(folder, waiting.value.suggested_filename))
    return path


def filters_narrow_the_list_and_the_charts(page):
    choose(page, "Net", "Noord")
    expect(listed(page)).to_have_text(["JAN", "FEB", "MAY Gepland"])
    choose(page, "Duur", "8 tot 24 uur")
    choose(page, "Soort", "Ongepland")
    expect(listed(page)).to_have_text(["FEB"])
    expect(page.get_by_role("heading", name="Storingen: 1 van 5")).to_be_visible()
    months = page.locator("[data-chart=month]")
    expect(months.get_by_role("img", name="jan: 0; feb: 1; mrt: 0")).to_be_visible()
    assert [round(bar.evaluate("bar => bar.getBBox().height")) for bar in months.locator(".bar").all()[:2]] == [0, 156]
    choose(page, "Oorzaak", "Veroorzaakt door derden")
    choose(page, "Maand", "Maart")
    expect(page.get_by_text("Geen enkele storing past")).to_be_visible()
    page.get_by_text("Wis", exact=True).click()
    expect(listed(page)).to_have_count(5)


def test_a_visitor_opens_an_earlier_edition_filters_it_and_downloads_it(page, tmp_path):
    page.goto("/register")
    expect(page).to_have_title("Storingsregister 2025 · Proefwarmte")
    page.get_by_role("link", name="Editie 1").click()
    expect(page.get_by_text("Deze editie is later gecorrigeerd")).to_be_visible()
    filters_narrow_the_list_and_the_charts(page)
    pdf = saved(page, "PDF", tmp_path)
    assert pdf.name == "storingsregister-2025-editie-1.pdf" and "€ 335,00" in text_of(pdf.read_bytes(), "pdf")


def test_the_self_contained_file_filters_without_a_server(chromium, page, tmp_path):
    page.goto("/register/2025?edition=1")
    file = saved(page, "HTML-bestand", tmp_path).as_uri()
    with visit(chromium, file, offline=True) as alone:
        alone.goto(file)
        filters_narrow_the_list_and_the_charts(alone)
        assert_accessible(alone)


def test_a_long_year_comes_in_pages_on_the_site_and_in_the_file(chromium, page, tmp_path):
    page.goto("/register/2024")
    expect(listed(page)).to_have_count(50)
    for first in ("M050", "M100"):
        page.get_by_role("link", name="Volgende").click()
        expect(listed(page).first).to_have_text(first)
    file = saved(page, "HTML-bestand", tmp_path).as_uri()
    with visit(chromium, file) as alone:
        alone.goto(file)
        for count in (50, 100):
            expect(listed(alone)).to_have_count(count)
            alone.get_by_role("button", name="Toon meer").click()
        expect(listed(alone)).to_have_count(120)


def test_english_stays_on_and_keeps_the_filters_and_going_back_undoes_one(page):
    page.goto("/register/2025")
    choose(page, "Net", "Zuid")
    expect(listed(page)).to_have_count(2)
    page.go_back()
    expect(listed(page)).to_have_count(11)
    expect(page.get_by_label("Net", exact=True)).to_have_value("")
    choose(page, "Net", "Zuid")
    expect(listed(page)).to_have_count(2)
    page.get_by_role("link", name="English").click()
    expect(page.get_by_role("heading", name="Outages: 2 of 11")).to_be_visible()
    page.get_by_role("link", name="2024").click()
    expect(page.locator("h1")).to_have_text("Outage register 2024")


def test_the_register_works_by_keyboard_on_a_phone(chromium, site):
    with visit(chromium, site.url, width=PHONE) as page:
        page.goto("/register/2024")
        tab_to(page, page.get_by_role("link", name="Naar de inhoud"), 1)
        page.keyboard.press("Enter")
        tab_to(page, month := page.get_by_label("Maand", exact=True))
        page.keyboard.type("Feb")
        expect(page.locator("#outages summary")).to_have_count(29)
        expect(month).to_be_focused()
        expect(page.get_by_role("status")).to_have_text("Storingen: 29 van 120")
        tab_to(page, page.get_by_role("link", name="Excel"))
        with page.expect_download() as waiting:
            page.keyboard.press("Enter")
        assert waiting.value.suggested_filename.endswith(".xlsx")


def test_the_filters_work_without_scripts(chromium, site):
    with visit(chromium, site.url, java_script_enabled=False) as page:
        page.goto("/register/2025")
        choose(page, "Net", "Zuid")
        page.get_by_role("button", name="Toon").click()
        expect(listed(page)).to_have_text(["JUN", "NOV"])


def test_a_filter_that_the_server_refuses_shows_the_error_and_no_empty_list(page):
    page.goto("/register/2025")
    page.get_by_label("Net", exact=True).evaluate("field => field.add(new Option('Gone'))")
    choose(page, "Net", "Gone")
    expect(page.locator("h1")).to_have_text("Dit verzoek klopt niet")


def test_a_script_in_a_name_stays_text_and_can_be_filtered_on(page):
    page.goto("/register/2025")
    choose(page, "Net", HOSTILE[0])
    expect(listed(page)).to_have_text([HOSTILE[0]])
    expect(page).to_have_title("Storingsregister 2025 · Proefwarmte")


def test_a_wrong_postcode_is_kept_with_its_error_and_a_right_one_shows_the_outage(page):
    page.goto("/outages")
    field = page.get_by_label("Postcode")
    field.fill('99"><b>')
    field.press("Enter")
    expect(field).to_have_accessible_description(
        "Bijvoorbeeld 1234 AB, of alleen de vier cijfers. Vul vier cijfers in, met of zonder twee letters."
    )
    expect(field).to_have_value('99"><b>')
    assert_accessible(page)
    field.fill("9999 zz")
    field.press("Enter")
    expect(page.get_by_role("article")).to_contain_text(HOSTILE[0])
    assert_accessible(page)


def test_a_resident_lands_on_the_postcode_check_and_finds_last_weeks_outage_and_whom_to_call(chromium, site):
    with visit(chromium, site.url, width=PHONE, java_script_enabled=False) as page:

        def search(postcode):
            page.get_by_label("Postcode").fill(postcode)
            page.get_by_role("button", name="Zoek").click()

        page.goto("/")
        expect(page.get_by_role("navigation").get_by_role("link").first).to_have_text("Actuele storingen")
        expect(page.get_by_role("link", name="Bel +31")).to_have_attribute("href", "tel:+31000000000")
        search("1234 AB")
        expect(page.locator("#found")).to_contain_text("1234 AB lijkt buiten ons gebied te liggen")
        expect(page.locator("#recent")).to_have_count(0)
        search("9999 AA")
        expect(page.locator("#found")).to_contain_text("We leveren wel in 9999")
        page.get_by_role("link", name="Bekijk heel 9999").click()
        expect(page.locator("#recent dd")).to_have_text([re.compile("25 mei.*09:00"), re.compile("25 mei.*12:00")])


def test_on_a_phone_the_register_is_short_and_taps_open_all_that_a_desktop_shows(chromium, site):
    with visit(chromium, site.url, width=PHONE, java_script_enabled=False) as page:
        content = page.locator("main :is(tbody th, td:not(.gist), dd, p, svg):visible")
        page.goto("/register/2024")
        expect(page.locator("#outages summary:visible")).to_have_count(50)
        assert page.locator("body").bounding_box()["height"] < 4500
        page.goto("/register/2025?edition=1")
        folded = content.all_text_contents()
        page.emulate_media(media="print")
        expect(listed(page)).to_have_count(5)
        expect(page.locator("#networks table")).to_be_visible()
        page.emulate_media(media="screen")
        page.set_viewport_size({"width": DESKTOP, "height": 900})
        everything = content.all_text_contents()
        expect(page.locator("summary:visible")).to_have_count(0)
        page.set_viewport_size({"width": PHONE, "height": 900})
        for summary in page.locator("summary").all():
            summary.click()
        assert folded != everything == content.all_text_contents()


@pytest.mark.parametrize(
    "path",
    [
        "/outages?postcode=9999AA&lang=en",
        "/register/2025",
        "/register/2025?edition=1&lang=en",
        "/register/2023",
        "/nowhere",
    ],
)
def test_pages_are_accessible_and_fit_a_phone(page, path):
    page.goto(path)
    assert_accessible(page)


def test_the_regulators_report_opens_by_keyboard_and_fits_a_phone(chromium, site, tmp_path):
    file = tmp_path / "report.html"
    file.write_bytes(site.client("regulator").get("/api/reports/2025?format=html").content)
    with visit(chromium, file.as_uri()) as page:
        page.goto(file.as_uri())
        tab_to(page, page.get_by_text("Toon de lijst (12)"))
        page.keyboard.press("Enter")
        expect(listed(page)).to_have_count(12)
        assert_accessible(page)


def test_before_any_publication_the_site_says_so(chromium, empty_site):
    with visit(chromium, empty_site.url) as page:
        page.goto("/")
        expect(page.get_by_text("Er is nog niets gepubliceerd")).to_be_visible()
        assert_accessible(page)


def test_the_accessibility_check_finds_a_field_without_a_label(page):
    page.set_content("<html lang='en'><title>Poor</title><input></html>")
    assert [found.partition(":")[0] for found in serious_violations(page)] == ["label"]
