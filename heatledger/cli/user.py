"""`user add`, `user list`, `user password`, `user disable` and `user enable`."""

import getpass
import sys
from typing import Annotated

import typer

from application.access import users
from application.access.users import DeskRole, User
from application.payments import approval
from heatledger.cli.context import open_ledger, operator
from heatledger.cli.output import ListFormat, print_list
from heatledger.cli.terminal import warn

app = typer.Typer(add_completion=False, rich_markup_mode=None, help="Manage the people who may use the desk.")
Name = Annotated[str, typer.Argument(metavar="NAME", help="To log in with. The log keeps it with each event.")]
FromInput = Annotated[bool, typer.Option("--password-stdin", help="Read the password, instead of making one up.")]


def _password(from_input: bool) -> str:
    if not from_input:
        return users.new_password()
    return getpass.getpass() if sys.stdin.isatty() else sys.stdin.readline().rstrip("\r\n")


def _hand_over(password: str) -> None:
    print(password)
    warn("hand this password over now: it can't be shown again. The user can change it on the desk", "note")


@app.command()
def add(
    ctx: typer.Context,
    name: Name,
    role: Annotated[DeskRole, typer.Option(help="A regulator only reads the report and the register.")],
    from_input: FromInput = False,
) -> None:
    """Add a user, and print a new password alone on standard output."""
    secret = _password(from_input)
    with open_ledger(ctx) as ledger:
        users.add_user(ledger, name, role, secret)
    if not from_input:
        _hand_over(secret)


@app.command("list")
def list_(ctx: typer.Context, form: ListFormat = "table") -> None:
    """List the users."""
    with open_ledger(ctx) as ledger:
        print_list(users.list_users(ledger), User.__struct_fields__, form, empty="No users.", hide=["subject"])


@app.command()
def password(ctx: typer.Context, name: Name, from_input: FromInput = False) -> None:
    """Give a user a new password. It ends their logins, and lets one who was disabled or locked out in again."""
    secret = _password(from_input)
    with open_ledger(ctx) as ledger:
        users.set_password(ledger, name, secret, enable=True)
    if not from_input:
        _hand_over(secret)


@app.command()
def disable(ctx: typer.Context, name: Name) -> None:
    """Shut a user out at once, on every server."""
    with open_ledger(ctx) as ledger:
        users.disable_user(ledger, name)
        lapsed = approval.close_lapsed(ledger, operator())
    print(f"Disabled the user {users.user_name(name)}.", *["The run that they proposed has lapsed."] * lapsed)


@app.command()
def enable(ctx: typer.Context, name: Name) -> None:
    """Let a user of single sign-on who was disabled in again."""
    with open_ledger(ctx) as ledger:
        users.enable_user(ledger, name)
    print(f"Enabled the user {users.user_name(name)}.")
