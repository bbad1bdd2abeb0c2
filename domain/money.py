"""Amounts, in whole cents."""

from decimal import ROUND_HALF_UP, Decimal


def round_cents(cents: Decimal) -> int:
    return int(cents.quantize(Decimal(1), ROUND_HALF_UP))


def decimal_euros(cents: int) -> str:
    """1234.50, for files that programs read."""
    return f"{'-' if cents < 0 else ''}{abs(cents) // 100}.{abs(cents) % 100:02}"


def euros(cents: int, language: str = "en") -> str:
    """€ 1,234.50 in English, and € 1.234,50 in Dutch."""
    text = f"€ {'-' if cents < 0 else ''}{abs(cents) // 100:,}.{abs(cents) % 100:02}"
    return text.translate(str.maketrans(",.", ".,")) if language == "nl" else text
