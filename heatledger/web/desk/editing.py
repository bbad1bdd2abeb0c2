"""Changing a customer, recording a move, correcting a connection: the form, then the money, then the record."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any
from uuid import uuid4

from fastapi import Response

from application.casework import editing
from application.casework.editing import CustomerExists, Edit, NothingChanged, RegisterChanged, Stating
from domain.errors import LedgerError
from domain.outages.connection import Connection
from domain.outages.registering import NotThatPeriod
from domain.payments.accounts.customer import Customer
from heatledger.web.desk import editing_forms
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.reasons import with_reason
from heatledger.web.forms import Form
from heatledger.web.visit import PAGE, Visit, link, redirect
from projections.engine.unit_of_work import UnitOfWork
from projections.search.directory import directory
from projections.search.find import present

_REFUSALS: dict[type[LedgerError], str] = {
    RegisterChanged: "details-changed",
    NothingChanged: "nothing-changed",
    CustomerExists: "customer-exists",
    NotThatPeriod: "not-that-period",
}

router = desk_router()


@router.api_route("/connection/customer", methods=["GET", "POST"])
def customer(visit: Handler) -> Response:
    name = visit.asked("customer")
    with visit.reading() as uow:
        connection, version = _opened(visit, uow)
        if name not in connection.customers_ever():
            raise visit.refusal(404, "unknown.customer", id=name)
        details = uow.load_or_new(Customer, name, personal=True).details
    form = visit.form(**editing_forms.customer_values(details), version=str(version))

    def read() -> Stating:
        return editing.customer_change(name, editing_forms.read_customer(form, details))

    return _edit(visit, form, connection, "edit_customer", read, customer=name)


@router.api_route("/connection/move", methods=["GET", "POST"])
def move(visit: Handler) -> Response:
    with visit.reading() as uow:
        connection, version = _opened(visit, uow)
        leaving = present(uow, connection).customer
    form = visit.form(version=str(version), language="nl")

    def read() -> Stating | None:
        with visit.reading() as uow:
            return editing_forms.read_move(form, lambda name: uow.load_or_new(Customer, name).current is not None)

    return _edit(visit, form, connection, "edit_move", read, leaving=leaving)


@router.api_route("/connection/correct", methods=["GET", "POST"])
def correct(visit: Handler) -> Response:
    """`since` names the period: its first day, or nothing for one that has always held."""
    with visit.reading() as uow:
        connection, version = _opened(visit, uow)
        rulebooks = {name: book.title for name, book in uow.rulebooks.items()}
    periods = {str(event.data.since or ""): event for *_, event in connection.timeline()}
    if (wrong := periods.get(visit.asked("since"))) is None:
        # The first of two clicks, or a colleague, may have moved it.
        return redirect(link("/desk/connection", id=connection.id, done="period-gone"))
    form = visit.form(**editing_forms.connection_values(wrong.data), everywhere="yes", version=str(version))

    def read() -> Stating:
        if form.checked("take_out"):
            return editing.removal(wrong)
        changed = editing_forms.read_connection(form, wrong.data, rulebooks)
        return editing.correction(wrong, changed, everywhere=form.checked("everywhere"))

    return _edit(visit, form, connection, "edit_connection", read, rulebooks=rulebooks, periods=len(periods))


def _opened(visit: Visit, uow: UnitOfWork) -> tuple[Connection, int]:
    if (connection := uow.load(Connection, visit.asked("id"))) is None:
        raise visit.refusal(404, "unknown.connection", id=visit.asked("id"))
    return connection, editing.version_of(uow, connection)


def _edit(
    visit: Visit, form: Form, connection: Connection, template: str, read: Callable[[], Stating | None], **context: Any
) -> Response:
    name = connection.id
    if visit.is_post and form["step"] != "edit":
        if form["step"] != "confirm":
            form.values["id"] = uuid4().hex
        identity, version, stating = form.hidden_id(), form.version(), read()
        if stating and form.is_right:
            with form.attempt(_REFUSALS):
                edit = Edit(identity, name, version, stating)
                if form["step"] == "confirm" and with_reason(
                    form, lambda reason: editing.record_edit(visit.ledger, replace(edit, reason=reason), visit.sender)
                ):
                    return redirect(link("/desk/connection", id=name, done="recorded"))
                return _preview(visit, form, edit)
    return visit.page(template, form=form, name=name, **context)


def _preview(visit: Visit, form: Form, edit: Edit) -> Response:
    difference, lines = editing.preview_edit(visit.ledger, edit, visit.sender)
    changed = [each for each in difference.balances.values() if len({side and side.line for side in each}) > 1]
    with visit.reading() as uow:
        names = directory(uow, (side.line for each in changed[:PAGE] for side in each if side))
    return visit.page(
        "edit_preview",
        form=form,
        name=edit.connection,
        names=names,
        difference=difference,
        lines=lines,
        balances=changed[:PAGE],
        left_out=len(changed[PAGE:]),
    )
