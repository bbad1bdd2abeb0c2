"""What a handler may do about the holds on a balance: lift them, or say that the debt was paid before."""

from collections.abc import Mapping, Sequence

from domain.errors import LedgerError, Message
from domain.events.decisions import HoldReleased
from domain.events.envelope import Decision
from domain.payments.accounts.customer import Customer
from domain.payments.balances.balance import Key
from domain.payments.holds.kinds import KINDS, Hold, HoldKind, kinds_of


class HoldsChanged(LedgerError):
    """The holds are no longer those that the handler saw."""


class MustBeMended(LedgerError):
    """No release can lift it."""


class NothingToCarry(LedgerError):
    """The holds point to no payment that is for this debt."""


class SeveralPaid(NothingToCarry):
    """Several other people were paid for it, and nothing tells whose payment is meant."""


def causes_of(holds: Sequence[Hold], kind: HoldKind | None = None) -> tuple[str, ...]:
    """What a release would lift: of all kinds, or of one that is named."""
    if kind:
        is_named = kind in kinds_of(holds)
        holds = [hold for hold in holds if is_named and kind in (hold.kind, *KINDS[hold.kind].implied_by)]
    return tuple(dict.fromkeys(hold.cause for hold in holds if hold.cause and KINDS[hold.kind].can_release))


def check_release(holds: Sequence[Hold], reason: str, seen: frozenset[str] | None) -> None:
    """`seen` are the causes that the handler was shown."""
    if not reason.strip():
        raise LedgerError(Message("no-reason", "give a reason for releasing the hold"))
    if seen not in (None, frozenset(causes_of(holds))):
        raise HoldsChanged("the holds on this balance have changed since you saw them; nothing was released")


def release(key: Key, holds: Sequence[Hold], reason: str, kind: HoldKind | None = None) -> Decision:
    connection, customer = key
    if kind and kind not in kinds_of(holds):
        text = f"the balance of {connection} is not held as {kind}, but as {', '.join(kinds_of(holds))}"
        raise LedgerError(Message("changed", text))
    if not (causes := causes_of(holds, kind)):
        raise MustBeMended(kind or holds[0].kind)
    return customer, HoldReleased(connection, causes, reason)


def release_as_paid(key: Key, holds: Sequence[Hold], reason: str) -> Decision:
    """The holds that point to the earlier payment end by themselves once that is carried over. The others stay."""
    connection, customer = key
    named = kinds_of(holds)
    lifted = [hold for hold in holds if hold.kind == "new-connection" or hold.kind not in named]
    return customer, HoldReleased(connection, causes_of(lifted), reason, already_paid=True)


def paid_before_on(key: Key, holds: Sequence[Hold], *, may_guess: bool) -> list[Key]:
    """The balances that the holds point to. Those at the same home come first, for a landlord has many.

    A guess counts only if there is nothing better, and only for a handler who has looked at this very balance.
    """
    others = {hold.other: None for hold in holds if hold.other and not hold.is_guess}
    if may_guess and not others:
        others = {hold.other: None for hold in holds if hold.other}
    return sorted(others, key=lambda other: not _is_at_home(key, holds, other))


def of_same_person(payee: Customer, paid: Mapping[Key, Customer]) -> list[Key]:
    """Of the balances that were paid for it, those of the person who is owed it now."""
    return [other for other, customer in paid.items() if payee.is_same_person(customer)]


def namesakes(payee: Customer, paid: Mapping[Key, Customer]) -> dict[Key, Customer]:
    return {other: customer for other, customer in paid.items() if payee.has_name_of(customer)}


def of_another_person(key: Key, holds: Sequence[Hold], payee: Customer, paid: Mapping[Key, Customer]) -> list[Key]:
    """For a handler who has looked at this very balance. It must be clear who is meant."""
    meant = list(namesakes(payee, paid)) or [other for other in paid if _is_at_home(key, holds, other)] or list(paid)
    if not all(paid[other].is_same_person(paid[meant[0]]) for other in meant):
        names = ", ".join(sorted({customer for _, customer in meant}))
        raise SeveralPaid(
            f"customers {names} were each paid for this, and none has the account or the name of {payee.id}. "
            "Nothing was released: first register the account or the name that shows who is meant"
        )
    return meant


def _is_at_home(key: Key, holds: Sequence[Hold], other: Key) -> bool:
    return other[0] == key[0] or any(hold.kind == "same-home" and hold.other == other for hold in holds)
