"""A handler decides that an outage pays at least its floor, or takes that back."""

from dataclasses import dataclass

from sqlalchemy import select

from application.intake.previewing import Effect, effects_of_trying, total_shift
from application.intake.recording import decide
from application.ledger import Ledger
from domain.compensation.floor_decision import FloorDecision
from domain.errors import LedgerError, Message
from domain.events.rights import Sender
from domain.outages.outage import Outage
from domain.payments.balances.balance import Key
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances.debts import owed_on
from projections.money.claims import awards
from projections.money.claims.awards import Award
from projections.outages.results import groups
from projections.outages.results.groups import members
from projections.stages import MONEY


class PreviewOutdated(LedgerError):
    """The decision comes to another amount than the handler saw."""


@dataclass(frozen=True)
class FloorEffect:
    # False if it was already so.
    is_new: bool
    # On the rows, whether or not an award replaces them.
    effects: list[Effect]
    # How much more the customers are owed, with their awards counted in. Below zero it is less.
    difference_cents: int
    # The awards that count, or counted, for more than was awarded.
    raised_awards: int


def decide_floor(
    ledger: Ledger,
    outage: str,
    reason: str,
    sender: Sender,
    *,
    undo: bool = False,
    dry_run: bool = False,
    previewed_cents: int | None = None,
) -> FloorEffect:
    with ledger.writing(MONEY) as uow:
        if not uow.has_heard_of(Outage, outage):
            raise LedgerError(f"there is no outage {outage!r}; `heatledger outages` lists them")
        known = uow.load_or_new(FloorDecision, outage)
        decisions = known.revoke(reason) if undo else known.grant(reason, has_floor=has_floor(uow, outage))
        if not decisions:
            return FloorEffect(False, [], 0, 0)
        before, after = awards.around(uow.sql, [outage]), list[Award]()
        owed_before, owed_after = {} if undo else _owed_to_each(uow, outage), dict[Key, int]()

        def record_and_look() -> None:
            decide(ledger, uow.log, decisions, sender)
            tried = ledger.refreshed(uow.sql)
            after.extend(awards.around(tried.sql, [outage]))
            owed_after.update(_owed_to_each(tried, outage) if owed_before else {})

        effects = effects_of_trying(ledger, uow, record_and_look)
        known.check_nobody_loses(owed_before, owed_after)
        owed = total_shift(effects, "owed")
        difference = owed.after + _beyond_rows(after) - owed.before - _beyond_rows(before)
        if previewed_cents not in (None, difference):
            text = f"outage {outage} comes to another amount than in its preview; nothing was recorded"
            raise PreviewOutdated(Message("changed", text))
        if not dry_run:
            decide(ledger, uow.log, decisions, sender)
    raised = [{award.case.claim for award in side if award.is_raised} for side in (before, after)]
    return FloorEffect(True, effects, difference, len(raised[0] ^ raised[1]))


def has_floor(uow: UnitOfWork, outage: str) -> bool:
    spells = (group.spell for group in groups.of_outages(uow.sql, [outage]))
    its_rules = (uow.rulebooks.rules(spell.contract.rulebook, spell.fault.day) for spell in spells)
    return any(rules and rules.floor for rules in its_rules)


def _owed_to_each(uow: UnitOfWork, outage: str) -> dict[Key, int]:
    """On its connections, for any outage: the floor may join another to this one."""
    reached = uow.sql.values(select(members.c.connection).where(members.c.outage == outage).distinct())
    return {
        key: sum(debt.cents for debt in debts)
        for batch in batches(reached, 5000)
        for key, debts in owed_on(uow, batch).debts.items()
    }


def _beyond_rows(found: list[Award]) -> int:
    return sum(award.total_cents - award.replaced_cents for award in found)
