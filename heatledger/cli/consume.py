"""`consume` and `publish-events`."""

import asyncio
import logging
import sys
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import Annotated, Literal

import typer

from consumers.kafka.publishing import publish, raw_events
from consumers.kafka.worker import Options, run_worker
from heatledger.cli.context import settings_of


def consume(
    ctx: typer.Context,
    until_idle: Annotated[
        float | None,
        typer.Option(min=0.1, metavar="SECONDS", help="End once all is done and nothing came for so long."),
    ] = None,
    outcomes: Annotated[bool, typer.Option(help="Also send the outcomes.")] = True,
    alive_file: Annotated[
        Path | None, typer.Option(help="Touch this file every few seconds while broker and database answer.")
    ] = None,
) -> None:
    """Record the events on the Kafka topics, and send the outcomes. Start as many as you need."""
    if alive_file and not alive_file.parent.is_dir():
        raise typer.BadParameter(f"there is no folder {alive_file.parent}", param_hint="--alive-file")
    asyncio.run(run_worker(settings_of(ctx), Options(until_idle, outcomes, alive_file)))


def publish_events(
    ctx: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Event files; - is standard input.")],
    topic: Annotated[str | None, typer.Option(help="Default: the first topic that may carry the event's type.")] = None,
    binary: Annotated[bool, typer.Option("--binary", help="Send the attributes as headers.")] = False,
    compression: Annotated[Literal["gzip", "snappy", "lz4", "zstd"] | None, typer.Option()] = None,
) -> None:
    """Send CloudEvents to Kafka unchecked, keyed by subject: one JSON object a line, or one JSON array."""
    # The client would log each failure as well as raise it.
    logging.getLogger("aiokafka").setLevel(logging.CRITICAL)
    with ExitStack() as stack:
        opened = [sys.stdin.buffer if str(path) == "-" else stack.enter_context(path.open("rb")) for path in files]
        events = chain.from_iterable(map(raw_events, opened, map(str, files)))
        counts = asyncio.run(publish(settings_of(ctx), events, topic=topic, binary=binary, compression=compression))
    print(f"Sent {', '.join(f'{count:,} to {name}' for name, count in counts.items()) or 'nothing'}.")
