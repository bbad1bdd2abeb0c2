import ssl
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from pathlib import Path

import pytest
import trustme
from aiosmtpd.smtp import AuthResult
from pypdf import PdfReader
from sqlalchemy import text

from application.ledger import Ledger
from application.letters.sending import send_letters
from application.letters.writing import write_for_outage
from infra.database.engine import StorageError
from infra.mail import MailServer, mailbox
from infra.settings import load_settings
from tests.resident.conftest import Site, home, person
from tests.support.events import TESTER, event, outage, retraction
from tests.support.mail import SENDER, code_in, mail_server, text_of
from tests.support.server import Process

LATER = {"time": "2026-03-01 12:00"}
ALL = ["k1@example.org", "k2@example.org", "k3@example.org"]


def street(cli, *changes):
    fault = outage("S", "2026-02-10 06:00", 24)
    cli.ingest([[home(n), person(n)] for n in (1, 2, 3)], fault, changes)
    return fault


def words_in(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def test_letters_go_by_email_with_their_pdf_and_the_rest_into_one_pdf_for_the_post(cli, inbox, monkeypatch):
    monkeypatch.setenv("HEATLEDGER_PUBLIC_URL", "https://mijn.example.org/")
    street(cli, person(2, email=None, **LATER), person(3, language="en", **LATER))
    cli("letters", "S")
    assert inbox.messages == []
    assert "sent: 2," in cli("letters", "S", "--send").err
    dutch, english = inbox.messages
    code = code_in(text_of(dutch))
    assert "U krijgt € 115,00" in text_of(dutch) and f"https://mijn.example.org/my#{code}" in text_of(dutch)
    assert "/my?lang=en#" in text_of(english) and english["Subject"] == "The outage of 10 February 2026"
    [attached] = dutch.iter_attachments()
    assert code in words_in(BytesIO(attached.get_content())).replace(" ", "")
    posted = words_in("letters-S.pdf")
    assert "Bewoner 2" in posted and "Bewoner 1" not in posted


def test_only_another_answer_is_sent_again(cli, inbox, payer):
    fault = street(cli)
    for between in ([], ["rebuild"], ["pay", "--output", "run.xml"], ["status"]):
        cli(*between) if between else None
        cli("letters", "S", "--send")
    assert inbox.recipients == ALL
    cli.ingest(retraction(fault[-1]), event("outage.restored", "S", "2026-02-11 10:00"))
    cli("letters", "S", "C1", "--send")
    assert "€ 135,00" in text_of(inbox.messages[3]) and len({each["Message-ID"] for each in inbox.messages}) == 4


def test_senders_at_the_same_time_send_each_letter_once(cli, inbox):
    street(cli)

    def send(_):
        with Ledger(settings := load_settings()) as ledger:
            [written] = write_for_outage(ledger, "S", TESTER)
            return send_letters(ledger, MailServer(settings), written.letters, TESTER).sent

    with ThreadPoolExecutor() as pool:
        assert sorted(pool.map(send, range(3))) == [0, 0, 3]
    assert inbox.recipients == ALL


def test_a_crash_in_mid_send_repeats_one_message_with_the_same_id(cli, inbox, database_url, payer):
    street(cli)
    with Process("letters", "S", "--send", database_url=database_url, smtp_url=inbox.url, mail_from=SENDER) as sender:
        inbox.on_data = lambda: sender.kill() if len(inbox.messages) == 2 else None
        sender.wait()
    cli("pay", "--output", "run.xml")
    cli("letters", "S", "--send")
    assert inbox.recipients == [ALL[0], ALL[1], ALL[1], ALL[2]]
    assert inbox.messages[1]["Message-ID"] == inbox.messages[2]["Message-ID"]


def test_a_temporary_failure_is_tried_again_and_a_refused_address_goes_to_the_post(sqlite_cli, inbox):
    street(sqlite_cli)
    inbox.answers = {ALL[0]: ["451 later"], ALL[1]: ["550 no such user"], ALL[2]: ["452 full"] * 3}
    assert "Ask again later" in sqlite_cli("letters", "S", "--send", code=1).err
    assert inbox.recipients == ALL[:1]
    assert "Bewoner 2" in (posted := words_in("letters-S.pdf")) and "Bewoner 3" not in posted
    sqlite_cli("letters", "S", "--send")
    assert (inbox.recipients, inbox.asked.count(ALL[1])) == ([ALL[0], ALL[2]], 1)
    sqlite_cli.ingest(person(2, email="right@example.org", **LATER))
    sqlite_cli("letters", "S", "--send")
    assert inbox.recipients[2:] == ["right@example.org"]


def test_a_server_that_is_away_refuses_nobody(sqlite_cli, inbox):
    street(sqlite_cli)
    with mail_server() as gone:
        pass
    assert "can't be reached" in sqlite_cli("letters", "S", "--send", "--smtp-url", gone.url, code=1).err
    sqlite_cli("letters", "S", "--send")
    assert inbox.recipients == ALL


@pytest.mark.parametrize(
    ("answer", "is_about_us"),
    [
        ("554 5.7.1 <k1@example.org>: Relay access denied", True),
        ("553 5.7.1 Sender address rejected", True),
        ("550 Authentication required", True),
        ("550 5.1.1 <k1@example.org>: User unknown in relay recipient table", False),
    ],
)
def test_a_refusal_of_us_is_no_refusal_of_the_address_and_neither_stops_the_others(
    sqlite_cli, inbox, answer, is_about_us
):
    street(sqlite_cli)
    inbox.answers = {ALL[0]: [answer] * 3}
    assert ALL[0] not in sqlite_cli("letters", "S", "--send", code=int(is_about_us)).err
    assert (inbox.recipients, Path("letters-S.pdf").exists()) == (ALL[1:], not is_about_us)
    sqlite_cli("letters", "S", "--send")
    assert (ALL[0] in inbox.recipients) == is_about_us


def test_it_stops_when_message_after_message_is_blocked(sqlite_cli, inbox, monkeypatch):
    monkeypatch.setattr("application.letters.sending.MOST_BLOCKED_IN_A_ROW", 2)
    street(sqlite_cli)
    inbox.on_data = lambda: "550 Daily sending limit exceeded"
    assert "limit exceeded" in sqlite_cli("letters", "S", "--send", code=1).err and ALL[2] not in inbox.asked


def test_a_new_address_a_returned_payment_and_a_first_code_are_each_mailed(sqlite_cli, inbox, payer):
    cli = sqlite_cli
    street(cli)
    cli("letters", "S", "--send")
    cli.ingest(person(2, email="right@example.org", **LATER))
    run = cli.json("pay", "--output", "run.xml")["run"]
    cli("returns", "add", f"{run}-000003", "--reason", "Came back")
    cli("letters", "S", "--send")
    assert inbox.recipients[3:] == ["right@example.org", ALL[2]]
    assert "sent: 3," in cli("letters", "S", "--send", "--public-url", "https://example.org").err


@pytest.mark.parametrize(
    "name", ["A\r\nBcc: x@example.org", 'B, "x" <x@example.org>', "=?utf-8?q?=0D=0ABcc:_x?=", "Zoë"]
)
def test_a_name_stays_text_in_a_header(sqlite_cli, inbox, name):
    street(sqlite_cli, person(1, name=name, **LATER))
    sqlite_cli("letters", "S", "C1", "--send")
    [message] = inbox.messages
    [to] = message["To"].addresses
    assert (inbox.asked, to.addr_spec, message["Bcc"]) == (ALL[:1], ALL[0], None)
    assert to.display_name.replace(" ", "") == "".join(name.split())


@pytest.mark.parametrize(
    "address",
    ["", "k1", "a@example.org, b@example.org", "a@example.org\nBcc: b", "@example.org", "é@example.org", "a@.org"],
)
def test_what_is_not_one_plain_address_is_not_mailed(address):
    assert mailbox(address) is None


def test_settings_that_are_missing_or_wrong_are_named_before_anything_is_written(sqlite_cli):
    street(sqlite_cli)
    assert "HEATLEDGER_SMTP_URL and HEATLEDGER_MAIL_FROM" in sqlite_cli("letters", "S", "--send", code=1).err
    wrong = sqlite_cli(
        "letters", "S", "--send", "--smtp-url", "http://u:secret@127.0.0.1", "--mail-from", SENDER, code=1
    )
    assert "must look like" in wrong.err and "secret" not in wrong.err
    assert "HEATLEDGER_PUBLIC_URL" in sqlite_cli("letters", "S", "--public-url", "example.org", code=1).err
    assert "of which 0 had been" in sqlite_cli("letters", "S").err


@pytest.mark.filterwarnings("ignore:Requiring AUTH while not requiring TLS", "ignore:Session.login_data")
@pytest.mark.parametrize("scheme", ["smtp", "smtps"])
def test_off_loopback_mail_goes_only_over_tls_that_we_trust(sqlite_cli, inbox, monkeypatch, scheme):
    street(sqlite_cli)
    monkeypatch.setattr("infra.mail.is_loopback", lambda _: False)
    assert "can't be used safely" in sqlite_cli("letters", "S", "--send", code=1).err
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    tls = {"tls_context": context} if scheme == "smtp" else {"ssl_context": context, "auth_require_tls": False}

    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"us", b"p@ss"), handled=False)

    with mail_server(**tls, auth_required=True, authenticator=check) as secured:

        def send(password, code):
            url = f"{scheme}://us:{password}@127.0.0.1:{secured.port}"
            return sqlite_cli("letters", "S", "--send", "--smtp-url", url, code=code).err

        assert "certificate" in send("p%40ss", 1)
        authority.cert_pem.write_to_path("authority.pem")
        monkeypatch.setenv("SSL_CERT_FILE", "authority.pem")
        assert "535" in send("wrong", 1)
        send("p%40ss", 0)
    assert (secured.recipients, inbox.asked) == (ALL, [])


