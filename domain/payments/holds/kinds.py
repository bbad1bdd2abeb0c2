"""The kinds of hold with their properties, and one hold with its evidence."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from msgspec import Struct

from domain.events.debt_ref import DebtRef
from domain.events.decisions import PayBy
from domain.payments.balances.balance import Key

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


class Properties(NamedTuple):
    # Otherwise it can only be mended.
    can_release: bool = True
    # An earlier payment can be the answer.
    can_carry: bool = False
    # It does not stop a run through billing.
    bank_only: bool = False
    # Beside one of these it says nothing new. It is then not named, and is released together with that one.
    implied_by: tuple[HoldKind, ...] = ()


KINDS: dict[HoldKind, Properties] = {
    # Can it be paid? See `payable.py`.
    "no-iban": Properties(can_release=False, bank_only=True),
    "invalid-iban": Properties(can_release=False, bank_only=True),
    "outside-sepa": Properties(bank_only=True),
    "returned": Properties(bank_only=True),
    "too-large": Properties(can_release=False, bank_only=True),
    "large-amount": Properties(),
    # Has it changed since it was owed? See `changed.py`.
    "iban-changed": Properties(bank_only=True),
    "payee-changed": Properties(implied_by=("paid-elsewhere",)),
    "claim-changed": Properties(),
    "award-lost": Properties(),
    "rules-changed": Properties(),
    # Was it paid already? See `paid_before.py`.
    "paid-elsewhere": Properties(can_carry=True),
    "perhaps-paid": Properties(can_carry=True),
    "same-home": Properties(can_carry=True),
    "new-connection": Properties(can_carry=True, implied_by=("paid-elsewhere", "same-home")),
}
CARRIED_KINDS = tuple(kind for kind, properties in KINDS.items() if properties.can_carry)


class Hold(Struct, frozen=True, omit_defaults=True, gc=False):
    kind: HoldKind
    # What a release names. It is stored in the log, so its form never changes.
    cause: str | None = None

    # The evidence, as far as its kind has any.
    about: DebtRef | None = None
    claim: str | None = None
    # The balance on which the same seems to have been paid.
    other: Key | None = None
    # The payment made there, or the one that came back.
    payment: str | None = None
    # The carry that took this debt's payment to that balance.
    carried_away: str | None = None
    # Only because an erased IBAN can't be compared.
    is_guess: bool = False
    # The customer to whom it was owed before, and the position of the event that gave the account before.
    earlier_payee: str | None = None
    earlier_account: int | None = None
    # The run or settlement under whose rules less was owed.
    basis: str | None = None
    limit_cents: int | None = None

    def stops(self, by: PayBy) -> bool:
        return by == "bank" or not KINDS[self.kind].bank_only


def cause(kind: HoldKind, *facts: object) -> str:
    """When one of these facts changes, it is another cause, which holds a released balance again."""
    return ":".join(map(str, (kind, *facts)))


def kinds_of(holds: Iterable[Hold]) -> list[HoldKind]:
    """As they are named to a handler."""
    kinds = dict.fromkeys(hold.kind for hold in holds)
    return [kind for kind in kinds if kinds.keys().isdisjoint(KINDS[kind].implied_by)]


def carried_away(holds: Iterable[Hold]) -> dict[DebtRef | None, Key | None]:
    """The debts that are open only because their payment was carried to another balance, with that balance."""
    return {hold.about: hold.other for hold in holds if hold.carried_away}


def returned_payments(holds: Iterable[Hold]) -> list[str]:
    """The payments whose coming back is behind these holds."""
    return [hold.payment for hold in holds if hold.kind == "returned" and hold.payment]
