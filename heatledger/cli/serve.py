"""`serve`."""

from typing import Annotated

import typer

from application.ledger import Ledger
from heatledger.cli.context import settings_of
from heatledger.server import listen, run_server
from infra import memory


def serve(
    ctx: typer.Context,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free port, which the log names.")] = 8000,
) -> None:
    """Serve the API and the pages over HTTP, and keep the answers up to date."""
    with Ledger(settings_of(ctx), serving=True) as ledger, listen(host, port) as listener:
        run_server(ledger, listener, on_listening=memory.collect_in_short_pauses)
