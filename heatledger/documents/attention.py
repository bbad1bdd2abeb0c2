"""The report's opening: what needs attention, and the outages whose compensation went down."""

from collections.abc import Sequence

from application.phrases import Phrases
from application.reports.attention import Attention
from application.reports.lowered import Lowered
from heatledger.documents.layout import Opening, Table, columns


def opening(say: Phrases, points: Sequence[Attention]) -> Opening:
    return Opening(say("attention.title"), [_sentence(say, point) for point in points], say("attention.none"))


def _sentence(say: Phrases, point: Attention) -> str:
    form = "" if point.count is None else ".one" if point.count == 1 else ".many"
    return say(f"attention.{point.kind}{form}", n=say.number(point.count or 0), amount=say.money(point.cents or 0))


def lowered_table(say: Phrases, lowered: Sequence[Lowered]) -> Table:
    heads = columns(say, outage="text", as_published="money", paid="money", owed_now="money", no_longer_owed="money")
    rows = [
        [each.outage, each.published_cents, each.paid_cents, each.owed_cents, each.no_longer_owed_cents]
        for each in lowered
    ]
    return Table("lowered", say("table.lowered"), heads, rows, note=say("table.lowered.note"))
