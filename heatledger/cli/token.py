"""`token create`, `token list` and `token revoke`."""

from typing import Annotated

import typer

from application.access.tokens import Token, create_token, list_tokens, revoke_token
from domain.events.rights import Role
from heatledger.cli.context import open_ledger
from heatledger.cli.output import ListFormat, print_list
from heatledger.cli.terminal import warn

app = typer.Typer(add_completion=False, rich_markup_mode=None, help="Create, list and revoke API tokens.")
Name = Annotated[str, typer.Argument(metavar="NAME", help="Whose it is. The log keeps this name with each event.")]


@app.command()
def create(
    ctx: typer.Context,
    name: Name,
    role: Annotated[Role, typer.Option(help="What it may do.")],
    source: Annotated[str | None, typer.Option(help="Let it send and retract only events of this source.")] = None,
) -> None:
    """Print a new token, alone on standard output."""
    with open_ledger(ctx) as ledger:
        print(create_token(ledger, name, role, source))
    warn("keep this token now: it can't be shown again", "note")


@app.command("list")
def list_(ctx: typer.Context, form: ListFormat = "table") -> None:
    """List the tokens, without their secrets."""
    with open_ledger(ctx) as ledger:
        print_list(list_tokens(ledger), Token.__struct_fields__, form, empty="No tokens.")


@app.command()
def revoke(ctx: typer.Context, name: Name) -> None:
    """End a token at once, on every server."""
    with open_ledger(ctx) as ledger:
        revoke_token(ledger, name)
    print(f"Revoked the token {name}.")
