"""Letters, and what residents and handlers do with a claim."""

from application.casework import case_files
from application.letters.invitations import withdraw_codes
from application.resident import requests
from application.resident.requests import Upload
from domain.claims.case_file import CaseFile
from tests.compatibility.making.office import HANDLER
from tests.compatibility.making.supplier import account
from tests.support.mail import code_in, text_of

_CUSTOMER = "K-C-1"


def write_letters(office):
    """Returns a code that still works."""
    office.inbox.answers["made-up-3@example.org"] = ["550 No such made-up mailbox"]
    office.run("letters A --send --format text")
    office.run("letters --claim D1")
    withdraw_codes(office.ledger, "K-C-2", HANDLER)
    return code_in(text_of(office.inbox.messages[office.inbox.recipients.index("made-up-1@example.org")]))


def handle_claims(office):
    ledger = office.ledger
    damage = {
        "kind": "damage",
        "connection": "C-1",
        "outage": "A",
        "text": "Made up: a wet floor",
        "property_cents": 18500,
    }
    claim = requests.report(ledger, _CUSTOMER, "made-up-form", damage, [_file("bill"), _file("wrong-bill")])
    case_files.assign(ledger, claim, "made-up-sign-on", HANDLER)
    case_files.add_note(ledger, claim, "Made up: called them", HANDLER)
    case_files.detach(ledger, claim, list(_case_file(ledger, claim).attachments)[-1], HANDLER)
    case_files.wait_for_customer(ledger, claim, "Made up: which room?", HANDLER)
    question = _case_file(ledger, claim).pause.position
    requests.add_to_case(ledger, _CUSTOMER, claim, [], "Made up: the kitchen", question)
    case_files.wait_for_customer(ledger, claim, "Made up: is there a photo?", HANDLER)
    case_files.resume(ledger, claim, HANDLER)
    requests.give_account(ledger, _CUSTOMER, account(11))

    office.run("claims submit W1 --kind complaint --connection C-3 --text", "Made up: a noisy repair")
    office.run("claims withdraw W1 --reason", "Made up: settled by phone")


def _file(name):
    return Upload(f"made-up-{name}.pdf", f"%PDF- made-up {name} ".encode() + b"\xff")


def _case_file(ledger, claim):
    with ledger.reading() as uow:
        return uow.load_or_new(CaseFile, claim, personal=True)
