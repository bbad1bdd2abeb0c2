"""Finds the earlier payments that held balances point to, for `release --already-paid`."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from application.payments.candidates import Candidates, candidates_for
from domain.events.debt_ref import DebtRef
from domain.events.decisions import BalanceSettled, PaymentCarried
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Key
from domain.payments.balances.carrying import Carrier, Source
from domain.payments.holds.releasing import namesakes, of_another_person, of_same_person
from infra.files.interest_files import load_rates
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import load_customers
from projections.money.balances import balances, sources
from projections.money.balances.balances import BalanceDetail
from projections.money.holds import watches
from projections.money.payments import milestones
from projections.outages.facts import homes


@dataclass
class PaidBefore:
    # Those for which something was found, as they were.
    balances: list[BalanceDetail] = field(default_factory=list)
    carries: list[PaymentCarried] = field(default_factory=list)
    settled: list[BalanceSettled] = field(default_factory=list)
    # Those that stay held, because it seems to be another person or home that was paid.
    skipped: list[BalanceDetail] = field(default_factory=list)


def find_paid_before(uow: UnitOfWork, held: Sequence[BalanceDetail], *, was_looked_at: bool) -> PaidBefore:
    """Only a handler who has looked at this very balance may go by a guess, or say that two people are one."""
    candidates = candidates_for(uow, held, was_looked_at=was_looked_at)
    earlier, found, has_given = _EarlierPayments(uow, candidates), PaidBefore(), set[Key]()
    # One that has just given a payment away must not get another in return.
    for each in (each for each in held if each.key not in has_given):
        theirs, payee = candidates[each.key], earlier.customer(each.key)
        named, at_home, elsewhere = (earlier.paid_for(each, keys) for keys in theirs)
        meant = of_same_person(payee, named) or of_same_person(payee, at_home)
        if was_looked_at and not meant and (others := namesakes(payee, at_home) | named):
            meant = of_another_person(each.key, each.holds, payee, others)
        former_ids = [] if meant or named else of_same_person(payee, elsewhere)
        if not (was_looked_at or meant or former_ids):
            found.skipped += [each] if named or "new-connection" in each.kinds else []
            continue
        carries = earlier.carry_to(each, meant or (former_ids if len(former_ids) == 1 else []))
        settled = [] if carries else list(_as_settled(uow, each))
        if carries or settled:
            has_given.update(carry.source_key for carry in carries)
            found.balances.append(each)
            found.carries += carries
            found.settled += settled
    return found


class _EarlierPayments:
    def __init__(self, uow: UnitOfWork, candidates: Mapping[Key, Candidates]) -> None:
        keys = {other for each in candidates.values() for theirs in each for other in theirs}
        connections = {connection for connection, _ in keys}
        read = sources.read(uow, connections)
        credits = read.credits()
        self._days = milestones.days_of(
            uow.sql, {each.credit.about for on in credits.on.values() for each in on.credits}
        )
        self._carrier = Carrier(credits, read.owed.debts, self._days, load_rates(uow.settings.interest_rates))
        self._carried = {(event.data.source_key, event.data.key) for event in read.carries}
        self._waiting = self._waiting_for(uow, connections)
        waiting = (key for theirs in self._waiting.values() for key, _ in theirs)
        self._customers = load_customers(uow, {name for _, name in keys.union(candidates, waiting)})
        self._twins = homes.twins_of(uow.sql, connections)

    def customer(self, key: Key) -> Customer:
        return self._customers.get(key[1]) or Customer(key[1], ())

    def paid_for(self, held: BalanceDetail, keys: Sequence[Key]) -> dict[Key, Customer]:
        """Those of these that were paid for anything that it is owed, and that no nearer balance waits for."""
        paid = (key for key in keys if self._carrier.has_paid_for(key, held.balance))
        return {key: self.customer(key) for key in paid if not self._is_for_another_home(key, held.key)}

    def _is_for_another_home(self, source: Key, key: Key) -> bool:
        """A landlord's payment for one home goes to their own new id at that home."""
        home, paid = {source[0], *self._twins.get(source[0], ())}, self.customer(source)
        nearer = (waiting for waiting, _ in self._waiting[source] if waiting[0] in home)
        return key[0] not in home and any(self.customer(waiting).is_same_person(paid) for waiting in nearer)

    def carry_to(self, held: BalanceDetail, keys: Sequence[Key]) -> list[PaymentCarried]:
        def source(key: Key) -> Source:
            reserved = {about for waiting, about in self._waiting[key] if waiting != held.key}
            is_same_person = self.customer(held.key).is_same_person(self.customer(key))
            return Source(key, is_same_person, reserved, has_carried=(key, held.key) in self._carried)

        return self._carrier.carry_to(held.key, held.balance, list(map(source, keys)))

    def _waiting_for(self, uow: UnitOfWork, connections: set[str]) -> defaultdict[Key, set[tuple[Key, DebtRef]]]:
        """For each balance there, the held balances that lack something for which it was paid."""
        found = defaultdict(set)
        for each in balances.of_connections(
            uow, connections.union(watches.watching(uow.sql, "connection", connections))
        ):
            for other, about in ((hold.other, hold.about) for hold in each.holds if hold.other and hold.about):
                if any(debt.is_for(about, self._days) for debt in each.balance.unpaid_debts):
                    found[other].add((each.key, about))
        return found


def _as_settled(uow: UnitOfWork, held: BalanceDetail) -> Iterator[BalanceSettled]:
    """A new connection whose former id is not known: what it picked up is marked as `settle` would.

    What an award gives above its rows is new, and stays owed.
    """
    if "new-connection" in held.kinds:
        picked_up = {hold.about for hold in held.holds if hold.kind == "new-connection"}
        left = Counter({about: cents for about, cents in held.balance.covers() if about in picked_up})
        for award in sources.owed_on(uow, [held.line.connection]).awards.values():
            if award.case.customer == held.line.customer:
                left[award.case.about] -= max(0, award.cents - award.replaced_cents)
        if covers := tuple((+left).items()):
            yield BalanceSettled(*held.key, sum(cents for _, cents in covers), covers, uow.today)
