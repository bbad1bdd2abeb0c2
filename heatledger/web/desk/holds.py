"""Releasing holds: on one balance, or one kind on all."""

from collections.abc import Iterable
from hashlib import sha256
from typing import get_args

from fastapi import Response

from application.payments.holds import digest_of, release, release_all, releases_on
from domain.errors import LedgerError
from domain.payments.holds.kinds import CARRIED_KINDS, HoldKind, returned_payments
from domain.payments.holds.releasing import HoldsChanged, MustBeMended, NothingToCarry, SeveralPaid, causes_of
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.forms import Form
from heatledger.web.visit import PAGE, Visit, csv_file, link, redirect
from infra.database.sql import to_json
from projections.money.accounts.customers import load_customers
from projections.money.balances import balances
from projections.money.balances.balances import BalanceLine
from projections.money.payments import payments
from projections.search.directory import directory
from projections.stages import MONEY

_REFUSALS: dict[type[LedgerError], str] = {
    HoldsChanged: "hold-changed",
    SeveralPaid: "several-paid",
    NothingToCarry: "nothing-to-carry",
    MustBeMended: "must-be-mended",
}

router = desk_router()


@router.api_route("/hold", methods=["GET", "POST"])
def hold(visit: Handler) -> Response:
    connection, key, form = visit.asked("connection"), visit.asked("customer"), visit.form()
    if visit.is_post and _release(visit, form, connection, key):
        return redirect(link("/desk/connection", id=connection, done="carried" if _says_paid(form) else "released"))
    with visit.reading(MONEY) as uow:
        balance = next(balances.balances(uow, connection=connection, customer=key), None)
        if balance is None:
            raise visit.refusal(404, "unknown.balance")
        causes = causes_of(balance.holds)
        if form.status == 409 or not visit.is_post:
            form.values["causes"] = _fingerprint(causes)
        others = {hold.other for hold in balance.holds if hold.other}
        elsewhere = balances.of_connections(uow, {name for name, _ in others})
        earlier = [each for each in balances.of_connections(uow, [connection]) if each.key != balance.key]
        return visit.page(
            "hold",
            form=form,
            balance=balance,
            customer=load_customers(uow, [key]).get(key),
            returned=list(payments.named(uow.sql, returned_payments(balance.holds)).values())[-PAGE:],
            others=list({each.key: each for each in (*(e for e in elsewhere if e.key in others), *earlier)}.values())[
                :PAGE
            ],
            releasable=bool(causes),
            releasable_kinds=[kind for kind in balance.kinds if causes_of(balance.holds, kind)],
            may_be_paid=any(kind in CARRIED_KINDS for kind in balance.kinds),
        )


def _says_paid(form: Form) -> bool:
    return form["step"] == "already-paid"


def _fingerprint(causes: Iterable[str]) -> str:
    return sha256(to_json(sorted(set(causes))).encode()).hexdigest()


def _release(visit: Visit, form: Form, connection: str, key: str) -> bool:
    reason = form.text("reason", required=True)
    if reason is None:
        return False
    with form.attempt(_REFUSALS):
        with visit.ledger.reading(MONEY) as uow:
            held = balances.balances(uow, connection=connection, customer=key)
            causes = frozenset(cause for each in held for cause in causes_of(each.holds))
        if causes and _fingerprint(causes) == form["causes"]:
            release(visit.ledger, connection, key, reason, visit.sender, already_paid=_says_paid(form), expected=causes)
            return True
    # It may have been released a moment ago: by the first of two clicks, or by a colleague.
    with visit.ledger.reading() as uow:
        earlier = releases_on(uow, connection, key)
    if _says_paid(form):
        by = {event.recorded_by for event in earlier if event.data.already_paid and event.data.reason == reason}
    else:
        by = {event.recorded_by for event in earlier if _fingerprint(event.data.causes) == form["causes"]}
    if visit.sender.name not in by and (by or form.is_right):
        form.refuse("hold-changed")
    return visit.sender.name in by and form.status != 409


@router.api_route("/holds", methods=["GET", "POST"])
def all_of_a_kind(visit: Handler) -> Response:
    kind, form = visit.chosen("kind", get_args(HoldKind)), visit.form()
    if visit.is_post and (reason := form.text("reason", required=True)):
        with form.attempt(_REFUSALS):
            previewed = form["digest"]
            done = release_all(
                visit.ledger, kind, reason, visit.sender, already_paid=_says_paid(form), previewed=previewed
            )
            if done.skipped:
                return redirect(
                    link("/desk/holds", kind=kind, done="carried-some" if done.balances else "carried-none")
                )
            return redirect(link("/desk/balances", done="carried" if _says_paid(form) else "released-all"))
    with visit.reading(MONEY) as uow:
        held = balances.held_as(uow, kind)
        names = directory(uow, (each.line for each in held[:PAGE]))
    if visit.asked("as") == "csv":
        return csv_file((each.line for each in held), BalanceLine.__struct_fields__, kind)
    # A guess is carried over one balance at a time.
    is_known = any(hold.kind == kind and not hold.is_guess for each in held for hold in each.holds)
    return visit.page(
        "holds",
        form=form,
        kind=kind,
        held=held[:PAGE],
        names=names,
        count=len(held),
        cents=sum(each.line.balance_cents for each in held),
        digest=digest_of(held),
        releasable=any(causes_of(each.holds, kind) for each in held),
        may_be_paid=kind in CARRIED_KINDS and is_known,
    )
