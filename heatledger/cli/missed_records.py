"""`missed-records`, and its `acknowledge` and `pass`."""

import asyncio
import logging
from typing import Annotated

import typer
from aiokafka import TopicPartition

from application.intake import gaps
from consumers.kafka.broken_batches import end_of_broken_batch
from domain.events.gaps import Gap, RecordsMissed
from heatledger.cli.context import open_ledger, operator
from heatledger.cli.dead_letters import Numbers, Yes
from heatledger.cli.output import ListFormat, print_list
from heatledger.cli.terminal import warn

app = typer.Typer(add_completion=False, rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def list_(
    ctx: typer.Context,
    everything: Annotated[bool, typer.Option("--all", help="Also those that are acknowledged.")] = False,
    form: ListFormat = "table",
) -> None:
    """List the gaps in what was read from Kafka."""
    if ctx.invoked_subcommand is None:
        with open_ledger(ctx) as ledger:
            found = gaps.current(ledger)
        print_list(found.all if everything else found.open, Gap.__struct_fields__, form, empty="No gaps.")


@app.command()
def acknowledge(
    ctx: typer.Context,
    reason: Annotated[str, typer.Option(help="What was done about it. It stays in the log for good.")],
    numbers: Numbers = None,
    everything: Annotated[bool, typer.Option("--all", help="All that are open.")] = False,
) -> None:
    """End the warnings about gaps, once their events were sent again or are known not to matter."""
    if bool(numbers) == everything:
        raise typer.BadParameter("give either numbers or --all")
    with open_ledger(ctx) as ledger:
        chosen = set(numbers or (gap.number for gap in gaps.current(ledger).open))
        gaps.acknowledge(ledger, chosen, reason, operator())
    print(f"Gaps acknowledged: {len(chosen):,}.")


@app.command("pass")
def pass_(
    ctx: typer.Context,
    topic: Annotated[str, typer.Argument(metavar="TOPIC")],
    partition: Annotated[int, typer.Argument(metavar="PARTITION", min=0, max=2**31 - 1)],
    offset: Annotated[int, typer.Argument(metavar="OFFSET", min=0, max=2**62)],
    reason: Annotated[str | None, typer.Option(help="Needed with --yes. It stays in the log for good.")] = None,
    yes: Yes = False,
) -> None:
    """Have the workers go on after a batch that can't be unpacked, and record it as a gap. Their log names it."""
    if yes and not reason:
        raise typer.BadParameter("say why the batch is passed", param_hint="--reason")
    # The client would log each failure as well as raise it.
    logging.getLogger("aiokafka").setLevel(logging.CRITICAL)
    with open_ledger(ctx) as ledger:
        end = asyncio.run(end_of_broken_batch(ledger.settings, TopicPartition(topic, partition), offset))
        if yes:
            gaps.pass_batch(ledger, RecordsMissed(topic, partition, offset, end, "unreadable", reason), operator())
    print(f"{'Passed' if yes else 'Would pass'} offsets {offset} to {end - 1} of {topic}, partition {partition}.")
    if not yes:
        warn("this is a preview, and nothing was recorded; add --yes and --reason to do it", "note")
