"""Holds on a debt that seems to have been paid on another balance."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import NamedTuple

from domain.events.facts import ConnectionRegistered
from domain.events.scope import normal_postcode
from domain.outages.connection import Connection
from domain.payments.balances.balance import Balance, Days, Debt, Key
from domain.payments.holds.kinds import Hold

# What an adopted payment is for where its balance lacks the outage: the file gives only days.
_ADOPTED = "adopted:"
_find_words = re.compile(r"[a-z]+|[0-9]+").findall


class Whose(NamedTuple):
    """A balance, with every IBAN that its customer ever had."""

    connection: str
    customer: str
    ibans: frozenset[str]
    balance: Balance
    # Its IBANs can no longer be compared, so any may have been one.
    has_erased_ibans: bool = False

    @property
    def key(self) -> Key:
        return self.connection, self.customer

    def paid_for(self) -> set[str]:
        return _paid_for(self.balance)

    def no_longer_owed(self, days: Days) -> list[str]:
        """What it was paid for, and is now owed nothing for."""
        debts = self.balance.debts
        return [each for each in sorted(self.paid_for()) if not any(d.is_for(each, days.get(each, ())) for d in debts)]

    def has_paid(self, debt: Debt, days: Days) -> bool:
        return _has_paid(self.balance, debt, days)


def _paid_for(balance: Balance) -> set[str]:
    return {about for credit in balance.credits for about, _ in credit.covers}


def _has_paid(balance: Balance, debt: Debt, days: Days) -> bool:
    return any(debt.is_for(about, days.get(about, ())) for about in _paid_for(balance))


def about_days(days: Iterable[date]) -> str:
    return _ADOPTED + ",".join(map(str, sorted(days)))


def days_in(about: str) -> list[date]:
    stated = about.removeprefix(_ADOPTED).split(",") if about.startswith(_ADOPTED) else []
    return [date.fromisoformat(day) for day in stated if day]


def home_of(facts: ConnectionRegistered) -> str | None:
    """The postcode and the address, however they were spaced or capitalised."""
    if not (facts.postcode and facts.address):
        return None
    address = (
        facts.address
        if facts.address.isascii()
        else unicodedata.normalize("NFKD", facts.address).encode("ascii", "ignore").decode()
    )
    return " ".join([normal_postcode(facts.postcode), *_find_words(address.lower())])


def paid_elsewhere(ours: Whose, overpaid: Whose, days: Days) -> Iterator[Hold]:
    """`overpaid` has our connection, home or customer, or an IBAN or a claim of ours."""
    is_close = overpaid.connection == ours.connection or overpaid.customer == ours.customer
    debts = ours.balance.debts if is_close else ours.balance.unpaid_debts
    for about in sorted(overpaid.paid_for()):
        if any(debt.is_for(about, days.get(about, ())) for debt in debts):
            cause = f"paid-elsewhere:{ours.connection}:{about}:{overpaid.connection}:{overpaid.customer}"
            yield Hold("paid-elsewhere", cause, overpaid.key)


def has_had_nothing_for(balance: Balance, about: str, days: Days) -> bool:
    """It is owed something for this outage, and that is no top-up."""
    owed = (debt for debt in balance.unpaid_debts if debt.is_for(about, days.get(about, ())))
    return any(not _has_paid(balance, debt, days) for debt in owed)


def perhaps_paid(connection: str, about: str, overpaid: Whose) -> Hold:
    """In place of `paid-elsewhere`, where an erasure hides whether `overpaid` had our IBAN."""
    cause = f"perhaps-paid:{connection}:{about}:{overpaid.connection}:{overpaid.customer}"
    return Hold("perhaps-paid", cause, overpaid.key, is_guess=True)


def same_home(ours: Whose, twin: Whose, days: Days, *, twin_goes_first: bool) -> Iterator[Hold]:
    """`twin` is on another connection at our home. If that one goes first, we also wait for what it is still owed.

    A release says that the two are both real, so it holds for later outages too.
    """
    is_guess = twin.customer != ours.customer and twin.ibans.isdisjoint(ours.ibans)
    if is_guess and not (twin.has_erased_ibans or ours.has_erased_ibans):
        return
    for debt in (debt for debt in ours.balance.unpaid_debts if debt.about.startswith("outage:")):
        was_paid, is_owed = twin.has_paid(debt, days), any(each.abouts & debt.abouts for each in twin.balance.debts)
        if (was_paid or is_owed) if twin_goes_first else (was_paid and not ours.has_paid(debt, days)):
            yield Hold("same-home", f"same-home:{ours.connection}:{twin.connection}", twin.key, is_guess)
            return


def picked_up(
    connection: Connection, balance: Balance, paid_at: Mapping[str, int], known_at: Mapping[str, int]
) -> list[Debt]:
    """The unpaid rows, or awards in their place, of outages paid before this undated connection was first recorded.

    `paid_at` gives the position at which each outage was first paid or settled, on any connection. `known_at` gives
    an earlier position for connections that had to be entered again after a restore.
    """
    first = min(event.position for event in connection.ever_stated(ConnectionRegistered))
    first = min(first, known_at.get(connection.id, first))
    return [
        debt
        for debt in balance.unpaid_debts
        if (debt.is_row or debt.replaces) and any(paid_at.get(about, first) < first for about in debt.abouts)
        if (registered := connection.on(debt.day)) and registered.data.since is None
    ]
