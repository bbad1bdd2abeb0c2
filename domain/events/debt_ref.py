"""What a debt, a payment or a letter is about."""

from collections.abc import Iterable
from datetime import date
from typing import Self


class DebtRef(str):
    """An outage or a claim. It is stored and printed as its text: `outage:S-14` or `claim:77`.

    The file of an adopted run may give no more than the days of an outage: `adopted:2025-01-14`.
    """

    __slots__ = ()

    @classmethod
    def of_outage(cls, outage: str) -> Self:
        return cls(f"outage:{outage}")

    @classmethod
    def of_claim(cls, claim: str) -> Self:
        return cls(f"claim:{claim}")

    @classmethod
    def of_days(cls, days: Iterable[date]) -> Self:
        return cls("adopted:" + ",".join(map(str, sorted(days))))

    @property
    def kind(self) -> str:
        return self.partition(":")[0]

    @property
    def name(self) -> str:
        return self.partition(":")[2]

    @property
    def outage(self) -> str | None:
        return self.name if self.kind == "outage" else None

    @property
    def claim(self) -> str | None:
        return self.name if self.kind == "claim" else None

    @property
    def days(self) -> list[date]:
        return [date.fromisoformat(day) for day in self.name.split(",") if day] if self.kind == "adopted" else []


def encode_ref(value: object) -> str:
    """msgspec's `enc_hook`."""
    if isinstance(value, DebtRef):
        return str(value)
    raise NotImplementedError


def decode_ref(kind: type, value: object) -> DebtRef:
    """msgspec's `dec_hook`."""
    if kind is DebtRef and isinstance(value, str):
        return DebtRef(value)
    raise TypeError(f"expected {kind.__name__}")
