import pytest

from heatledger.documents.layout import MEDIA_TYPES
from heatledger.web.public import number_to_dial
from tests.public.supplier import PRIVATE, text_of

BROWSER = {"Accept": "text/html"}


def test_the_public_gets_the_latest_edition_and_can_still_read_earlier_ones(site):
    client = site.client()
    latest, first = (client.get(f"/api/register/2025{query}").json() for query in ("", "?edition=1"))
    assert [(found["edition"], found["totals"]["outages"]) for found in (latest, first)] == [(2, 11), (1, 5)]
    assert client.get("/register/2025/json?edition=1").json() == first
    assert client.get("/register").headers["location"] == "/register/2025"


@pytest.mark.parametrize(
    "path",
    [
        "/api/register/2026",
        "/api/register/2025?edition=3",
        "/register/2026",
        "/register/2026/pdf",
        "/register/2025?edition=3",
        "/register/2025/csv?edition=0",
        "/register/2025/doc",
        "/register/last-year",
        "/register/2025?page=2",
        "/static/templating.py",
    ],
)
def test_what_is_not_published_is_not_found(site, path):
    assert site.client().get(path).status_code == 404


@pytest.mark.parametrize("form", ["page", *MEDIA_TYPES])
def test_nothing_public_holds_personal_data_or_a_change_that_is_not_published(site, form):
    answer = site.client().get("/register/2025" if form == "page" else f"/register/2025/{form}")
    text = text_of(answer.content, form)
    assert "FEB" in text
    assert [secret for secret in (*PRIVATE, "UNPUBLISHED") if secret in text] == []


def test_current_outages_are_public_only_if_the_supplier_turns_that_on(site, empty_site):
    assert empty_site.client().get("/outages?postcode=9999").status_code == 404
    assert "/outages" not in empty_site.client().get("/").text
    page = site.client().get("/outages?postcode=9999").text
    assert "gaande" in page and [secret for secret in PRIVATE if secret in page] == []


def test_the_site_opens_on_the_postcode_check_only_if_that_is_on(site, empty_site):
    assert site.client().get("/?lang=en").headers["location"] == "/outages?lang=en"
    assert "Er is nog niets gepubliceerd" in empty_site.client().get("/").text


def test_without_postcodes_nobody_is_told_that_all_is_well_or_that_they_live_elsewhere(serve, tmp_path):
    with serve(f"sqlite:///{tmp_path}/ledger.db", public_outages=True, supplier_contact="Postbus <1>") as server:
        page = server.client().get("/outages?postcode=1234AB").text
    assert "nog niet op postcode opzoeken" in page and "buiten ons gebied" not in page and "geen storing" not in page
    assert "Postbus &lt;1&gt;" in page and "tel:" not in page


@pytest.mark.parametrize(
    ("phone", "dialled"),
    [
        ("0800-0000", "08000000"),
        ("(010) 000 00 00", "0100000000"),
        ("+31 (0)10 000 00 00 (24 uur)", "+31100000000"),
        ("0800 0000 (gratis, 24/7)", "08000000"),
        ("0800 0000 of 0900 0000", None),
        ("010 000 00 00 - 020 000 00 00", None),
        ("-", None),
    ],
)
def test_only_what_is_plainly_one_number_becomes_a_link(phone, dialled):
    assert number_to_dial(phone) == dialled


@pytest.mark.parametrize("path", ["/register/2025", "/register/2026", "/nowhere", "/api/outages"])
def test_every_answer_has_a_strict_security_policy(site, path):
    headers = site.client().get(path, headers=BROWSER).headers
    policy = headers["content-security-policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    assert headers["x-content-type-options"] == "nosniff"


def test_a_browser_gets_errors_as_pages_and_a_program_as_problem_documents(site):
    client = site.client()
    assert "Pagina niet gevonden" in client.get("/nowhere", headers=BROWSER).text
    assert client.get("/nowhere").json()["status"] == 404
    assert client.get("/api/register/2026", headers=BROWSER).json()["status"] == 404
    refused = client.post("/register/2025", headers=BROWSER)
    assert (refused.status_code, refused.headers["allow"]) == (405, "GET") and "Fout 405" in refused.text


def test_a_filter_that_does_not_exist_is_refused_by_name(site):
    answer = site.client().get("/register/2025?band=long&lang=en")
    assert answer.status_code == 400 and "“band”" in answer.text
