import pytest

from application.letters.writing import write_for_outage
from heatledger.demo.world import made_up_iban
from tests.desk.client import Page
from tests.desk.conftest import Desk
from tests.support.events import TESTER, connection, customer, event, outage
from tests.support.mail import SENDER, mail_server

POSTCODE = "9999 AB"
CLAIM, SEND_ACCOUNT, IBAN = "Vergoeding aanvragen", "Rekeningnummer versturen", made_up_iban(4321)


def home(number, **facts):
    place = {"address": f"Proeflaan {number}", "postcode": POSTCODE, "town": "Proefdorp"}
    return connection(f"C{number}", **{"customer": f"K{number}", **place, **facts})


def person(number, **details):
    stated = {"name": f"Bewoner {number}", "email": f"k{number}@example.org", "iban": made_up_iban(number)}
    return customer(f"K{number}", **{**stated, **details})


def boex_tenant_without_an_account():
    """Is owed € 55 for S, but only on a claim."""
    cold = event("temperature.observed", "260", "2026-02-10 07:00", celsius=2)
    return home(1, rulebook="boex-2014", station="260"), person(1, iban=None), outage("S", "2026-02-10 06:00", 9), cold


class Site(Desk):
    def __init__(self, url, **settings):
        super().__init__(url, **{"public_url": "http://127.0.0.1", **settings})

    def neighbours(self):
        """Each is owed € 115 for S."""
        self.send(home(1), person(1), home(2), person(2), outage("S", "2026-02-10 06:00", 24))
        return self

    def code(self, number=1, name="S"):
        [written] = write_for_outage(self.ledger, name, TESTER, connection=f"C{number}")
        return written.letters[0].letter.invitation.code

    def enter(self, code, postcode=POSTCODE, **options):
        return Page.open(self.client(**options), "/my").press("Open mijn pagina", code=code, postcode=postcode)

    def page_of(self, number=1, name="S"):
        return self.enter(self.code(number, name))


@pytest.fixture
def site(database_url):
    with Site(database_url) as opened:
        yield opened


@pytest.fixture
def sqlite_site(sqlite_url):
    with Site(sqlite_url) as opened:
        yield opened


@pytest.fixture
def inbox(monkeypatch):
    """Commands send to it, and do not pause before they try again."""
    monkeypatch.setattr("application.letters.sending.PAUSES_SECONDS", (0, 0, 0))
    with mail_server() as started:
        monkeypatch.setenv("HEATLEDGER_SMTP_URL", started.url)
        monkeypatch.setenv("HEATLEDGER_MAIL_FROM", SENDER)
        yield started


def complain(page, text="Koude voeten", files=None):
    form = page.follow("Klacht indienen")
    return form.press("Versturen", files, about=form.html.split('<option value="')[-1].split('"')[0], text=text)
