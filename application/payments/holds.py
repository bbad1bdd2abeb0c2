"""A handler lifts holds, on one balance or one kind on all, or carries an earlier payment over."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from secrets import token_hex

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.carrying import find_paid_before
from application.payments.planning import MONEY_PHRASES
from application.payments.settling import settlement_events
from application.phrases import Phrases
from domain.errors import LedgerError, Message
from domain.events.decisions import HoldReleased
from domain.events.envelope import Decision, Event, of_type
from domain.events.rights import Sender
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Key
from domain.payments.holds import releasing
from domain.payments.holds.kinds import CARRIED_KINDS, HoldKind
from domain.payments.holds.releasing import HoldsChanged, MustBeMended, NothingToCarry
from infra.database.sql import to_json
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.balances import BalanceDetail
from projections.stages import MONEY


@dataclass(frozen=True)
class Released:
    # As they were.
    balances: list[BalanceDetail]
    # What now counts as paid before.
    carried_cents: int = 0
    # The part of that which is tied to no payment, and so does not open again if one comes back.
    settled_cents: int = 0
    # The balances that gave a payment away; and those of them that are still owed it, and so are now held.
    sources: Sequence[Key] = ()
    left_open: Sequence[Key] = ()
    # Those that stay held, because it seems to be another person or home that was paid.
    skipped: Sequence[BalanceDetail] = ()


def digest_of(held: Sequence[BalanceDetail]) -> str:
    """The same for as long as the same amounts are held for the same causes."""
    return sha256(to_json([(each.key, each.line.balance_cents, each.holds) for each in held]).encode()).hexdigest()


def release(
    ledger: Ledger,
    connection: str,
    customer: str | None,
    reason: str,
    sender: Sender,
    *,
    kind: HoldKind | None = None,
    already_paid: bool = False,
    expected: frozenset[str] | None = None,
    checked_iban: str | None = None,
) -> Released:
    """Lifts the holds that are on the balance now. `expected` are the causes that the handler saw."""
    with ledger.writing(MONEY) as uow:
        held = list(balances.balances(uow, connection=connection, customer=customer, state="held", with_interest=True))
        if not held:
            raise LedgerError(
                Message(
                    "changed", f"connection {connection} has no held balance{f' for {customer}' if customer else ''}"
                )
            )
        if len(held) > 1:
            names = ", ".join(found.line.customer for found in held)
            raise LedgerError(
                Message("changed", f"connection {connection} has held balances for {names}; name the customer")
            )
        releasing.check_release(held[0].holds, reason, expected)
        if checked_iban is not None:
            uow.load_or_new(Customer, held[0].line.customer, personal=True).must_have_iban(checked_iban)
        released, decisions = (
            _already_paid(uow, held, reason, was_looked_at=True) if already_paid else _to_pay(held, reason, kind)
        )
        decide(ledger, uow.log, decisions, sender)
    return released


def release_all(
    ledger: Ledger,
    kind: HoldKind,
    reason: str,
    sender: Sender,
    *,
    already_paid: bool = False,
    dry_run: bool = False,
    previewed: str | None = None,
) -> Released:
    """`previewed` is the digest of the balances that the handler saw."""
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        held = balances.held_as(uow, kind)
        releasing.check_release([], reason, None)
        if previewed not in (None, digest_of(held)):
            raise HoldsChanged("these holds have changed since you saw them; nothing was released")
        if not held:
            return Released([])
        released, decisions = (
            _already_paid(uow, held, reason, was_looked_at=False) if already_paid else _to_pay(held, reason, kind)
        )
        decide(ledger, uow.log, decisions, sender)
    return released


def _to_pay(held: list[BalanceDetail], reason: str, kind: HoldKind | None) -> tuple[Released, list[Decision]]:
    try:
        return Released(held), [releasing.release(each.key, each.holds, reason, kind) for each in held]
    except MustBeMended as error:
        why = Phrases("en", MONEY_PHRASES)(f"hold.{error}")
        raise MustBeMended(f"this hold can only be mended, not released: {why}") from None


def _already_paid(
    uow: UnitOfWork, held: list[BalanceDetail], reason: str, *, was_looked_at: bool
) -> tuple[Released, list[Decision]]:
    """Balances for which no earlier payment is found stay held."""
    found = find_paid_before(uow, held, was_looked_at=was_looked_at)
    if not (found.balances or found.skipped):
        raise NothingToCarry(
            "no earlier payment for this debt is known, so none can be carried over; nothing was released. "
            f"--already-paid is for the holds {', '.join(CARRIED_KINDS)}. "
            "Where an erased IBAN can't be compared, it takes one balance at a time"
        )
    stem = f"C{uow.today:%Y%m%d}-{token_hex(4).upper()}"
    decisions = [releasing.release_as_paid(each.key, each.holds, reason) for each in found.balances]
    decisions += [(f"{stem}-{number:06}", carry) for number, carry in enumerate(found.carries, 1)]
    carried_cents, settled_cents = (sum(each.amount_cents for each in part) for part in (found.carries, found.settled))
    sources = sorted({carry.source_key for carry in found.carries})
    left_open = sorted({carry.source_key for carry in found.carries if carry.leaves_open})
    released = Released(found.balances, carried_cents + settled_cents, settled_cents, sources, left_open, found.skipped)
    return released, [*decisions, *settlement_events(uow, found.settled)]


def releases_on(uow: UnitOfWork, connection: str, customer: str) -> list[Event[HoldReleased]]:
    found = of_type(uow.load_or_new(Customer, customer, personal=True).events, HoldReleased)
    return [event for event in found if event.data.connection == connection]
