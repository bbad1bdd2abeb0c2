"""Gives letters their codes, where residents have a page, and withdraws them."""

from collections.abc import Iterable
from datetime import date

from application.access import codes
from application.access.codes import Grant
from application.explain.text import phrases
from application.intake.recording import decide
from application.ledger import Ledger
from application.letters.composing import Composed
from application.letters.letter import Invitation, Letter
from domain.calendars import local_date
from domain.events.letters import CodesWithdrawn
from domain.events.rights import Sender
from domain.rules.compensation_terms import Rules
from domain.rules.longest_term import last_day_of_any_term
from projections.engine.unit_of_work import UnitOfWork


def code_day(ledger: Ledger, uow: UnitOfWork) -> date:
    """Today, for codes. HEATLEDGER_NOW can make one expire, but can't bring one back."""
    return max(local_date(ledger.clock()), uow.today)


class Invitations:
    """For a batch of letters. `grants` gathers the new codes, which must be kept together with their letters."""

    def __init__(self, ledger: Ledger, uow: UnitOfWork, earlier: Iterable[Letter]) -> None:
        self._url, self._today = uow.settings.resident_url, code_day(ledger, uow)
        self._known = codes.known(uow.sql, [codes.digest_of(e.invitation.code) for e in earlier if e.invitation])
        self.grants: list[Grant] = []

    def is_current(self, letter: Letter) -> bool:
        """Whether an earlier letter can be handed out again."""
        if not letter.invitation:
            return self._url is None
        grant = self._known.get(codes.digest_of(letter.invitation.code))
        return grant is not None and grant.last_day >= self._today and self._url in (None, letter.invitation.url)

    def new(self, composed: Composed, rules: Rules | None) -> Invitation | None:
        if self._url is None:
            return None
        say, code = phrases(composed.letter.language), codes.new_code()
        last_day = last_day_of_any_term(rules, self._today)
        self.grants.append(Grant(codes.digest_of(code), composed.customer, composed.connection, last_day))
        return Invitation(
            heading=say("letter.online.heading"),
            text=say("letter.online.text"),
            url=self._url,
            code_label=say("letter.online.code"),
            code=code,
            link=f"{self._url}{'' if say.language == 'nl' else '?lang=en'}#{code}",
            small_print=say("letter.online.small-print", day=say.day(last_day)),
        )


def withdraw_codes(ledger: Ledger, customer: str, sender: Sender) -> None:
    """All of them, for one that went astray may be any. Their next letter gets a new one."""
    with ledger.writing() as uow:
        if codes.remove(uow.sql, customer):
            decide(ledger, uow.log, [(customer, CodesWithdrawn())], sender)
