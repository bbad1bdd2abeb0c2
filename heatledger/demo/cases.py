"""What the made-up handlers have done so far with today's claims."""

from application.casework import case_files
from application.ledger import Ledger
from domain.events.rights import Sender
from heatledger.documents.layout import Column, Table
from heatledger.documents.pdf import tables_pdf
from heatledger.web.templating import web_phrases

COMPLAINT, DAMAGE = "CL-31", "CL-32"


def work_on_cases(ledger: Ledger, handler: Sender) -> None:
    case_files.attach(ledger, DAMAGE, "nota-loodgieter-verzonnen.pdf", _invoice(), handler)
    case_files.add_note(ledger, DAMAGE, "Klant gebeld; de nota klopt met de melding (verzonnen)", handler)
    case_files.wait_for_customer(ledger, COMPLAINT, "Op welke rekening wilt u het geld? (verzonnen)", handler)


def _invoice() -> bytes:
    lines = Table(
        "work", "Werk", [Column("Wat", "prose"), Column("Bedrag", "money")], [("Leiding hersteld", 18_500)], ""
    )
    return tables_pdf(web_phrases("nl"), "Nota", "Loodgieter (verzonnen)", "", [lines], "Let op", ["Dit is verzonnen."])
