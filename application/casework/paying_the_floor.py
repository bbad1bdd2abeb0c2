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
from projections.engine.unit_of_work import UnitOfWork
from projections.money import awards, claims
from projections.money.awards import Award
from projections.outages import groups
from projections.outages.groups import members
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
        before, after = _awards(uow, outage), list[Award]()

        def record_and_look() -> None:
            decide(ledger, uow.log, decisions, sender)
            after.extend(_awards(ledger.refreshed(uow.sql), outage))

        effects = effects_of_trying(ledger, uow, record_and_look)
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


def _awards(uow: UnitOfWork, outage: str) -> list[Award]:
    """On its connections, for any outage: the floor may join another to this one."""
    reached = claims.table.c.connection.in_(select(members.c.connection).where(members.c.outage == outage))
    return awards.in_force(uow.sql, claims.select_claims(uow.sql, claims.table.c.payee.is_not(None), reached))


def _beyond_rows(found: list[Award]) -> int:
    return sum(award.total_cents - award.replaced_cents for award in found)
