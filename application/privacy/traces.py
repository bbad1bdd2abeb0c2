"""The names, accounts and addresses by which a person can be recognised in free text."""

import re
import unicodedata
from collections.abc import Iterable

from domain.events.facts import CustomerRegistered
from domain.payments.accounts.customer import Customer

# Shorter names turn up inside other people's words.
_SHORTEST = 5
_STANDS_ALONE_BELOW = 12


class Traces:
    """Found whatever their case and spacing."""

    def __init__(self, texts: Iterable[str] = ()) -> None:
        self.texts = frozenset(texts)
        spelled = sorted({"".join(_folded(text).split())[:100] for text in self.texts} - {""}, key=len, reverse=True)
        self._pattern = re.compile("|".join(map(_loosely, spelled)) or "(?!)", re.IGNORECASE)

    def are_in(self, text: str) -> bool:
        return bool(self._pattern.search(_folded(text)))

    def are_in_besides(self, owners: "Traces", text: str) -> bool:
        """Not counting the owner's own: a namesake, or a partner with the same account, keeps what is theirs."""
        text = _folded(text)
        own = [found.span() for found in owners._pattern.finditer(text)]
        return any(
            not any(start <= found.start() and found.end() <= end for start, end in own)
            for found in self._pattern.finditer(text)
        )

    def blanked(self, text: str, mark: str) -> str:
        return self._pattern.sub(mark, unicodedata.normalize("NFKC", text))


def traces_of(*customers: Customer) -> Traces:
    """Also from events that were replaced or retracted."""
    stated = [event.data for customer in customers for event in customer.ever_stated(CustomerRegistered)]
    values = (value for data in stated for value in (data.name, data.email, data.iban, data.postal_address))
    return Traces(value for value in values if value and len(value.strip()) >= _SHORTEST)


def _loosely(letters: str) -> str:
    """A short name must stand on its own: "de Wit" is not in "made with"."""
    spaced = r"\s*".join(map(re.escape, letters))
    return spaced if len(letters) >= _STANDS_ALONE_BELOW else rf"(?<![^\W_]){spaced}(?![^\W_])"


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower()
