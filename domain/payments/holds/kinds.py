"""Why a balance can't be paid yet. The holds that look at other balances or at the past have files of their own."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from domain.errors import LedgerError, Message
from domain.events.decisions import HoldReleased, PayBy
from domain.events.envelope import Decision
from domain.payments.accounts.customer import Customer
from domain.payments.accounts.iban import compact, is_in_sepa, is_valid
from domain.payments.balances.balance import Balance, Key

HoldKind = Literal[
    "no-iban",
    "invalid-iban",
    "outside-sepa",
    "returned",
    "iban-changed",
    "payee-changed",
    "paid-elsewhere",
    "perhaps-paid",
    "same-home",
    "new-connection",
    "large-amount",
    "claim-changed",
    "award-lost",
    "rules-changed",
    "too-large",
]
# The most that one SEPA transfer can carry.
MOST_CENTS = 99_999_999_999
_ONLY_FOR_THE_BANK = ("no-iban", "invalid-iban", "outside-sepa", "returned", "iban-changed", "too-large")
# Beside one of these, a hold says nothing new. It is then not named, and is released together with that one.
_IMPLIED_BY: dict[HoldKind, tuple[HoldKind, ...]] = {
    "payee-changed": ("paid-elsewhere",),
    "new-connection": ("paid-elsewhere", "same-home"),
}


class Hold(NamedTuple):
    kind: HoldKind
    # What a release names. A hold without one can only be mended.
    cause: str | None = None
    # The balance on which the same seems to have been paid.
    other: Key | None = None
    # Only because an erased IBAN can't be compared.
    is_guess: bool = False

    def stops(self, by: PayBy) -> bool:
        return by == "bank" or self.kind not in _ONLY_FOR_THE_BANK


class HoldsChanged(LedgerError):
    """The holds are no longer those that the handler saw."""


class MustBeMended(LedgerError):
    """No release can lift it."""


class NothingToCarry(LedgerError):
    """The holds point to no payment that is for this debt."""


def on_debt(kind: HoldKind, connection: str, about: str, version: object) -> Hold:
    """Another `version` of the same debt is held again."""
    return Hold(kind, f"{kind}:{connection}:{about}:{version}")


def cause_of_return(payment: str) -> str:
    return f"returned:{payment}"


def returned_payments(holds: Iterable[Hold]) -> list[str]:
    """The payments whose coming back is behind these holds."""
    return [hold.cause.partition(":")[2] for hold in holds if hold.kind == "returned" and hold.cause]


def account_holds(
    customer: Customer | None, *, came_back: Mapping[str, Sequence[str]], paid_before: Iterable[str]
) -> list[Hold]:
    """`came_back` gives returned payments by IBAN, and `paid_before` are IBANs from events that were retracted."""
    if customer is None or customer.current is None or customer.iban is None:
        stated = customer and customer.current and (customer.current.data.iban or "").strip()
        return [Hold("invalid-iban" if stated else "no-iban")]
    holds = [Hold("returned", cause_of_return(payment)) for payment in came_back.get(customer.iban, ())]
    if change := customer.unconfirmed_change(paid_before):
        holds.append(Hold("iban-changed", change))
    if not is_in_sepa(customer.iban):
        holds.append(Hold("outside-sepa", f"outside-sepa:{customer.iban[:2]}"))
    return holds


def plain_account(role: str, stated: str | None) -> str | None:
    """The IBAN, if `account_holds` finds nothing but returns in a customer whose only event states it in this role."""
    if not stated or role == "customer":
        return None
    iban = compact(stated)
    return iban if is_valid(iban) and is_in_sepa(iban) else None


def amount_holds(connection: str, balance: Balance, above_cents: int) -> list[Hold]:
    large = (debt for debt in balance.unpaid_debts if debt.is_row and debt.cents > above_cents)
    holds = [on_debt("large-amount", connection, debt.about, debt.cents) for debt in large]
    return [*holds, Hold("too-large")] if balance.balance_cents > MOST_CENTS else holds


def unreleased(holds: Iterable[Hold], customer: Customer | None) -> list[Hold]:
    return [hold for hold in dict.fromkeys(holds) if not (customer and hold.cause in customer.released)]


def kinds_of(holds: Iterable[Hold]) -> list[HoldKind]:
    """As they are named to a handler."""
    kinds = dict.fromkeys(hold.kind for hold in holds)
    return [kind for kind in kinds if kinds.keys().isdisjoint(_IMPLIED_BY.get(kind, ()))]


def causes_of(holds: Sequence[Hold], kind: HoldKind | None = None) -> tuple[str, ...]:
    """What a release would lift: of all kinds, or of one that is named."""
    named = kinds_of(holds)
    if kind:
        holds = [h for h in holds if kind in named and (h.kind == kind or kind in _IMPLIED_BY.get(h.kind, ()))]
    return tuple(hold.cause for hold in holds if hold.cause)


def check_release(holds: Sequence[Hold], reason: str, seen: frozenset[str] | None) -> None:
    """`seen` are the causes that the handler was shown."""
    if not reason.strip():
        raise LedgerError(Message("no-reason", "give a reason for releasing the hold"))
    if seen not in (None, frozenset(causes_of(holds))):
        raise HoldsChanged("the holds on this balance have changed since you saw them; nothing was released")


def release(key: Key, holds: Sequence[Hold], reason: str, kind: HoldKind | None = None) -> Decision:
    connection, customer = key
    if kind and kind not in kinds_of(holds):
        raise LedgerError(
            Message(
                "changed", f"the balance of {connection} is not held as {kind}, but as {', '.join(kinds_of(holds))}"
            )
        )
    if not (causes := causes_of(holds, kind)):
        raise MustBeMended(kind or holds[0].kind)
    return customer, HoldReleased(connection, causes, reason)


def release_as_paid(key: Key, holds: Sequence[Hold], reason: str) -> Decision:
    """The holds that point to the earlier payment end by themselves once that is carried over. The others stay."""
    connection, customer = key
    named = kinds_of(holds)
    causes = (hold.cause for hold in holds if hold.kind == "new-connection" or hold.kind not in named)
    return customer, HoldReleased(connection, tuple(filter(None, causes)), reason, already_paid=True)


def paid_before_on(key: Key, holds: Sequence[Hold], *, may_guess: bool) -> list[Key]:
    """The balances that the holds point to. Those at the same home come first, for a landlord has many.

    A guess counts only if there is nothing better, and only for a handler who has looked at this very balance.
    """
    connection, _ = key
    others = {hold.other: None for hold in holds if hold.other and not hold.is_guess}
    if may_guess and not others:
        others = {hold.other: None for hold in holds if hold.other}
    at_home = {hold.other for hold in holds if hold.kind == "same-home"} | {
        (c, name) for c, name in others if c == connection
    }
    return sorted(others, key=lambda other: other not in at_home)
