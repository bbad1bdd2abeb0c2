"""A handler decides that an outage pays at least its floor, or takes that back."""

from typing import NamedTuple

from application.intake.difference import Difference
from application.intake.previewing import try_out
from application.intake.recording import decide
from application.ledger import Ledger
from domain.compensation.floor_decision import FloorDecision
from domain.errors import LedgerError, Message
from domain.events.rights import Sender
from domain.outages.outage import Outage
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import awards
from projections.outages.results import groups
from projections.stages import MONEY


class PreviewOutdated(LedgerError):
    """The decision comes to another amount than the handler saw."""


class FloorOutcome(NamedTuple):
    # False if it was already so.
    is_new: bool
    difference: Difference
    # The awards that count, or counted, for more than was awarded.
    raised_awards: int = 0


def decide_floor(
    ledger: Ledger,
    outage: str,
    reason: str,
    sender: Sender,
    *,
    undo: bool = False,
    dry_run: bool = False,
    previewed_cents: int | None = None,
) -> FloorOutcome:
    with ledger.writing(MONEY, dry_run=dry_run) as uow:
        if not uow.has_heard_of(Outage, outage):
            raise LedgerError(f"there is no outage {outage!r}; `heatledger outages` lists them")
        known = uow.load_or_new(FloorDecision, outage)
        decisions = known.revoke(reason) if undo else known.grant(reason, has_floor=has_floor(uow, outage))
        if not decisions:
            return FloorOutcome(False, Difference())

        def record_and_see_awards() -> set[str]:
            decide(ledger, uow.log, decisions, sender)
            return _raised_awards(ledger.refreshed(uow.sql), outage)

        difference, raised = try_out(ledger, uow, record_and_see_awards)
        known.check_nobody_loses(() if undo else difference.lowered)
        if previewed_cents not in (None, difference.owed_cents):
            text = f"outage {outage} comes to another amount than in its preview; nothing was recorded"
            raise PreviewOutdated(Message("changed", text))
        outcome = FloorOutcome(True, difference, len(raised ^ _raised_awards(uow, outage)))
        decide(ledger, uow.log, decisions, sender)
    return outcome


def has_floor(uow: UnitOfWork, outage: str) -> bool:
    spells = (group.spell for group in groups.of_outages(uow.sql, [outage]))
    its_rules = (uow.rulebooks.rules(spell.contract.rulebook, spell.fault.day) for spell in spells)
    return any(rules and rules.floor for rules in its_rules)


def _raised_awards(uow: UnitOfWork, outage: str) -> set[str]:
    return {award.case.claim for award in awards.around(uow.sql, [outage]) if award.is_raised}
