"""The buttons of a run, and the bank's answer to it."""

from application.payments.bank_answers import record_answer
from consumers.bank.files import read_bank_file
from tests.support.events import TESTER
from tests.support.money import status_report

PROPOSE, DOWNLOAD = "Deze ronde voorstellen", "Betaalbestand downloaden"


def answer(desk, run, **said):
    record_answer(desk.ledger, read_bank_file(status_report(run, code=None, **said).encode(), "bank.xml"), TESTER)
