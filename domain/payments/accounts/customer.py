"""A customer, and the account that may be paid."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import Any, ClassVar

import msgspec
from msgspec.structs import replace

from domain.calendars import local_date
from domain.errors import LedgerError, Message
from domain.events.decisions import HoldReleased
from domain.events.envelope import Aggregate, AnyEvent, Event, Statement, of_type, stated_order
from domain.events.facts import CustomerRegistered
from domain.payments.accounts.iban import compact, is_valid


def iban_of(event: Event[CustomerRegistered]) -> str | None:
    """The IBAN that this event states, if it is valid."""
    number = compact(event.data.iban or "")
    return number if number and is_valid(number) else None


class Customer(Aggregate):
    """Needs its events with their personal fields."""

    STREAM: ClassVar[str] = "customer"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        self.registrations = of_type(self.events, CustomerRegistered)
        self.current = self.registrations[-1] if self.registrations else None
        self.iban = iban_of(self.current) if self.current else None
        self.released = {cause for event in of_type(self.events, HoldReleased) for cause in event.data.causes}

    @property
    def is_erased(self) -> bool:
        return self.current is not None and self.current.seal is not None

    @property
    def details(self) -> CustomerRegistered:
        """Empty if none are known."""
        return self.current.data if self.current else CustomerRegistered()

    def restate(self, changed: Mapping[str, Any], now: datetime) -> list[Statement]:
        """Nothing is retracted, so that a changed account is seen as one."""
        if (details := replace(self.details, **changed)) == self.details:
            return []
        if not details.name:
            raise LedgerError(Message("no-name", f"customer {self.id} needs a name"))
        return [Statement(self.after_all_else(now), details.TOPIC, msgspec.to_builtins(details))]

    def give_account(self, iban: str, name: str | None, now: datetime) -> list[Statement]:
        """From their own page. Also the account that we have is stated anew, or the page would tell what it is."""
        is_repeated = self.iban == iban and self.current and self.current.role == "customer"
        if is_repeated and self.unconfirmed_change():
            return []
        if not (name := self.details.name or name):
            raise LedgerError(Message("no-name", f"customer {self.id} needs a name"))
        details = replace(self.details, name=name, iban=iban)
        return [Statement(self.after_all_else(now), details.TOPIC, msgspec.to_builtins(details))]

    def must_have_iban(self, iban: str) -> None:
        if compact(iban) != self.iban:
            raise LedgerError(f"that is not the IBAN that customer {self.id} has now; nothing was released")

    def ibans_ever(self) -> set[str]:
        """Also those that were replaced or retracted."""
        return set(filter(None, map(iban_of, self.ever_stated(CustomerRegistered))))

    def has_erased_ibans(self) -> bool:
        """Then `ibans_ever` may lack some, also if they have been registered again since."""
        return any(event.seal for event in self.ever_stated(CustomerRegistered))

    def is_same_person(self, earlier: "Customer") -> bool:
        """Under another number: by the account, or lacking one, by the name."""
        if self.id == earlier.id:
            return True
        if self.iban and earlier.iban:
            return self.iban in map(iban_of, earlier.registrations)
        return self.has_name_of(earlier)

    def has_name_of(self, other: "Customer") -> bool:
        ours, theirs = ("".join(filter(str.isalnum, each.details.name.casefold())) for each in (self, other))
        return bool(ours) and ours == theirs

    def earlier_account(self) -> Event[CustomerRegistered] | None:
        """The last event that stated another valid IBAN than today's, or whose IBAN has been erased."""
        stated = sorted(self.ever_stated(CustomerRegistered), key=stated_order, reverse=True)
        return next((event for event in stated if event.seal or iban_of(event) not in (None, self.iban)), None)

    def has_confirmed_iban_since(self, step: datetime) -> bool:
        releases = (event for event in of_type(self.events, HoldReleased) if event.recorded_at >= step)
        return any(cause.startswith("iban-changed:") for event in releases for cause in event.data.causes)

    def unconfirmed_change(self, paid_before: Iterable[str] = ()) -> str | None:
        """The cause to release if the account has changed, or came from the customer's own page.

        `paid_before` are accounts from retracted events.
        """
        if self.current is None or self.iban is None:
            return None
        cause = f"iban-changed:{self.current.position}"
        if self._came_from_their_page_unseen(self.current):
            return cause
        for event in reversed(self.registrations):
            iban = self.iban if event is self.current else iban_of(event)
            # One that was erased may have been another.
            if iban not in (None, self.iban) or event.seal:
                return cause
            if f"iban-changed:{event.position}" in self.released:
                return None
        return cause if any(iban != self.iban for iban in paid_before) else None

    def _came_from_their_page_unseen(self, current: Event[CustomerRegistered]) -> bool:
        """Also if that event was retracted after another had copied its IBAN."""
        stated = self.ever_stated(CustomerRegistered)
        own = [event for event in stated if event.role == "customer" and event.position <= current.position]
        if not (given := max((event.position for event in own if iban_of(event) == self.iban), default=0)):
            return False
        since = (event for event in stated if event.position >= given and iban_of(event) == self.iban)
        return not any(f"iban-changed:{event.position}" in self.released for event in since)

    @property
    def iban_known_on(self) -> date | None:
        return next((local_date(event.time) for event in self.registrations if iban_of(event)), None)
