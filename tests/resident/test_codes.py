"""What a code opens, and what it does not."""

from datetime import date, timedelta
from io import BytesIO

import pytest
from fastapi.routing import iter_route_contexts
from msgspec.structs import replace
from pypdf import PdfReader
from sqlalchemy import select

from application.casework import case_files
from application.letters.invitations import withdraw_codes
from application.letters.letter import as_pdf
from application.letters.writing import write_for_outage
from application.resident import entering
from application.upkeep.backup import export, restore
from application.upkeep.erasing import erase
from domain.rules.longest_term import last_day_of_any_term
from infra.database import desk_tables, tables
from infra.files.rulebook_files import load_rulebooks
from tests.desk.a_claim import PHOTO
from tests.desk.client import Page
from tests.desk.conftest import Desk
from tests.resident.conftest import POSTCODE, Site, complain, home, person
from tests.support.events import TESTER, event, outage

ENTRANCE = "Open mijn pagina"


def test_case_spaces_and_dashes_do_not_matter(site):
    code = site.neighbours().code()
    page = site.enter(f" {code.lower().replace('-', ' ').replace('0', 'o').replace('1', 'l')} ", "9999-ab")
    assert "Bewoner 1 · Proeflaan 1" in page.text() and "U krijgt € 115,00" in page.text()
    assert code == site.code() != site.code(2)


def test_every_kind_of_failure_gets_the_same_answer(sqlite_site):
    site = sqlite_site.neighbours()
    site.send(home(3), person(3), home(4), person(4))
    right, withdrawn, erased, expired = (site.code(n) for n in (1, 2, 3, 4))
    withdraw_codes(site.ledger, "K2", TESTER)
    erase(site.ledger, "K3", TESTER, force=True)
    tries = [site.enter(code) for code in ("", "\0é", "7KQ4-M2XD-9HTB-RC5W", withdrawn, erased)]
    tries += [site.enter(right, "1111 AA") for _ in range(entering.MOST_FOR_CODE)] + [site.enter(right)]
    site.now += entering.THROTTLE_LASTS
    assert site.enter(right).status == 200
    site.now += timedelta(days=366)
    tries.append(site.enter(expired))
    assert len({(page.status, page.text(), "set-cookie" in page.response.headers) for page in tries}) == 1
    assert site.code(4) != expired and site.page_of(4).status == 200


def test_wrong_tries_from_one_network_are_limited_across_servers(site, database_url, monkeypatch):
    monkeypatch.setattr(entering, "MOST_FOR_ADDRESS", 2)
    code, here = site.neighbours().code(), {"client": ("::1", 1)}
    assert [site.enter(each, **here).status for each in (code, code, code, "A", "B")] == [200, 200, 200, 422, 422]
    with Site(database_url) as other:
        assert [other.enter(code, client=(at, 1)).status for at in ("::2", "127.0.0.2")] == [422, 200]


@pytest.mark.parametrize("ending", ["withdrawn", "erased", "closed", "hours later"])
def test_an_open_page_ends(site, ending):
    page = site.neighbours().page_of()
    cookies = dict(page.client.cookies)
    if ending == "withdrawn":
        withdraw_codes(site.ledger, "K1", TESTER)
    elif ending == "erased":
        erase(site.ledger, "K1", TESTER, force=True)
    elif ending == "closed":
        page.press("Afsluiten")
    else:
        site.now += entering.LOGIN_LASTS
    assert Page.open(site.client(cookies=cookies), "/my/account").offers(ENTRANCE)


def test_a_code_lasts_for_the_longest_chain_of_terms_and_at_least_a_year():
    books, day = load_rulebooks(None), date(2026, 1, 5)
    found = [last_day_of_any_term(books.rules(name, day), day) for name in ("four-energy-2022", "boex-2014")]
    # Eight weeks to complain, eight to answer, and twelve months to go to the committee.
    assert found == [date(2027, 4, 27), date(2027, 1, 5)]


def test_a_code_is_in_no_event_and_no_address_and_survives_a_restore(sqlite_site, tmp_path):
    code = sqlite_site.neighbours().code()
    page = sqlite_site.enter(code)
    assert code not in page.html + str(page.url) + str(dict(page.client.cookies))
    assert page.response.headers["cache-control"] == "no-store"
    assert '<meta name="referrer" content="no-referrer">' in page.html
    with sqlite_site.ledger.database.reading() as sql:
        kept = (tables.events, desk_tables.codes, desk_tables.logins, desk_tables.login_attempts)
        assert code[:9] not in str([sql.rows(select(table)) for table in kept])
    export(sqlite_site.ledger, backup := BytesIO())
    with Site(f"sqlite:///{tmp_path}/copy.db") as copy:
        restore(copy.ledger, backup, "backup")
        copy.ledger.catch_up()
        assert copy.enter(code).status == 200


