"""`personal-data`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from application.privacy.access_request import personal_data as gather
from domain.calendars import local_date
from domain.events.facts import Language
from heatledger.cli.context import open_ledger
from heatledger.cli.output import output_file
from heatledger.cli.terminal import warn
from heatledger.documents.layout import phrases
from heatledger.documents.personal_data import personal_data_json, personal_data_pdf
from projections.stages import MONEY


def personal_data(
    ctx: typer.Context,
    customer: Annotated[str, typer.Argument(metavar="CUSTOMER")],
    form: Annotated[
        Literal["json", "pdf"] | None, typer.Option("--format", help="Default: by the file's ending, or json.")
    ] = None,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="Default: standard output.")] = None,
    language: Annotated[Language | None, typer.Option(help="Of the PDF. Default: the customer's own.")] = None,
) -> None:
    """Write all that the ledger holds about a customer, to answer an access request."""
    as_pdf = form == "pdf" or (form is None and output is not None and output.suffix.lower() == ".pdf")
    if as_pdf and output is None:
        raise typer.BadParameter("a PDF needs --output FILE")
    with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
        data, supplier, today = gather(uow, customer), uow.settings.supplier_name, local_date(ledger.clock())
    say = phrases(language or data.language)
    with output_file(output, private=True) as file:
        file.write(personal_data_pdf(say, data, supplier, today) if as_pdf else personal_data_json(data))
    if data.mentions_left_out:
        warn(f"texts and letters that name {customer}, but are filed under someone else: {data.mentions_left_out}")
