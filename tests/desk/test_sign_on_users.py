"""Who the users of single sign-on are, and what they may do."""

from pathlib import Path

import pytest

from application.access import logins
from application.access.users import list_users
from tests.desk.a_claim import with_a_claim
from tests.desk.client import PASSWORD, Page, log_in
from tests.desk.conftest import Desk
from tests.desk.signing_on import is_in, sign_on

PROPOSE, APPROVE = "Deze ronde voorstellen", "Goedkeuren"


@pytest.fixture
def desk(database_url, provider):
    with Desk(database_url, **provider.settings) as opened:
        yield opened


def run_page(client):
    return Page.open(client, "/desk/run/new")


def approve_anyway(page):
    return page.press("Voorstel intrekken", step="approve")


def test_a_new_name_is_the_same_approver_and_a_namesake_is_another(desk, provider):
    first = sign_on(desk.two_outages(), provider, "s1", preferred_username="J.Smit@made-up.test")
    run_page(first.client).press(PROPOSE)
    renamed = run_page(sign_on(desk, provider, "s1", preferred_username="j.bos", email="bos@made-up.test").client)
    assert not renamed.offers(APPROVE) and "eigen voorstel" in approve_anyway(renamed).text()

    namesake = sign_on(desk, provider, "s2", preferred_username="J.Smit@made-up.test")
    paid = run_page(namesake.client).press(APPROVE).text()
    assert "Voorgesteld door j.smit" in paid and "goedgekeurd door j.smit-2" in paid
    assert [(user.name, user.subject, user.known_as) for user in list_users(desk.ledger)] == [
        ("j.smit", "s1", "j.bos, bos@made-up.test"),
        ("j.smit-2", "s2", "J.Smit@made-up.test"),
    ]


def test_any_name_at_the_provider_gives_a_name_of_ours(desk, provider):
    for subject, name in enumerate(["Zoë d'Hôte", "<b>\0code:x</b>", "@", None, "x" * 500]):
        assert is_in(sign_on(desk, provider, f"s{subject}", preferred_username=name).client)
    assert [user.name for user in list_users(desk.ledger)] == ["b.code.x.b", "user", "user-2", "x" * 40, "zoe.d.hote"]


def test_a_password_and_single_sign_on_do_not_count_as_two_people(desk, provider):
    both = [desk.two_outages().user("anna"), sign_on(desk, provider, "anna").client]
    assert [(user.name, user.issuer) for user in list_users(desk.ledger)] == [("anna", None), ("anna-2", provider.url)]
    for proposer, approver in (both, both[::-1]):
        run_page(proposer).press(PROPOSE)
        page, before = run_page(approver), desk.head()
        assert "twee personen" in page.text() and not page.offers(APPROVE)
        assert (approve_anyway(page).status, desk.head()) == (409, before)
        page.press("Voorstel intrekken")


def test_the_role_follows_the_groups_at_each_login(desk, provider):
    earlier = sign_on(desk, provider, "anna").client
    for groups, role, statuses in [
        (["other", "storm team", "inspectors"], "handler", [200, 403]),
        (["claims", "managers"], "admin", [200, 200]),
        ("inspectors", "regulator", [403, 403]),
    ]:
        for client in (sign_on(desk, provider, "anna", groups=groups).client, earlier):
            assert [client.get(path).status_code for path in ("/desk/claims", "/desk/activity")] == statuses
        assert [user.role for user in list_users(desk.ledger)] == [role]


def test_without_a_known_group_nobody_gets_in_or_stays_in(desk, provider):
    for claims, words in [
        ({"groups": ["Claims", "claims2", "", {"claims": 1}]}, "niet in een groep"),
        ({"groups": "no claims"}, "niet in een groep"),
        ({"groups": []}, "niet in een groep"),
        ({"groups": None}, "gaf niet door"),
        ({"groups": {"claims": True}}, "gaf niet door"),
        ({"_claim_names": {"groups": "src1"}}, "gaf niet door"),
        ({"hasgroups": True}, "gaf niet door"),
    ]:
        earlier = sign_on(desk, provider, "anna").client
        for subject in ("anna", "stranger"):
            page = sign_on(desk, provider, subject, **claims)
            assert (page.status, words in page.text(), is_in(page.client)) == (403, True, False), claims
        assert not is_in(earlier)
    assert [user.name for user in list_users(desk.ledger)] == ["anna"]


