"""`rulebooks` and `settings`. Neither opens the database."""

from typing import Annotated, Any

import msgspec
import typer
import yaml

from heatledger.cli.context import settings_of
from heatledger.cli.output import ListFormat, print_json, print_list
from infra.files.rulebook_files import load_rulebooks
from infra.settings import Settings, option, variable


def rulebooks(
    ctx: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[RULEBOOK]", help="Show every figure of this one.")] = None,
    form: ListFormat = "table",
) -> None:
    """List the rulebooks, after checking your own."""
    books = load_rulebooks(settings_of(ctx).rulebook_folder)
    if name:
        book = books.named(name)
        about = {"id": book.id, "title": book.title, "note": book.note, "hash": book.digest}
        whole = _without_blanks({**about, "versions": msgspec.to_builtins(book.versions)})
        if form == "json":
            print_json(whole)
        else:
            print(yaml.safe_dump(whole, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120))
        return
    records = [
        {
            "rulebook": book.id,
            "title": book.title,
            "versions": [rules.since or "any day" for rules in book.versions],
            "extends": book.extends,
            "hash": book.digest,
            "note": book.note,
        }
        for book in books.values()
    ]
    print_list(records, list(records[0]), form, hide=["hash", "note"])


def _without_blanks(value: Any, *, keep_nulls: bool = False) -> Any:
    if isinstance(value, list | tuple):
        return [_without_blanks(item) for item in value]
    if not isinstance(value, dict):
        return value
    # A size without a rate says something: it has no compensation.
    kept = {name: item for name, item in value.items() if keep_nulls or item not in (None, {})}
    return {name: _without_blanks(item, keep_nulls=name == "sizes") for name, item in kept.items()}


def settings(form: ListFormat = "table") -> None:
    """List the settings, with their defaults. An option goes before its environment variable."""
    records = [
        {
            "variable": variable(field.name),
            "option": option(field.name),
            "default": field.default,
            "meaning": field.type.__metadata__[0].description,
        }
        for field in msgspec.structs.fields(Settings)
    ]
    print_list(records, list(records[0]), form)
