"""The steps to a first payment run, which Today shows until there has been one."""

from dataclasses import dataclass

from sqlalchemy import func, select

from application.access.users import may_log_in
from application.payments import approval
from domain.errors import LedgerError, Message
from infra.database.desk_tables import users
from infra.files import sepa
from infra.settings import variable
from projections.engine.unit_of_work import UnitOfWork
from projections.money.payments import milestones, runs
from projections.outages.facts import connections
from projections.outages.results import summaries

_FOR_THE_BANK = ("payer_name", "payer_iban", "payer_bic")
_FOR_LETTERS = ("supplier_name", "supplier_contact")


@dataclass(frozen=True)
class FirstSteps:
    # For each step, whether it has been taken.
    taken: dict[str, bool]
    # For each setting that is missing, its variable.
    missing: dict[str, str]
    invalid: Message | None
    lacks_approver: bool


def first_steps(uow: UnitOfWork) -> FirstSteps | None:
    """Needs the stage MONEY."""
    sql, settings = uow.sql, uow.settings
    if runs.latest(sql, None, 1) or milestones.first_paid(sql):
        return None
    for_the_bank = _FOR_THE_BANK if settings.pay_by == "bank" else ()
    names = [name for name in (*for_the_bank, *_FOR_LETTERS) if not (getattr(settings, name) or "").strip()]
    invalid = None
    if for_the_bank and set(names).isdisjoint(for_the_bank):
        try:
            sepa.payer_of(settings)
        except LedgerError as error:
            invalid = error.message
    # A proposer and an approver log in the same way.
    by_way = select(func.count()).where(users.c.role != "regulator", may_log_in(settings)).group_by(users.c.issuer)
    handlers = max(sql.values(by_way), default=0)
    taken = {
        "connections": sql.row(select(connections.table).limit(1)) is not None,
        "outages": summaries.first_report(sql) is not None,
        "run": approval.proposals(uow).open is not None,
    }
    return FirstSteps(
        taken, {name: variable(name) for name in names}, invalid, settings.second_approval and handlers < 2
    )
