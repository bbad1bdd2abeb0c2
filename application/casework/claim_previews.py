"""What a decision or a withdrawal would do to the money. It is recorded, looked at, and undone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from application.casework.claiming import decide_in, line_of, withdraw_in
from application.explain.claim import explain_claim
from application.explain.text import Explanation
from application.ledger import Ledger
from domain.events.facts import Language
from domain.events.rights import Sender
from domain.payments.accounts.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.balances import BalanceDetail
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.stages import MONEY


@dataclass(frozen=True)
class ClaimPreview:
    line: ClaimLine
    explanation: Explanation
    payee: Customer | None
    # The payee's balance on the claim's connection, with all else that is owed and paid there.
    before: BalanceDetail | None
    after: BalanceDetail | None
    # Claims that may be the same one.
    alike: list[str]


def preview_decision(
    ledger: Ledger,
    claim: str,
    fields: Mapping[str, Any],
    sender: Sender,
    language: Language,
    *,
    version: int | None = None,
    seen: str | None = None,
) -> ClaimPreview:
    """Refuses as deciding would."""
    return _tried(
        ledger, claim, language, lambda uow: decide_in(ledger, uow, claim, fields, sender, version=version, seen=seen)
    )


def preview_withdrawal(ledger: Ledger, claim: str, sender: Sender, language: Language) -> ClaimPreview:
    return _tried(ledger, claim, language, lambda uow: withdraw_in(ledger, uow, claim, "a trial", sender))


def _tried(ledger: Ledger, claim: str, language: Language, act: Callable[[UnitOfWork], object]) -> ClaimPreview:
    with ledger.writing(MONEY) as uow:
        with uow.sql.connection.begin_nested() as trial:
            act(uow)
            tried = ledger.refreshed(uow.sql, MONEY)
            line, explanation = line_of(tried, claim), explain_claim(tried, claim, language)
            after = _balance(tried, line)
            trial.rollback()
        payee = uow.load(Customer, line.customer, personal=True) if line.customer else None
        return ClaimPreview(line, explanation, payee, _balance(uow, line), after, claims.looking_like(uow.sql, claim))


def _balance(uow: UnitOfWork, line: ClaimLine) -> BalanceDetail | None:
    theirs = balances.of_connections(uow, [line.connection])
    return next((each for each in theirs if each.line.customer == line.customer), None)
