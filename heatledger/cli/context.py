"""Wires a command to its settings, its ledger and its user."""

import getpass
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated

import msgspec
import typer

from application.ledger import Ledger
from domain.events.envelope import Time
from domain.events.facts import YEARS
from domain.events.rights import Sender
from heatledger.cli.terminal import ProgressLine
from infra.settings import Settings, load_settings, option


@dataclass(frozen=True)
class Context:
    overrides: dict[str, str]


def take_settings(arguments: list[str]) -> tuple[dict[str, str], list[str]]:
    """Takes out the options that are settings: they may stand before the command or after it."""
    names = {option(name): name for name in Settings.__struct_fields__}
    overrides, rest, waiting = {}, [], iter(arguments)
    for argument in waiting:
        flag, has_value, value = argument.partition("=")
        if argument == "--":
            rest += [argument, *waiting]
        elif flag not in names:
            rest.append(argument)
        elif (given := value if has_value else next(waiting, None)) is None:
            raise ValueError(f"the option {flag} needs a value")
        else:
            overrides[names[flag]] = given
    return overrides, rest


def settings_of(ctx: typer.Context) -> Settings:
    return load_settings(ctx.obj.overrides)


@contextmanager
def open_ledger(ctx: typer.Context) -> Iterator[Ledger]:
    with ProgressLine() as progress, Ledger(settings_of(ctx), progress=progress) as ledger:
        yield ledger


def operator() -> Sender:
    """Whoever can run commands can reach the database, and so has an admin's rights."""
    try:
        return Sender(f"cli:{getpass.getuser()}")
    except (KeyError, OSError):
        return Sender("cli")


def parse_time(text: str) -> datetime:
    try:
        moment: datetime = msgspec.convert(text, Time)
    except msgspec.ValidationError:
        raise typer.BadParameter("write a time with its offset, such as 2025-01-14T06:10:00+01:00") from None
    if moment.year not in YEARS:
        raise typer.BadParameter(f"use a year from {YEARS[0]} to {YEARS[-1]}")
    return moment


def parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter("write a date such as 2025-01-14") from None


def parse_hash(text: str) -> str:
    if not re.fullmatch(r"[0-9a-fA-F]{64}", text.strip()):
        raise typer.BadParameter("a head hash is 64 hexadecimal digits", param_hint="--head")
    return text.strip().lower()


Year = Annotated[int, typer.Argument(min=YEARS[0], max=YEARS[-1], metavar="YEAR")]
YearFilter = Annotated[int | None, typer.Option(min=YEARS[0], max=YEARS[-1], help="Only outages of this year.")]
KnownAt = Annotated[
    datetime | None, typer.Option(parser=parse_time, metavar="TIME", help="The answer as the log stood at that time.")
]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Say what would happen, and record nothing.")]
SkipBad = Annotated[bool, typer.Option("--skip-bad", help="Record the good input, and list the bad.")]
