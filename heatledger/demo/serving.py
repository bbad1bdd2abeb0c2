"""The demo on a server: with users, a mail server, and a resident who has just had a letter."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from application.access.users import DeskRole, add_user, new_password
from application.casework.case_files import assign
from application.ledger import Ledger
from application.letters.letter import Invitation
from application.letters.sending import send_letters
from application.letters.writing import write_for_outage
from heatledger.demo.cases import DAMAGE
from heatledger.demo.mail import SavesToFolder, local_mail_server
from heatledger.demo.story import HANDLER, RESIDENT, RESIDENTS_OUTAGE, demo_settings
from infra.mail import MailServer

_USERS: dict[str, DeskRole] = {
    "behandelaar1": "handler",
    "behandelaar2": "handler",
    "beheerder": "admin",
    "toezichthouder": "regulator",
}


class Login(NamedTuple):
    user: str
    password: str
    role: DeskRole


class Served(NamedTuple):
    ledger: Ledger
    logins: list[Login]
    invitation: Invitation


@contextmanager
def served(folder: Path, url: str) -> Iterator[Served]:
    with local_mail_server(SavesToFolder(folder)) as port:
        mail = {"smtp_url": f"smtp://127.0.0.1:{port}", "mail_from": "storingen@example.org"}
        settings = replace(demo_settings(folder), public_outages=True, public_url=url, log_level="warning", **mail)
        with Ledger(settings) as ledger:
            logins = [Login(name, new_password(), role) for name, role in _USERS.items()]
            for login in logins:
                add_user(ledger, login.user, login.role, login.password)
            assign(ledger, DAMAGE, logins[0].user, HANDLER)
            [written] = write_for_outage(ledger, RESIDENTS_OUTAGE, HANDLER, connection=RESIDENT)
            send_letters(ledger, MailServer(settings), written.letters, HANDLER)
            invitation = written.letters[0].letter.invitation
            assert invitation
            ledger.catch_up()
            yield Served(ledger, logins, invitation)
