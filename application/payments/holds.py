"""A handler's word on balances: lift a hold, or mark history as paid by another system."""

from dataclasses import dataclass
from datetime import date
from secrets import token_hex

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.runs import MONEY_PHRASES
from application.phrases import Phrases
from domain.errors import LedgerError
from domain.events.decisions import BalanceSettled, HoldReleased
from domain.events.envelope import Event, of_type
from domain.events.rights import Sender
from domain.payments.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money import balances
from projections.money.balances import BalanceDetail
from projections.outages import entitlements
from projections.stages import MONEY


def release(
    ledger: Ledger,
    connection: str,
    customer: str | None,
    reason: str,
    sender: Sender,
    *,
    expected: frozenset[str] | None = None,
) -> BalanceDetail:
    """Lifts the holds that are on the balance now, and returns it as it was. `expected` are the causes seen."""
    if not reason.strip():
        raise LedgerError("give a reason for releasing the hold")
    with ledger.writing(MONEY) as uow:
        held = list(balances.balances(uow, connection=connection, customer=customer, state="held", with_interest=True))
        if not held:
            raise LedgerError(f"connection {connection} has no held balance{f' for {customer}' if customer else ''}")
        if len(held) > 1:
            names = ", ".join(found.line.customer for found in held)
            raise LedgerError(f"connection {connection} has held balances for {names}; name the customer")
        [found] = held
        causes = tuple(hold.cause for hold in found.holds if hold.cause)
        if expected not in (None, frozenset(causes)):
            raise LedgerError("the holds on this balance have changed since you saw them; nothing was released")
        if not causes:
            why = Phrases("en", MONEY_PHRASES)(f"hold.{found.holds[0].kind}")
            raise LedgerError(f"this hold can only be mended, not released: {why}")
        decide(ledger, uow.log, [(found.line.customer, HoldReleased(connection, causes, reason))], sender)
    return found


@dataclass(frozen=True)
class Settlement:
    balances: list[BalanceSettled]
    # Rows of those days that are not owed yet. They are not marked, and will be paid if they become owed.
    pending_rows: int


def settle(ledger: Ledger, before: date, sender: Sender, *, dry_run: bool = False) -> Settlement:
    """Marks what is unpaid now, for outages and decisions of days before this one. A later correction is topped up."""
    with ledger.writing(MONEY) as uow:
        found = [
            BalanceSettled(line.connection, line.customer, sum(cents for _, cents in covers), covers, before)
            for state in ("open", "held")
            for line, balance, _ in balances.balances(uow, state=state)
            if (covers := balance.covers(before))
        ]
        if not dry_run:
            stem = f"S{uow.today:%Y%m%d}-{token_hex(4).upper()}"
            decide(ledger, uow.log, ((f"{stem}-{n:06}", data) for n, data in enumerate(found, 1)), sender)
        earlier = (group for group in entitlements.for_attention(uow.sql) if group.spell.fault.day < before)
        return Settlement(found, sum(g.size for g in earlier if entitlements.shared_row(uow, g).status == "pending"))


def releases_on(uow: UnitOfWork, connection: str, customer: str) -> list[Event[HoldReleased]]:
    found = of_type(uow.load_or_new(Customer, customer).events, HoldReleased)
    return [event for event in found if event.data.connection == connection]
