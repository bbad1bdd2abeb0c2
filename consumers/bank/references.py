"""Ids as banks hand them back: in lower case, broken over lines, or replaced by a word that says there is none."""

import re

from domain.payments.bank.bank_answer import OUR_ID

_PLACEHOLDER = re.compile("0*|X+|NONREF|NOREF(ERENCE)?|NOT(PROVIDED|AVAILABLE|APPLICABLE)|NA|NVT|NONE|NULL|UNKNOWN")
# OUR_ID with room for a break anywhere. Digits after a break that follows a whole number are not part of it.
_BROKEN_ID = re.compile(r"R(?: ?[0-9]){8} ?-(?: ?[0-9A-F]){8}(?: ?- ?(?:B|[0-9](?: ?[0-9]){5}[0-9]*))?")


def is_placeholder(written: str | None) -> bool:
    return bool(_PLACEHOLDER.fullmatch(re.sub(r"[\W_]", "", written or "").upper()))


def as_we_write_it(written: str) -> str:
    """An id that is not in our form stays as it is."""
    tidy = "".join(written.split()).upper()
    return tidy if OUR_ID.fullmatch(tidy) else written


def usable(*candidates: str | None) -> str | None:
    """The first that is no placeholder."""
    return next((as_we_write_it(each) for each in candidates if each and not is_placeholder(each)), None)


def mentions(*texts: str) -> tuple[str, ...]:
    """Each id in our form once, also if it runs on from one text into the next."""
    flowing = " ".join(" ".join(texts).upper().split())
    return tuple(dict.fromkeys(found.replace(" ", "") for found in _BROKEN_ID.findall(flowing)))