def test_another_claim_can_hold_the_groups(sqlite_url, provider):
    with Desk(sqlite_url, **provider.settings, oidc_groups_claim="roles") as desk:
        assert not is_in(sign_on(desk, provider, "anna").client)
        assert is_in(sign_on(desk, provider, "anna", roles=["claims"], _claim_names={"groups": "src1"}).client)


def test_the_command_line_lists_disables_and_enables_them_but_gives_no_password(desk, provider, cli):
    anna = sign_on(desk.two_outages(), provider, "anna").client
    run_page(anna).press(PROPOSE)
    assert [(user["name"], user["issuer"]) for user in cli.json("user", "list")] == [("anna", provider.url)]
    assert "single sign-on" in cli("user", "password", "anna", code=1).err
    assert log_in(desk.client(), "anna").status_code == 422
    assert "Uw organisatie beheert" in Page.open(anna, "/desk/account").text()

    assert "lapsed" in cli("user", "disable", "anna").out
    assert not is_in(anna) and "uitgeschakeld" in sign_on(desk, provider, "anna", preferred_username="new").text()
    cli("user", "enable", "anna")
    assert not is_in(anna) and is_in(sign_on(desk, provider, "anna").client)
    desk.user("bram")
    assert "has a password" in cli("user", "enable", "bram", code=1).err
    assert "no user" in cli("user", "enable", "cara", code=1).err


def test_a_claim_can_be_assigned_to_them(desk, provider):
    with_a_claim(desk)
    bram = sign_on(desk, provider, "bram").client
    page = desk.open("/claim", id="L")
    [button] = next(form["buttons"] for form in page.forms if "owner" in form["fields"])
    assert "bram behandelt deze claim" in page.press(button["text"], owner="bram").text()
    assert "/desk/claim?id=L" in Page.open(bram, "/desk/claims", show="mine").html


def test_turning_passwords_off_ends_their_logins_for_good(desk, provider, database_url):
    anna, bram = desk.user("anna"), sign_on(desk, provider, "bram").client
    with Desk(database_url, **provider.settings, password_logins=False) as strict:
        assert [is_in(strict.client(cookies=each.cookies)) for each in (anna, bram)] == [False, True]
        assert 'type="password"' not in strict.client().get("/desk/login").text
        assert strict.client().post("/desk/login", data={"name": "anna", "password": PASSWORD}).status_code == 403
        assert logins.log_in(strict.ledger, "anna", PASSWORD, "") is None
        assert [user.name for user in list_users(strict.ledger, only_admitted=True)] == ["bram"]
        logins.end_barred_logins(strict.ledger)
    assert [is_in(anna), is_in(bram)] == [False, True]
    with Desk(database_url) as without_provider:
        assert not is_in(without_provider.client(cookies=bram.cookies))


def test_a_backup_keeps_who_they_are_and_an_audit_file_does_not(desk, provider, cli, tmp_path):
    sign_on(desk.two_outages(), provider, "subject-1", preferred_username="anna")
    cli("export", "--output", "all.jsonl")
    cli("export", "--for-audit", "--output", "audit.jsonl")
    for word in ("subject-1", provider.url, '"accounts"'):
        assert [word in Path(name).read_text() for name in ("all.jsonl", "audit.jsonl")] == [True, False]
    url = f"sqlite:///{tmp_path}/restored.db"
    cli("--database-url", url, "restore", "all.jsonl")
    with Desk(url, **provider.settings) as restored:
        assert is_in(sign_on(restored, provider, "subject-1", preferred_username="renamed").client)
        assert [user.name for user in list_users(restored.ledger)] == ["anna"]
