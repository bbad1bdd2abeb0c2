"""What a reader of the report should see first."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from application.reports.lowered import Lowered

Concern = Literal[
    "overdue",
    "below-floor",
    "late-notice",
    "late-answers",
    "lowered-after-payment",
    "lowered-after-publication",
    "overpaid",
]


class Attention(Struct, frozen=True):
    kind: Concern
    # Of rows, claims or outages, as fits the kind.
    count: int | None = None
    cents: int | None = None


def about_lowered(lowered: Sequence[Lowered]) -> list[Attention]:
    paid = [each.no_longer_owed_cents for each in lowered if each.no_longer_owed_cents]
    published = [each.lowered_cents for each in lowered if each.lowered_cents]
    return [
        Attention("lowered-after-payment", len(paid), sum(paid)),
        Attention("lowered-after-publication", len(published), sum(published)),
    ]
