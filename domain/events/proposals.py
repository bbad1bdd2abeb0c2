"""A payment run that one person has proposed and another is to approve."""

from datetime import date
from typing import ClassVar

from domain.events.decisions import PayBy
from domain.events.envelope import Data

# All proposals have this subject: only one is open at a time.
PAYMENTS = "payments"


class RunProposed(Data, frozen=True):
    """`digest` names the amounts and the accounts that were previewed."""

    TOPIC: ClassVar[str] = "run.proposed"
    STREAM: ClassVar[str] = "proposals"

    proposal: str
    digest: str
    payments: int
    amount_cents: int
    interest_cents: int
    with_interest: bool
    by: PayBy = "bank"
    execution_date: date | None = None
    max_transfers: int | None = None


class ProposalClosed(Data, frozen=True):
    """It was approved and became this run; without a run, it was withdrawn or has lapsed."""

    TOPIC: ClassVar[str] = "proposal.closed"
    STREAM: ClassVar[str] = "proposals"

    proposal: str
    run: str | None = None
