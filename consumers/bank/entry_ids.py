"""The ids of a bank's entries. Logs hold them, so what goes into one must never change."""

from collections import Counter
from dataclasses import replace
from hashlib import sha256

from consumers.bank.references import is_placeholder
from domain.payments.bank.bank_answer import BankEntry


def entry_id(*parts: object) -> str:
    """Goes into the log, so no account or name of a customer is among its parts."""
    return "E" + sha256(repr(parts).encode()).hexdigest()[:12].upper()


class EntryIds:
    """Names the entries of one account, in the order of the file."""

    def __init__(self, own_account: str | None) -> None:
        self._own_account = own_account
        self._alike: Counter[tuple[object, ...]] = Counter()

    def _numbered(self, *parts: object) -> str:
        self._alike[parts] += 1
        return entry_id(self._own_account, *parts, self._alike[parts])

    def of_credit(self, entry: BankEntry, cents: int, bank_reference: object) -> str:
        """As release 1.0 made it. Ask it only for what that release counted: booked credits in euros."""
        return self._numbered(entry.booked_on, cents, bank_reference)

    def named(
        self, entry: BankEntry, bank_reference: str | None, place: tuple[object, ...], credit_id: str | None
    ) -> BankEntry:
        # What is pending has another id than when it is booked, so that the booking never counts as known.
        facts = entry.booked_on, entry.cents, entry.is_credit, entry.is_booked
        if is_placeholder(bank_reference):
            by_place = entry_id(self._own_account, *facts, place, entry.mentions)
            return replace(entry, entry=by_place, former_entry=credit_id)
        # A statement and a notification number their entries differently, but share the bank's own reference.
        return replace(entry, entry=credit_id or self._numbered(*facts, bank_reference))
