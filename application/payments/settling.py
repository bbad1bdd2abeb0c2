"""Marks history as paid by another system."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from secrets import token_hex

from application.intake.recording import decide
from application.ledger import Ledger
from domain.calendars import local_date
from domain.errors import LedgerError
from domain.events.decisions import BalanceSettled, HistorySettled
from domain.events.envelope import Decision
from domain.events.rights import Sender
from domain.payments.holds.kinds import carried_away
from infra.database import kept_rulebooks
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.outages import entitlements
from projections.stages import MONEY


@dataclass(frozen=True)
class Settlement:
    balances: list[BalanceSettled]
    # Rows of those days that are not owed yet. They are not marked, and will be paid if they become owed.
    pending_rows: int


def settle(ledger: Ledger, before: date, sender: Sender, *, dry_run: bool = False) -> Settlement:
    """Marks what is unpaid now, for outages and decisions of days before this one. A later correction is topped up."""
    if before > local_date(ledger.clock()):
        raise LedgerError(f"{before} lies in the future, and settling can't be undone; nothing was marked")
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        found = [
            BalanceSettled(line.connection, line.customer, sum(cents for _, cents in covers), covers, before)
            for state in ("open", "held")
            for line, balance, holds in balances.balances(uow, state=state)
            if (covers := tuple(each for each in balance.covers(before) if each[0] not in carried_away(holds)))
        ]
        decide(ledger, uow.log, settlement_events(uow, found), sender)
        earlier = (group for group in entitlements.for_attention(uow.sql) if group.spell.fault.day < before)
        return Settlement(found, sum(g.size for g in earlier if entitlements.shared_row(uow, g).status == "pending"))


def settlement_events(uow: UnitOfWork, settled: Sequence[BalanceSettled]) -> Iterator[Decision]:
    if settled:
        stem = f"S{uow.today:%Y%m%d}-{token_hex(4).upper()}"
        yield stem, HistorySettled(kept_rulebooks.keep(uow.sql, uow.rulebooks))
        yield from ((f"{stem}-{number:06}", data) for number, data in enumerate(settled, 1))
