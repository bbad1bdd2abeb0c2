"""`status`."""

import sys
import textwrap
from itertools import groupby
from typing import Annotated

import typer

from application.reports.status import TOPICS, Item, attention
from domain.money import euros
from heatledger.cli.context import open_ledger
from heatledger.cli.output import ListFormat, print_list, write_table
from heatledger.cli.terminal import printable
from projections.stages import MONEY, stages_for

MOST_OF_A_TOPIC = 10
_PROSE = ("caution", "interest-rate")


def status(
    ctx: typer.Context,
    everything: Annotated[bool, typer.Option("--all", help="Show every item of a topic, not the first ten.")] = False,
    form: ListFormat = "table",
) -> None:
    """Show what needs attention: money due or held, open outages and claims, and events that wait."""
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        items = attention(uow)
        positions = ", ".join(f"{stage.name} at {stage.checkpoint(uow.sql):,}" for stage in stages_for(MONEY))
        heading = f"{ledger.database.name}: {uow.log.head():,} events; read models: {positions}."
    if form != "table":
        print_list(items, Item.__struct_fields__, form)
        return
    print(heading if items else f"{heading}\nNothing needs attention.")
    for topic, together in groupby(items, lambda item: item.topic):
        found = list(together)
        total = sum(item.amount_cents or 0 for item in found)
        print(f"\n{TOPICS[topic]}{f': {euros(total)}' if total else ''}")
        if topic in _PROSE:
            print(*map(_paragraph, found), sep="\n")
            continue
        shown = found if everything else found[:MOST_OF_A_TOPIC]
        columns = [name for name in ("subject", "count", "amount_cents", "detail") if _tells(found, name)]
        write_table(shown, columns, sys.stdout)
        if len(shown) < len(found):
            print(f"and {len(found) - len(shown):,} more; --all shows them")


def _paragraph(item: Item) -> str:
    about = f"{item.subject} (rows: {item.count:,}): " if item.subject else ""
    return textwrap.fill(printable(about + item.detail), 100, break_on_hyphens=False)


def _tells(items: list[Item], column: str) -> bool:
    return any(getattr(item, column) not in (None, 1 if column == "count" else None) for item in items)
