"""What a decision or a withdrawal would do to the money. It is recorded, looked at, and undone."""

from collections.abc import Callable, Mapping
from typing import Any

from application.casework.claiming import decide_in, line_of, withdraw_in
from application.explain.claim import explain_claim
from application.explain.text import Explanation
from application.intake.difference import Difference
from application.intake.previewing import try_out
from application.ledger import Ledger
from domain.events.facts import Language
from domain.events.rights import Sender
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.stages import MONEY

# The claim as it would stand.
Explained = tuple[ClaimLine, Explanation]


def preview_decision(
    ledger: Ledger,
    claim: str,
    fields: Mapping[str, Any],
    sender: Sender,
    language: Language,
    *,
    version: int | None = None,
    seen: str | None = None,
) -> tuple[Difference, Explained]:
    """Refuses as deciding would."""
    return _tried(
        ledger, claim, language, lambda uow: decide_in(ledger, uow, claim, fields, sender, version=version, seen=seen)
    )


def preview_withdrawal(ledger: Ledger, claim: str, sender: Sender, language: Language) -> tuple[Difference, Explained]:
    return _tried(ledger, claim, language, lambda uow: withdraw_in(ledger, uow, claim, "a trial", sender))


def _tried(
    ledger: Ledger, claim: str, language: Language, act: Callable[[UnitOfWork], object]
) -> tuple[Difference, Explained]:
    with ledger.writing(MONEY) as uow:

        def act_and_explain() -> Explained:
            act(uow)
            tried = ledger.refreshed(uow.sql, MONEY)
            return line_of(tried, claim), explain_claim(tried, claim, language)

        found = claims.one(uow.sql, claim)
        return try_out(ledger, uow, act_and_explain, balances_on=[found.case.connection] if found else ())
