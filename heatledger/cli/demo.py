"""`demo`."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import asdict

from application.explain.entitlement import explain
from application.ledger import Ledger
from application.reports.edition_changes import outage_changes
from application.reports.editions import editions
from application.reports.regulator import report
from domain.money import euros
from heatledger.cli.document_text import opening_text, table_text
from heatledger.cli.explain import as_text
from heatledger.cli.output import write_table
from heatledger.demo.story import EXPLAINED, RESIDENT, SHOWCASE, YEARS, build, demo_settings
from heatledger.demo.world import registration
from heatledger.documents.attention import opening
from heatledger.documents.changes import changes_table
from heatledger.documents.layout import Form, phrases
from heatledger.documents.register import render_register
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.outlook import outlook_of
from projections.money.payments import runs
from projections.outages import entitlements
from projections.outages.entitlements import Selection
from projections.stages import MONEY

_FORMS: tuple[Form, ...] = ("html", "pdf")


def demo(
    folder: Annotated[Path, typer.Option(help="Made anew each time. No other database is touched.")] = Path(
        "heatledger-demo"
    ),
    serve: Annotated[bool, typer.Option("--serve", help="Then open the desk and the public pages on it.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, help="With --serve. 0 takes a free port.")] = 8000,
) -> None:
    """Build two years of a made-up supplier in a folder of its own, show what it owes, and write its register."""
    print(f"A made-up supplier, {YEARS[0]} and {YEARS[1]}. Every name, address and account is made up.\n")
    print("What happened")
    for line in build(folder):
        print(f"  {line}")
    with Ledger(demo_settings(folder)) as ledger, ledger.reading(MONEY) as uow:
        _show_what_is_owed(uow)
        print(f"\n$ heatledger explain {' '.join(EXPLAINED)}\n")
        print(as_text(explain(uow, *EXPLAINED, "en"), "en"))
        _show_what_changed(ledger, uow)
        for year in YEARS:
            edition = editions(ledger, year)[-1]
            for form in _FORMS:
                content = render_register(edition.register, form, "nl", ledger.settings.supplier_name, edition=edition)
                (folder / f"register-{year}.{form}").write_bytes(content)
        print(
            f"\nThe register is in {folder / f'register-{YEARS[1]}.html'}, beside the payment files. To look further:"
        )
        print(f"  export HEATLEDGER_DATABASE_URL={ledger.settings.database_url}\n  heatledger status")
    if serve:
        _serve(folder, port)


def _serve(folder: Path, port: int) -> None:
    # Slow to load.
    from heatledger.demo.serving import Login, served
    from heatledger.server import listen, run_server, url_of

    with listen("127.0.0.1", port) as listener, served(folder, url := url_of(listener)) as (ledger, logins, invitation):

        def invite() -> None:
            print("\nLogins, made just now. One handler proposes a payment run, and the other approves it.")
            write_table(logins, Login._fields, sys.stdout)
            postcode = registration(RESIDENT)["postcode"]
            print(f"\nA made-up resident has the code {invitation.code} and the postcode {postcode}.")
            print(f"No e-mail leaves this machine: each is saved as {folder / 'mail-NNNN.eml'}.")
            print(f"\nThe desk:            {url}/desk\nThe resident's page: {invitation.link}")
            print(f"The public site:     {url}/\nCtrl-C stops it.", flush=True)

        run_server(ledger, listener, on_listening=invite)


def _show_what_changed(ledger: Ledger, uow: UnitOfWork) -> None:
    say, year = phrases("en"), YEARS[0]
    edition = editions(ledger, year)[-1]
    changes = changes_table(say, outage_changes(edition.previous, edition.register), edition.number - 1)
    print(f"\nEdition {edition.number} of {year}. {say('edition.reason', reason=edition.reason)}")
    print(*table_text(changes), sep="\n")
    print(f"\n$ heatledger report {year}\n", *opening_text(opening(say, report(uow, year).attention)), sep="\n")


def _show_what_is_owed(uow: UnitOfWork) -> None:
    print("\nWhat is owed: some of the rows")
    records = [
        {**asdict(row), "hours": f"{row.minutes / 60:g} h", "shows": shows}
        for outage, connection, shows in SHOWCASE
        for row in entitlements.rows(uow, Selection(outage, connection))
    ]
    write_table(records, ["outage", "connection", "customer", "hours", "reason", "amount_cents", "shows"], sys.stdout)
    print("\nPayment runs")
    write_table(runs.lines(uow.sql), ["run", "payments", "amount_cents", "returned_cents"], sys.stdout)
    lines, outlook = list(balances.lines(uow)), outlook_of(uow)
    owed, paid = sum(line.owed_cents for line in lines), sum(line.paid_cents for line in lines)
    held = f"of which {euros(outlook.held_cents)} is held"
    print(f"\nIn all: {euros(owed)} owed, {euros(paid)} paid, {euros(outlook.open_cents)} open, {held}.")
