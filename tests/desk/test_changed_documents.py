from application.letters.writing import write_for_outage
from application.reports.editions import publish
from tests.audit.support import change, remove
from tests.desk.client import Page
from tests.desk.conftest import Desk
from tests.support.events import TESTER

DOWNLOAD = "Betaalbestand downloaden"


def test_a_changed_or_missing_payment_file_is_refused_in_plain_words(sqlite_url):
    with Desk(sqlite_url, second_approval=False) as desk:
        run = desk.two_outages().open("/run/new").press("Deze ronde vastleggen")
        head = desk.head()
        change(desk.ledger, "run/", b"NL91", b"NL92")
        assert "is na het aanmaken gewijzigd en wordt niet verstrekt" in run.press(DOWNLOAD).text()
        remove(desk.ledger, "run/")
        assert ("uit de administratie verdwenen" in run.press(DOWNLOAD).text(), desk.head()) == (True, head)


def test_a_changed_letter_is_refused_in_plain_words(sqlite_desk):
    [written] = write_for_outage(sqlite_desk.two_outages().ledger, "S2", TESTER)
    change(sqlite_desk.ledger, "letter/", b"55,00", b"5,00")
    assert "na het schrijven gewijzigd" in sqlite_desk.open("/letter", id=written.letters[0].document).text()


def test_the_public_page_gives_the_command_beside_its_hash(sqlite_desk):
    head_hash = publish(sqlite_desk.two_outages().ledger, 2026, TESTER).edition.basis.head_hash
    assert f"heatledger audit FILE --head {head_hash}" in Page.open(sqlite_desk.client(), "/register/2026").text()
