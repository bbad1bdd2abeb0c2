"""Amounts, in whole cents."""

import re
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal


def round_cents(cents: Decimal) -> int:
    return int(cents.quantize(Decimal(1), ROUND_HALF_UP))


def divide(total: int, claims: Mapping[str, int]) -> dict[str, int]:
    """In proportion, by largest remainder (ties: smallest id), so that the shares add up to the cent."""
    claimed = sum(claims.values())
    if claimed <= total:
        return dict(claims)
    parts = {name: divmod(total * cents, claimed) for name, cents in claims.items()}
    left = total - sum(share for share, _ in parts.values())
    lucky = set(sorted(parts, key=lambda name: (-parts[name][1], name))[:left])
    return {name: share + (name in lucky) for name, (share, _) in parts.items()}


def parse_euros(text: str) -> int:
    """Cents from 12, 12.5, 12,50, 1.250,00 or 1,250.00. Raises ValueError for all else: 1.250 may mean two things."""
    text = text.strip()
    if grouped := re.fullmatch(r"(?:€\s*)?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*(?!\1)[.,][0-9]{1,2}", text):
        text = text.replace(grouped[1], "")
    found = re.fullmatch(r"(?:€\s*)?([0-9]{1,11})(?:[.,]([0-9]{1,2}))?", text)
    if not found:
        raise ValueError("write an amount in euros, such as 1234.50; a thousands separator needs the cents: 1,234.00")
    return int(found[1]) * 100 + int((found[2] or "").ljust(2, "0"))


def decimal_euros(cents: int) -> str:
    """1234.50, for files that programs read."""
    return f"{'-' if cents < 0 else ''}{abs(cents) // 100}.{abs(cents) % 100:02}"


def euros(cents: int, language: str = "en") -> str:
    """€ 1,234.50 in English, and € 1.234,50 in Dutch."""
    text = f"€ {'-' if cents < 0 else ''}{abs(cents) // 100:,}.{abs(cents) % 100:02}"
    return text.translate(str.maketrans(",.", ".,")) if language == "nl" else text
