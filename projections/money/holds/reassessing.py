"""Assesses unpaid debts again under the rulebooks by which they were paid or passed over."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from domain.compensation.group import Group
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.debt import Debt
from domain.payments.bank.payment import Payment
from domain.payments.holds.earlier_rules import EarlierRules, basis_of
from domain.payments.holds.evidence import GrantedClaim, Reassessment
from projections.engine import rulebook_texts
from projections.engine.unit_of_work import UnitOfWork
from projections.money.payments import milestones
from projections.money.payments.milestones import Report
from projections.outages import entitlements
from projections.outages.assessing import BulkAssessor


def of_balances(
    uow: UnitOfWork,
    unpaid: Mapping[Key, Balance],
    grants: Mapping[Key, Sequence[GrantedClaim]],
    reports: Mapping[Debt, Sequence[Report]],
    made: Sequence[Payment],
) -> dict[Key, list[Reassessment]]:
    """Only where any of those rulebooks has changed."""
    bases, now = milestones.all_bases(uow.sql), uow.rulebooks.hashes()
    if not (outdated := {name for name, basis in bases.items() if basis.changed_in(now)}):
        return {}
    paid_on, by_basis = defaultdict(list), defaultdict(list)
    for payment in made:
        paid_on[payment.connection].append(payment)
    for key, balance in unpaid.items():
        for debt in balance.unpaid_debts:
            reported_at = min((each.position for each in reports[debt] if each.about == debt.about), default=0)
            if (basis := basis_of(debt, paid_on[key[0]], bases, reported_at)) and basis.name in outdated:
                by_basis[basis.name].append((key, debt))
    found = defaultdict(list)
    for name, debts in by_basis.items():
        kept = rulebook_texts.find(uow, set(bases[name].changed_in(now).values()))
        texts = {digest: rulebook_texts.versions_in(text) for digest, text in kept.items()}
        rules = EarlierRules(bases[name], uow.rulebooks, texts)
        for key, reassessment in _rows(uow, rules, [(key, debt) for key, debt in debts if debt.is_row]):
            found[key].append(reassessment)
        for key, debt in debts:
            found[key] += filter(None, (rules.for_grant(each) for each in grants.get(key, ()) if each.debt == debt))
    return {key: sorted(theirs, key=lambda each: each.debt.source) for key, theirs in found.items()}


def _rows(uow: UnitOfWork, rules: EarlierRules, rows: list[tuple[Key, Debt]]) -> Iterator[tuple[Key, Reassessment]]:
    spells = entitlements.members_of(uow.sql, {connection for (connection, _), _ in rows})
    sides = [
        entitlements.assess_again(uow, BulkAssessor(replace(uow, rulebooks=books)), spells)
        for books in (rules.then, rules.now)
    ]
    for key, debt in rows:
        assessed = (side[key[0]][1] for side in sides)
        then, now = ([g for g in each.groups if g.spell.fault.outage == debt.about.outage] for each in assessed)
        is_lost = any(group.spell.contract.rulebook in rules.lost for group in now)
        yield key, Reassessment(debt, rules.basis, _owed(then), _owed(now), is_lost=is_lost)


def _owed(found: Sequence[Group]) -> int:
    return sum(group.assessment.amount_cents for group in found if group.assessment.status == "owed")
