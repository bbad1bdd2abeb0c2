"""`template`: empty workbooks to fill in and import."""

from pathlib import Path
from typing import Annotated

import typer

from consumers.tables import templates
from consumers.tables.templates import TemplateKind
from domain.errors import LedgerError
from domain.events.facts import Language
from heatledger.cli.context import settings_of
from heatledger.cli.output import output_file
from infra.files.rulebook_files import load_rulebooks


def template(
    ctx: typer.Context,
    kind: Annotated[TemplateKind | None, typer.Argument(help="Without it, both are written.")] = None,
    output: Annotated[Path | None, typer.Option(help="A file, or a folder. By default KIND.xlsx, here.")] = None,
    language: Annotated[Language, typer.Option(help="Of the headers and the drop-down lists.")] = "nl",
) -> None:
    """Write empty workbooks with drop-down lists, for `heatledger import`. No file is overwritten."""
    kinds: list[TemplateKind] = [kind] if kind else ["connections", "outages"]
    if output is None or output.is_dir():
        paths = {each: (output or Path()) / f"{each}.xlsx" for each in kinds}
    elif kind:
        paths = {kind: output}
    else:
        raise typer.BadParameter("name a folder that exists, or say which workbook: connections or outages")
    for path in paths.values():
        if path.is_file():
            raise LedgerError(f"{path}: this file exists, and may have been filled in; remove it, or use --output")
    rulebooks = load_rulebooks(settings_of(ctx).rulebook_folder)
    for each, path in paths.items():
        with output_file(path) as file:
            file.write(templates.template(each, rulebooks, language))
        if str(path) != "-":
            print(f"Wrote {path}. Fill it in, then run: heatledger import {each} {path}")
