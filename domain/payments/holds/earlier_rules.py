"""Under which rules a debt was paid or passed over. The hold `rules-changed` compares it with those."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import asdict

from domain.payments.balances.debt import Debt
from domain.payments.bank.payment import Payment
from domain.payments.holds.evidence import GrantedClaim, Reassessment
from domain.rules.compensation_terms import Rules
from domain.rules.rulebook import Rulebooks


class Basis(NamedTuple):
    """A run or a settlement, with the hash of each rulebook at that time."""

    name: str
    position: int
    hashes: Mapping[str, str]

    def changed_in(self, now: Mapping[str, str]) -> dict[str, str]:
        """The rulebooks that have another hash now, each with its hash then."""
        return {book: then for book, then in self.hashes.items() if now.get(book, then) != then}


def basis_of(debt: Debt, payments: Iterable[Payment], bases: Mapping[str, Basis], reported_at: int) -> Basis | None:
    """The last that paid for it on its connection, or else the first that could have. `bases` go oldest first."""
    paid_under = {each.basis for each in payments if not each.undone and debt.about in dict(each.covers)}
    if paying := [basis for name, basis in bases.items() if name in paid_under]:
        return paying[-1]
    later = (basis for basis in bases.values() if basis.position > reported_at)
    return next(later, None) if debt.is_row and reported_at else None


class EarlierRules:
    def __init__(self, basis: Basis, now: Rulebooks, texts: Mapping[str, tuple[Rules, ...]]) -> None:
        """`texts` gives the versions of a rulebook by its hash, where those were kept."""
        changed = basis.changed_in(now.hashes())
        kept = {name: replace(now[name], versions=texts[then]) for name, then in changed.items() if then in texts}
        self.basis, self.now, self.then = basis.name, now, Rulebooks({**now, **kept})
        # These have changed in a way that is not known.
        self.lost = changed.keys() - kept.keys()

    def for_grant(self, grant: GrantedClaim) -> Reassessment | None:
        """An award does not rest on the terms."""
        if grant.award_cents is not None or not (name := grant.rulebook):
            return None
        sides = (books.rules(name, grant.debt.day) for books in (self.then, self.now))
        then, now = (_figures(rules and rules.damage) for rules in sides)
        return Reassessment(grant.debt, self.basis, terms_differ=then != now, is_lost=name in self.lost)


def _figures(terms: object) -> object:
    """Without the articles: a better citation raises no debt."""
    if not isinstance(terms, Struct):
        return terms
    return {name: _figures(value) for name, value in asdict(terms).items() if name != "article"}