def test_the_desk_sends_in_steps_and_shows_it_on_the_timeline(sqlite_url, inbox, monkeypatch):
    monkeypatch.setattr("heatledger.web.desk.outage_letters.MAILS_IN_A_REQUEST", 1)
    inbox.answers = {ALL[1]: ["550 no such user"]}
    with Site(sqlite_url, smtp_url=inbox.url, mail_from=SENDER) as site:
        written = site.neighbours().open("/outage/letters", id="S").press("Alle brieven schrijven")
        done = written.press("E-mails versturen (2 brieven)").press("Doorgaan")
        assert "Gemaild 1 Klaar voor de post 1" in done.text()
        assert "Bewoner 1" not in words_in(BytesIO(done.press("PDF downloaden (1 brief)").response.content))
        assert "Brief gemaild" in site.open("/connection", id="C1").text("history")
        assert "E-mail geweigerd" in site.open("/connection", id="C2").text("history")
        why = site.open("/why", outage="S", connection="C1")
        assert "al gemaild" in why.press("Brief e-mailen").text()
        site.open("/connection", id="C1").press("Codes van Bewoner 1 intrekken")
        why.press("Brief e-mailen")
        old, new = (site.enter(code_in(text_of(message))).status for message in inbox.messages)
        assert (old, new) == (422, 200)


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_a_sender_that_has_lost_its_turn_stops(cli, ledger, inbox):
    def lose_the_turn(task, *_):
        if task == "Sending letters":
            with ledger.database.reading() as sql:
                holder = "FROM pg_locks JOIN pg_database d ON d.oid = database AND datname = current_database()"
                sql.run(text(f"SELECT pg_terminate_backend(pid, 10000) {holder} WHERE locktype = 'advisory'"))

    street(cli)
    letters = [letter for written in write_for_outage(ledger, "S", TESTER) for letter in written.letters]
    ledger.progress = lose_the_turn
    with pytest.raises(StorageError, match="the connection was lost"):
        send_letters(ledger, MailServer(load_settings()), letters, TESTER)
    assert inbox.recipients == ALL[:1]
    cli("letters", "S", "--send")
    assert inbox.recipients == ALL
