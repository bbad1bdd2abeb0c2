"""A handler lifts holds, on one balance or one kind on all, or carries an earlier payment over."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from secrets import token_hex

from application.intake.recording import decide
from application.ledger import Ledger
from application.payments.planning import MONEY_PHRASES
from application.payments.settling import settlement_events
from application.phrases import Phrases
from domain.errors import LedgerError, Message
from domain.events.decisions import BalanceSettled, HoldReleased, PaymentCarried
from domain.events.envelope import Decision, Event, of_type
from domain.events.rights import Sender
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Key
from domain.payments.balances.carrying import Source, carry_over, less_carried_out
from domain.payments.holds import kinds as holds
from domain.payments.holds.kinds import HoldKind, HoldsChanged, MustBeMended, NothingToCarry
from domain.payments.holds.paid_before import picked_up
from infra.database.sql import to_json
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances, credits
from projections.money.balances.balances import BalanceDetail
from projections.money.balances.debts import owed_on
from projections.money.payments import milestones, payments
from projections.stages import MONEY

# The holds for which an earlier payment can be the answer.
CARRIED_KINDS: tuple[HoldKind, ...] = ("paid-elsewhere", "perhaps-paid", "same-home", "new-connection")


@dataclass(frozen=True)
class Released:
    # As they were.
    balances: list[BalanceDetail]
    # What now counts as paid before.
    carried_cents: int = 0
    # The part of that which is tied to no payment, and so does not open again if one comes back.
    settled_cents: int = 0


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
        holds.check_release(held[0].holds, reason, expected)
        if checked_iban is not None:
            uow.load_or_new(Customer, held[0].line.customer, personal=True).must_have_iban(checked_iban)
        released, decisions = (
            _already_paid(uow, held, reason, may_guess=True) if already_paid else _to_pay(held, reason, kind)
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
    with ledger.writing(MONEY) as uow:
        held = balances.held_as(uow, kind)
        holds.check_release([], reason, None)
        if previewed not in (None, digest_of(held)):
            raise HoldsChanged("these holds have changed since you saw them; nothing was released")
        if not held:
            return Released([])
        released, decisions = (
            _already_paid(uow, held, reason, may_guess=False) if already_paid else _to_pay(held, reason, kind)
        )
        if dry_run:
            uow.sql.undo()
        else:
            decide(ledger, uow.log, decisions, sender)
    return released


def _to_pay(held: list[BalanceDetail], reason: str, kind: HoldKind | None) -> tuple[Released, list[Decision]]:
    try:
        return Released(held), [holds.release(each.key, each.holds, reason, kind) for each in held]
    except MustBeMended as error:
        why = Phrases("en", MONEY_PHRASES)(f"hold.{error}")
        raise MustBeMended(f"this hold can only be mended, not released: {why}") from None


def _already_paid(
    uow: UnitOfWork, held: list[BalanceDetail], reason: str, *, may_guess: bool
) -> tuple[Released, list[Decision]]:
    """Balances for which no earlier payment is found stay held."""
    others = {each.key: holds.paid_before_on(each.key, each.holds, may_guess=may_guess) for each in held}
    others |= _former_ids(uow, [each for each in held if "new-connection" in each.kinds and not others[each.key]])
    sources = _Sources(uow, {other for keys in others.values() for other in keys})
    done, carries, settled = [], [], []
    for each in held:
        found = sources.carry_to(each, others[each.key])
        marked = [] if found else list(_as_settled(uow, each))
        if found or marked:
            done.append(each)
            carries += found
            settled += marked
    if not done:
        raise NothingToCarry(
            "no earlier payment for this debt is known, so none can be carried over; nothing was released. "
            f"--already-paid is for the holds {', '.join(CARRIED_KINDS)}. "
            "Where an erased IBAN can't be compared, it takes one balance at a time"
        )
    stem = f"C{uow.today:%Y%m%d}-{token_hex(4).upper()}"
    decisions = [holds.release_as_paid(each.key, each.holds, reason) for each in done]
    decisions += [(f"{stem}-{number:06}", carry) for number, carry in enumerate(carries, 1)]
    carried_cents, settled_cents = (sum(each.amount_cents for each in part) for part in (carries, settled))
    return Released(done, carried_cents + settled_cents, settled_cents), [*decisions, *settlement_events(uow, settled)]


def _former_ids(uow: UnitOfWork, new: Sequence[BalanceDetail]) -> dict[Key, list[Key]]:
    """Without an address, that is the one other connection on which the customer was paid for the same outages."""
    customers = {each.line.customer for each in new}
    found = balances.histories(uow.sql, uow.sql.among(balances.table.c.customer, customers)) if new else {}
    paid_on = defaultdict(set)
    for (connection, customer), history in found.items():
        for about in (about for credit in history.credits for about, _ in credit.covers):
            paid_on[customer, about].add((connection, customer))
    former = {
        each.key: set().union(*(paid_on[each.line.customer, debt.about] for debt in each.balance.unpaid_debts))
        for each in new
    }
    return {key: list(others) for key, others in former.items() if len(others) == 1 and key not in others}


def _as_settled(uow: UnitOfWork, held: BalanceDetail) -> Iterator[BalanceSettled]:
    """A new connection whose former id is not known: what it picked up is marked as `settle` would.

    What an award gives above its rows is new, and stays owed.
    """
    if "new-connection" in held.kinds:
        connection = uow.load_or_new(Connection, held.line.connection)
        paid_at = milestones.first_paid(uow.sql, {about for debt in held.balance.unpaid_debts for about in debt.abouts})
        known_at = milestones.known_to_lost_runs(uow.sql, payments.of_connections(uow.sql, [connection.id]))
        abouts = {debt.about for debt in picked_up(connection, held.balance, paid_at, known_at)}
        left = Counter({about: cents for about, cents in held.balance.covers() if about in abouts})
        for award in owed_on(uow, [connection.id]).awards.values():
            if award.case.customer == held.line.customer:
                left[award.case.about] -= max(0, award.cents - award.replaced_cents)
        if covers := tuple((+left).items()):
            yield BalanceSettled(*held.key, sum(cents for _, cents in covers), covers, uow.today)


class _Sources:
    """What is carried to one balance is no longer there for the next."""

    def __init__(self, uow: UnitOfWork, keys: set[Key]) -> None:
        connections = {connection for connection, _ in keys}
        self.debts = owed_on(uow, connections).debts
        self.paid = credits.paid_on(uow, connections, payments.of_connections(uow.sql, connections), self.debts)
        abouts = {about for theirs in self.paid.values() for each in theirs for about, _ in each.credit.covers}
        self.days = milestones.days_of(uow.sql, abouts)
        self.shared: defaultdict[tuple[Key, Key], list[PaymentCarried]] = defaultdict(list)
        for event in credits.carries(uow, connections):
            if event.data.shared:
                self.shared[event.data.source_key, (event.data.connection, event.data.customer)].append(event.data)

    def carry_to(self, held: BalanceDetail, keys: Sequence[Key]) -> list[PaymentCarried]:
        sources = [Source(k, self.paid.get(k, ()), self.debts.get(k, ()), self.shared[k, held.key]) for k in keys]
        carries = carry_over(held.key, held.balance, sources, self.days)
        for carry in carries:
            key = carry.source_key
            self.paid[key] = less_carried_out(self.paid[key], [carry], self.debts.get(key, ()))
        return carries


def releases_on(uow: UnitOfWork, connection: str, customer: str) -> list[Event[HoldReleased]]:
    found = of_type(uow.load_or_new(Customer, customer, personal=True).events, HoldReleased)
    return [event for event in found if event.data.connection == connection]
