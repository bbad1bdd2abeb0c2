"""`claims`: list them, and submit, decide or withdraw one."""

from datetime import date
from typing import Annotated, Any, Literal

import typer

from application.casework.claiming import decide_claim, submit_claim, withdraw_claim
from domain.claims.claim import HEADS
from domain.claims.terms_applied import ClaimStatus
from domain.events.facts import ClaimKind
from domain.money import parse_euros
from heatledger.cli.context import open_ledger, operator, parse_date
from heatledger.cli.lists import ConnectionFilter, OutageFilter
from heatledger.cli.output import ListFormat, print_list
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine
from projections.stages import MONEY

app = typer.Typer(add_completion=False, rich_markup_mode=None)


def _cents(text: str) -> int:
    try:
        return parse_euros(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


def _amount(meaning: str) -> Any:
    return typer.Option(parser=_cents, metavar="EUROS", help=meaning)


def _day(meaning: str) -> Any:
    return typer.Option(parser=parse_date, metavar="DATE", help=meaning)


Injury = Annotated[int | None, _amount("Damage: injury.")]
Property = Annotated[int | None, _amount("Damage: property.")]
Prevention = Annotated[int | None, _amount("Damage: preventing, limiting or establishing it.")]
Business = Annotated[int | None, _amount("Damage: lost profit, standstill, business goods.")]


def _show(lines: Any, form: str) -> None:
    print_list(lines, ClaimLine.__struct_fields__, form, hide=["customer", "submitted_on"], empty="No claims.")


def _heads(*amounts: int | None) -> dict[str, int | None]:
    return {f"{head}_cents": cents for head, cents in zip(HEADS, amounts, strict=True)}


@app.callback(invoke_without_command=True)
def list_claims(
    ctx: typer.Context,
    connection: ConnectionFilter = None,
    outage: OutageFilter = None,
    kind: Annotated[ClaimKind | None, typer.Option()] = None,
    status: Annotated[ClaimStatus | None, typer.Option()] = None,
    form: ListFormat = "table",
) -> None:
    """List claims, each with what the terms make of it."""
    if ctx.invoked_subcommand is None:
        with open_ledger(ctx) as ledger, ledger.reading(MONEY) as uow:
            _show(claims.lines(uow, connection=connection, outage=outage, kind=kind, status=status), form)


@app.command()
def submit(
    ctx: typer.Context,
    kind: Annotated[ClaimKind, typer.Option()],
    connection: Annotated[str, typer.Option()],
    claim: Annotated[str | None, typer.Argument(metavar="[CLAIM]", help="Its id. Default: a new one.")] = None,
    outage: Annotated[str | None, typer.Option(help="Required for compensation.")] = None,
    customer: Annotated[str | None, typer.Option(help="Who claims. Default: the customer of that day.")] = None,
    arose_on: Annotated[date | None, _day("When the damage or the complaint arose.")] = None,
    discovered_on: Annotated[date | None, _day("For a complaint: when the customer found out.")] = None,
    received_on: Annotated[date | None, _day("When it came in. Default: now.")] = None,
    text: Annotated[str | None, typer.Option(help="The customer's words.")] = None,
    injury: Injury = None,
    property: Property = None,
    prevention: Prevention = None,
    business: Business = None,
    again: Annotated[bool, typer.Option("--again", help="State a known claim anew. It is then undecided.")] = False,
    form: ListFormat = "table",
) -> None:
    """Enter a claim."""
    fields = {"kind": kind, "connection": connection, "outage": outage, "arose_on": arose_on, "text": text}
    stated = {
        **fields,
        "customer": customer,
        "discovered_on": discovered_on,
        **_heads(injury, property, prevention, business),
    }
    with open_ledger(ctx) as ledger:
        _show([submit_claim(ledger, claim, stated, operator(), received_on=received_on, again=again)], form)


@app.command()
def decide(
    ctx: typer.Context,
    claim: Annotated[str, typer.Argument(metavar="CLAIM")],
    outcome: Annotated[Literal["granted", "rejected"], typer.Option()],
    reason: Annotated[str, typer.Option(help="The customer reads this in the letter.")],
    gross_fault: Annotated[
        bool, typer.Option("--gross-fault", help="As the terms mean it: see `rulebooks NAME`.")
    ] = False,
    late_excused: Annotated[bool, typer.Option("--late-excused")] = False,
    injury: Injury = None,
    property: Property = None,
    prevention: Prevention = None,
    business: Business = None,
    amount: Annotated[
        int | None, _amount("A refund, goodwill or a ruling: paid in place of what the terms give.")
    ] = None,
    form: ListFormat = "table",
) -> None:
    """Decide a claim. An amount for a head of damage lowers what was claimed; the terms are applied after that."""
    fields = {"outcome": outcome, "reason": reason, "gross_fault": gross_fault, "late_excused": late_excused}
    stated = {**fields, "amount_cents": amount, **_heads(injury, property, prevention, business)}
    with open_ledger(ctx) as ledger:
        _show([decide_claim(ledger, claim, stated, operator())], form)


@app.command()
def withdraw(
    ctx: typer.Context,
    claim: Annotated[str, typer.Argument(metavar="CLAIM")],
    reason: Annotated[str, typer.Option(help="For colleagues; the customer does not read it.")],
    form: ListFormat = "table",
) -> None:
    """Withdraw a claim. What was paid for it then counts as overpaid. `submit --again` reopens it."""
    with open_ledger(ctx) as ledger:
        _show([withdraw_claim(ledger, claim, reason, operator())], form)
