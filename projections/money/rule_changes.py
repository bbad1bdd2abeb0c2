"""The hold `rules-changed`: a debt is higher than under the rulebook by which it was paid or passed over."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from msgspec import Struct
from msgspec.structs import asdict

from domain.payments.balances.balance import Balance, Debt, Key
from domain.payments.bank.payment import Payment
from domain.payments.holds.kinds import Hold, on_debt
from domain.rules.rulebook import Rulebooks
from projections.engine import rulebook_texts
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances.debts import Owed
from projections.money.payments import milestones
from projections.money.payments.milestones import Basis, Report
from projections.outages import entitlements
from projections.outages.assessing import BulkAssessor
from projections.outages.results.groups import Group

Unpaid = list[tuple[Key, Debt]]


def holds(
    uow: UnitOfWork,
    unpaid: Mapping[Key, Balance],
    owed: Owed,
    made: Sequence[Payment],
    reports: Mapping[Debt, list[Report]],
) -> Iterator[tuple[Key, Hold]]:
    bases, now = milestones.all_bases(uow.sql), uow.rulebooks.hashes()
    changed = {
        name: {book: then for book, then in basis.hashes.items() if now.get(book, then) != then}
        for name, basis in bases.items()
    }
    if not any(changed.values()):
        return
    paid_under = {
        (p.connection, about): p.basis
        for p in sorted(made, key=lambda p: _position(bases, p))
        if not p.undone and p.basis in bases
        for about, _ in p.covers
    }
    passed_over = {debt: _first_since(bases, debt, found) for debt, found in reports.items()}
    by_basis: defaultdict[str, Unpaid] = defaultdict(list)
    for key, balance in unpaid.items():
        connection, _ = key
        for debt in balance.unpaid_debts:
            basis = paid_under.get((connection, debt.about)) or (passed_over[debt] if debt.is_row else None)
            if basis and changed[basis]:
                by_basis[basis].append((key, debt))
    for basis, debts in by_basis.items():
        then, lost = _rulebooks_then(uow, changed[basis])
        for key, debt in (*_raised_rows(uow, then, lost, debts), *_raised_claims(uow, then, lost, debts, owed)):
            connection, _ = key
            yield key, on_debt("rules-changed", connection, debt.about, debt.cents)


def _position(bases: Mapping[str, Basis], payment: Payment) -> int:
    return bases[payment.basis].position if payment.basis in bases else 0


def _first_since(bases: Mapping[str, Basis], debt: Debt, reports: Sequence[Report]) -> str | None:
    """The first run or settlement that could have paid it."""
    reported = min((report.position for report in reports if report.about == debt.about), default=None)
    return next((name for name, basis in bases.items() if reported and basis.position > reported), None)


def _rulebooks_then(uow: UnitOfWork, changed: Mapping[str, str]) -> tuple[Rulebooks, set[str]]:
    """And those that have changed in a way that is not known, for their text is lacking."""
    kept = rulebook_texts.find(uow, set(changed.values()))
    earlier = {
        name: replace(uow.rulebooks[name], versions=rulebook_texts.versions_in(kept[then]))
        for name, then in changed.items()
        if then in kept
    }
    return Rulebooks({**uow.rulebooks, **earlier}), changed.keys() - earlier.keys()


def _raised_rows(uow: UnitOfWork, then: Rulebooks, lost: set[str], debts: Unpaid) -> Iterator[tuple[Key, Debt]]:
    rows = [(key, debt) for key, debt in debts if debt.is_row]
    spells = entitlements.members_of(uow.sql, {connection for (connection, _), _ in rows})
    before, after = (
        entitlements.assess_again(uow, BulkAssessor(replace(uow, rulebooks=books)), spells)
        for books in (then, uow.rulebooks)
    )
    for key, debt in rows:
        connection, _ = key
        (_, was), (_, is_now) = before[connection], after[connection]
        old, new = (
            [g for g in side.groups if f"outage:{g.spell.fault.outage}" == debt.about] for side in (was, is_now)
        )
        if _owed(new) > _owed(old) or any(group.spell.contract.rulebook in lost for group in new):
            yield key, debt


def _owed(found: Sequence[Group]) -> int:
    return sum(group.assessment.amount_cents for group in found if group.assessment.status == "owed")


def _raised_claims(
    uow: UnitOfWork, then: Rulebooks, lost: set[str], debts: Unpaid, owed: Owed
) -> Iterator[tuple[Key, Debt]]:
    for key, debt in debts:
        for case in (each.case for each in owed.claims.get(key, ()) if each.debt == debt):
            if case.award_cents is None and case.rulebook:
                was, is_now = (books.rules(case.rulebook, case.day) for books in (then, uow.rulebooks))
                if case.rulebook in lost or _figures(was and was.damage) != _figures(is_now and is_now.damage):
                    yield key, debt


def _figures(terms: object) -> object:
    """Without the articles: a better citation raises no debt."""
    if not isinstance(terms, Struct):
        return terms
    return {name: _figures(value) for name, value in asdict(terms).items() if name != "article"}
