"""What the holds go by. It all comes from the log, so a rebuild gives the same holds."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PaymentCarried
from domain.events.envelope import Event
from domain.outages.connection import Connection
from domain.outages.outage import Outage
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Balance, Key
from domain.payments.balances.debt import Days, Debt


class AccountEvidence(NamedTuple):
    """About one customer. A hold on their account is on all their balances."""

    customer: Customer
    # The payments to their IBAN that came back, for any customer.
    came_back: Sequence[str] = ()
    # The IBANs that they were paid on by events that have since been retracted.
    paid_before: Collection[str] = ()


@dataclass(frozen=True, slots=True)
class Party:
    """A balance, as it is compared with another."""

    connection: str
    customer: str
    balance: Balance
    # Stand-ins for every IBAN that its customer ever had.
    tokens: frozenset[int] = frozenset()
    # Some can no longer be compared, so any may have been one.
    has_erased_ibans: bool = False
    # For each thing that it was paid for, the first payment.
    payments: Mapping[DebtRef, str] = field(default_factory=dict)

    @property
    def key(self) -> Key:
        return self.connection, self.customer


class GrantedClaim(NamedTuple):
    """The decision on a claim that gave a debt."""

    claim: str
    debt: Debt
    decided_step: datetime | None = None
    # Its payee is stated, so that no move can change who that is.
    names_payee: bool = False
    # The claim's version, if it was changed after the decision was recorded.
    changed_at: int | None = None
    # The decision does not say which of several contents it is about.
    is_unclear: bool = False
    # An amount that the handler set; and what was claimed, or what the rules or their floor give.
    award_cents: int | None = None
    expected_cents: int = 0
    rulebook: str | None = None
    # What this same customer was owed for the rows that it replaces.
    in_place_of: Sequence[Debt] = ()


class PastAward(NamedTuple):
    """The connection and outage for which an amount was awarded, whatever has become of that since."""

    claim: str
    connection: str
    about: DebtRef


class History(NamedTuple):
    """All that was ever recorded about a home and the people there."""

    # The connection, and then any other at its address.
    home: Sequence[Connection]
    customers: Mapping[str, Customer]
    # For each debt, the outages that were ever reported on its days.
    outages: Mapping[Debt, Sequence[Outage]]
    # The position at which each outage was first paid or settled, on any connection.
    first_paid: Mapping[DebtRef, int]
    # If the connection had to be entered again after a restore, a position at which it was known before.
    known_at: int | None = None
    # The IBANs that the balance's customer was paid on by events that have since been retracted.
    paid_before: Collection[str] = ()


class Reassessment(NamedTuple):
    """A debt under the rulebooks of the run or settlement that paid it, or passed it over."""

    debt: Debt
    basis: str
    # For a row, what the rows of its outage come to under those rulebooks and under today's.
    cents_then: int = 0
    cents_now: int = 0
    # For a claim: a figure in its terms is another now.
    terms_differ: bool = False
    # Its rulebook has changed, and the earlier text is lacking.
    is_lost: bool = False


@dataclass(frozen=True, slots=True)
class Evidence:
    """About one balance on which something is left to pay."""

    ours: Party
    limit_cents: int
    days: Days = field(default_factory=dict)
    # Those of its unpaid debts.
    grants: Sequence[GrantedClaim] = ()
    # Those ever made at its address, and those that replace rows on its connection now.
    awards: Sequence[PastAward] = ()
    awards_in_force: Collection[PastAward] = ()
    # The other connections at its address, each with whether it was recorded in an earlier step; and their balances.
    twins: Mapping[str, bool] = field(default_factory=dict)
    at_twins: Sequence[Party] = ()
    # At least those that have anything in common with it, or that can't be compared with it.
    overpaid: Sequence[Party] = ()
    # To or from its connection, in order; and those to it that count for less than was recorded.
    carries: Sequence[Event[PaymentCarried]] = ()
    cut_short: Sequence[Event[PaymentCarried]] = ()
    # None if nothing was recorded about its home or customer since its debts were first reported.
    history: History | None = None
    reassessments: Sequence[Reassessment] = ()
