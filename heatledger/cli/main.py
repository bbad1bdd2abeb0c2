"""The `heatledger` command: exit 0 on success, 1 when input is refused or a check fails, 2 for wrong usage."""

import gc
import io
import os
import sys
from importlib import import_module
from itertools import pairwise
from typing import Any, NoReturn

from heatledger.cli.commands import overview, targets

_SETTINGS_HELP = (
    "Every setting is an option too, such as --database-url, --now and --rulebooks: see `heatledger settings`."
)


def main() -> NoReturn:
    # Batches make millions of small objects without cycles; looking for cycles among them is wasted time.
    gc.set_threshold(100_000, 3, 3)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    code = run(sys.argv[1:])
    # Or Python would look for them once more at the end, among all that was imported.
    gc.freeze()
    sys.exit(code)


def run(arguments: list[str]) -> int:
    if not arguments or arguments[0] in ("--help", "-h", "help"):
        print(overview(), file=sys.stdout if arguments else sys.stderr)
        return 0 if arguments else 2
    if arguments[0] == "--version":
        print("heatledger", import_module("importlib.metadata").version("heatledger"))
        return 0
    from domain.errors import LedgerError

    try:
        code = _dispatch(arguments)
        sys.stdout.flush()
    except LedgerError as error:
        return _fail(str(error))
    except BrokenPipeError:
        # The reader has seen enough, as `head` does. Python would complain when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return _fail("stopped; what was not yet committed is undone", 130)
    except Exception as error:
        if isinstance(error, UnicodeEncodeError) and (name := _not_utf8(arguments)):
            return _fail(f"{name} holds a byte that is not UTF-8; check the terminal's encoding", 2)
        if os.environ.get("HEATLEDGER_DEBUG"):
            raise
        first_line = str(error).partition("\n")[0]
        return _fail(f"unexpected {type(error).__name__}: {first_line}. HEATLEDGER_DEBUG=1 shows where")
    return code


def _not_utf8(arguments: list[str]) -> str:
    """Names such arguments. They are not refused beforehand, because a file's name may hold any byte."""
    names = []
    for before, argument in pairwise(["", *arguments]):
        if any("\udc80" <= letter <= "\udcff" for letter in argument):
            options = (each.partition("=")[0] for each in (argument, before) if each.startswith("--"))
            names.append(next(options, repr(argument)))
    return " or ".join(names)


def _fail(message: str, code: int = 1) -> int:
    from heatledger.cli.terminal import warn

    for line in message.splitlines():
        warn(line, "error")
    return code


def _dispatch(arguments: list[str]) -> int:
    from difflib import get_close_matches

    from heatledger.cli.context import Context, take_settings

    try:
        overrides, rest = take_settings(arguments)
    except ValueError as error:
        return _fail(str(error), 2)
    if not rest or rest[0] not in targets():
        name = rest[0] if rest else ""
        hint = "".join(f" Did you mean `{close}`?" for close in get_close_matches(name, targets(), 1))
        return _fail(f"no such command: {name!r}.{hint} `heatledger --help` lists them", 2)
    try:
        load_command(rest[0]).main(rest[1:], prog_name=f"heatledger {rest[0]}", obj=Context(overrides))
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0


def load_command(name: str) -> Any:
    import typer

    module, _, attribute = targets()[name].partition(":")
    app = getattr(import_module(f"heatledger.cli.{module}"), attribute)
    if not isinstance(app, typer.Typer):
        function, app = app, typer.Typer(add_completion=False, rich_markup_mode=None)
        app.command(name)(function)
    command = typer.main.get_command(app)
    command.epilog = _SETTINGS_HELP
    command.context_settings["help_option_names"] = ["-h", "--help"]
    return command