def test_no_code_reaches_another_customers_case_or_attachment(site):
    case = complain(site.neighbours().page_of(1), files={"files": ("vloer.jpg", PHOTO)})
    claim, [download] = case.url.params["id"], [each["href"] for each in case.links if "/my/file" in each["href"]]
    assert case.follow("vloer.jpg").response.content == PHOTO
    own = complain(other := site.page_of(2), "Lawaai")
    before, client, csrf = site.head(), other.client, {"csrf": other.value("csrf")}
    answers = [
        client.get(f"/my/case?id={claim}"),
        client.get(download),
        client.get(download.replace(claim, own.url.params["id"])),
        client.post(f"/my/case?id={claim}", data=csrf, files={"files": ("a.jpg", PHOTO + b"2")}),
        client.post(f"/my/case?id={claim}", data={**csrf, "question": "1", "reply": "Hallo"}),
        client.post("/my/claim", data={**csrf, "outage": "S", "connection": "C1"}),
    ]
    assert {Page(client, each).text() for each in answers} == {Page.open(client, "/my/case?id=none").text()}
    assert {each.status_code for each in answers} == {404}
    assert other.follow("Klacht").press("Versturen", about="connection=C1", text="Hallo").error("about")
    assert site.head() == before and "Proeflaan 1" not in Page.open(client, "/my").text()


def test_a_handlers_notes_and_files_are_never_shown(sqlite_site):
    site = sqlite_site.neighbours()
    case = complain(site.page_of())
    claim = case.url.params["id"]
    case_files.add_note(site.ledger, claim, "Lastige klant", TESTER)
    case_files.attach(site.ledger, claim, "intern.jpg", PHOTO, TESTER)
    document = site.recorded_after(site.head() - 1)[0].data.document
    again = Page.open(case.client, case.url)
    assert "Koude voeten" in again.text() and "Lastige" not in again.html and "intern" not in again.html
    assert Page.open(case.client, "/my/file", id=claim, file=document).status == 404


def test_two_tenants_of_one_home_see_nothing_of_each_other_also_if_the_move_is_recorded_late(site):
    by_phone = event("claim.submitted", "L", "2026-04-20 12:00", kind="complaint", connection="C1", text="Geheim")
    site.neighbours().send(outage("T", "2026-04-10 06:00", 28), by_phone)
    former = site.page_of()
    own = complain(former).url
    assert "10 april" in former.text() and Page.open(former.client, "/my/case", id="L").status == 200
    site.send(person(9), home(1, customer="K9", since="2026-04-01"))
    former, present = Page.open(former.client, "/my"), site.page_of(1, "T")
    assert "10 februari" in former.text() and "10 april" not in former.text() and "Bewoner 9" not in former.html
    assert "10 april" in present.text() and "10 februari" not in present.text() and "lacht van" not in present.text()
    assert [Page.open(each.client, own).status for each in (former, present)] == [200, 404]
    assert [Page.open(each.client, "/my/case", id="L").status for each in (former, present)] == [404, 404]


def test_a_customer_who_has_moved_may_give_either_postcode(sqlite_site):
    site = sqlite_site.neighbours()
    site.send(person(1, postal_address="Elders 9\n8888 ZZ Ver", time="2026-03-01 12:00"))
    assert [site.enter(site.code(), each).status for each in (POSTCODE, "8888zz", "")] == [200, 200, 422]


def routes_of(site):
    found = {(method, route.path) for route in iter_route_contexts(site.app.routes) for method in route.methods or ()}
    return sorted(route for route in found if route[1].startswith("/my"))


def test_every_route_needs_a_code_and_every_post_its_form(sqlite_site):
    site = sqlite_site.neighbours()
    guarded = set(routes_of(site)) - {("GET", "/my"), ("POST", "/my"), ("GET", "/my/open")}
    resident = site.page_of().client
    handler = site.client(cookies={"heatledger_resident": site.user("anna").cookies["heatledger_login"]})
    assert len(guarded) > 8
    for method, path in guarded:
        for client in (site.client(), handler):
            assert client.request(method, path).headers["location"] == "/my?done=my.ended"
        assert method == "GET" or resident.post(path).status_code == 403
    as_handler = site.client(cookies={"heatledger_login": resident.cookies["heatledger_resident"]})
    assert as_handler.get("/desk").headers["location"] == "/desk/login"
    typed = {"code": site.code(), "postcode": POSTCODE}
    assert site.client().post("/my", data=typed, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 422


def test_without_the_setting_there_is_no_route_and_no_code(sqlite_url):
    with Desk(sqlite_url) as desk:
        assert (routes_of(desk), desk.client().get("/my").status_code) == ([], 404)
        desk.two_outages().open("/why", outage="S2", connection="C1").press("Brief schrijven")
        with desk.ledger.database.reading() as sql:
            assert sql.rows(select(desk_tables.codes)) == []


def test_a_letters_pdf_draws_the_qr_code_of_its_link(sqlite_site):
    [written] = write_for_outage(sqlite_site.neighbours().ledger, "S", TESTER, connection="C1")
    letter = written.letters[0].letter
    assert letter.invitation.link == f"http://127.0.0.1/my#{letter.invitation.code}"
    other_link = replace(letter, invitation=replace(letter.invitation, link="http://127.0.0.1/my#other"))
    first, same, other = (PdfReader(BytesIO(as_pdf([each]))).pages[0] for each in (letter, letter, other_link))
    assert first.extract_text() == other.extract_text()
    assert first.get_contents().get_data() == same.get_contents().get_data() != other.get_contents().get_data()
