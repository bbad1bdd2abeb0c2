"""Bank account numbers."""

import re
from functools import lru_cache
from string import ascii_uppercase

_AS_DIGITS = str.maketrans({letter: str(number) for number, letter in enumerate(ascii_uppercase, 10)})
_DUTCH = re.compile(r"NL[0-9]{2}[A-Z]{4}[0-9]{10}")
# The countries of the European Payments Council's schemes, by the first letters of their IBANs.
_SEPA = frozenset(
    (
        *("AD", "AL", "AT", "BE", "BG", "CH", "CY", "CZ", "DE", "DK", "EE", "ES", "FI", "FR", "GB", "GI", "GR"),
        *("HR", "HU", "IE", "IS", "IT", "LI", "LT", "LU", "LV", "MC", "MD", "ME", "MK", "MT", "NL", "NO", "PL"),
        *("PT", "RO", "RS", "SE", "SI", "SK", "SM", "VA"),
    )
)


def compact(iban: str) -> str:
    if iban.isalnum():
        return iban.upper()
    return "".join(iban.split()).replace("-", "").replace(".", "").upper()


@lru_cache(maxsize=1000)
def _as_digits(code: str) -> str:
    return code.translate(_AS_DIGITS)


def is_valid(iban: str) -> bool:
    """Of a compact IBAN: its country's form, and its checksum."""
    # Nearly all are Dutch, and a storm brings 300,000 of them; the library takes ten times as long for each.
    if _DUTCH.fullmatch(iban):
        return int(f"{_as_digits(iban[4:8])}{iban[8:]}{_as_digits(iban[:4])}") % 97 == 1
    from stdnum import iban as international

    return iban.isascii() and iban.isalnum() and bool(international.is_valid(iban, check_country=False))


def masked(iban: str) -> str:
    return f"{iban[:4]}…{iban[-4:]}"


def is_in_sepa(iban: str) -> bool:
    return iban[:2] in _SEPA
