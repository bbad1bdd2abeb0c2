"""Why a balance can't be paid yet."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Literal, NamedTuple

from domain.payments.balance import Balance
from domain.payments.customer import Customer

HoldKind = Literal["no-iban", "invalid-iban", "returned", "iban-changed", "large-amount", "paid-elsewhere", "too-large"]
# The most that one SEPA transfer can carry.
MOST_CENTS = 99_999_999_999


class Hold(NamedTuple):
    kind: HoldKind
    # What a release names. A hold without one can only be mended.
    cause: str | None = None


class Overpaid(NamedTuple):
    connection: str
    customer: str
    # What its payments were for, each with a day on which that outage was reported.
    paid_for: tuple[tuple[str, date | None], ...]


def holds_on(
    connection: str,
    balance: Balance,
    customer: Customer | None,
    *,
    came_back: Mapping[str, Sequence[str]],
    paid_before: Iterable[str],
    overpaid: Iterable[Overpaid],
    above_cents: int,
) -> list[Hold]:
    """`came_back` gives returned payments by IBAN; `overpaid` are balances with this connection or this customer."""
    holds = []
    if customer is None or customer.iban is None:
        stated = customer and customer.current and (customer.current.data.iban or "").strip()
        holds.append(Hold("invalid-iban" if stated else "no-iban"))
    else:
        holds += [Hold("returned", f"returned:{payment}") for payment in came_back.get(customer.iban, ())]
        if change := customer.unconfirmed_change(paid_before):
            holds.append(Hold("iban-changed", change))
    for portion in balance.unpaid:
        debt = portion.debt
        if debt.decided_on is None and debt.cents > above_cents:
            holds.append(Hold("large-amount", f"large-amount:{connection}:{debt.about}:{debt.cents}"))
    for other in overpaid:
        for about in sorted({about for about, day in other.paid_for if _is_among(about, day, balance)}):
            cause = f"paid-elsewhere:{connection}:{about}:{other.connection}:{other.customer}"
            holds.append(Hold("paid-elsewhere", cause))
    if balance.balance_cents > MOST_CENTS:
        holds.append(Hold("too-large"))
    return [hold for hold in holds if hold.cause not in customer.released] if customer and holds else holds


def _is_among(about: str, day: date | None, balance: Balance) -> bool:
    """An outage that has since been merged into another, or entered under a new id, is known by its day."""
    debts = (portion.debt for portion in balance.portions)
    return any(d.about == about or (day and d.ended_on and d.day <= day <= d.ended_on) for d in debts)
