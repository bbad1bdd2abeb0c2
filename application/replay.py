"""The answers as they stood at an earlier position, worked out in a scratch database."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from tempfile import TemporaryDirectory

from application.bearing.money import MoneyBearing, NeedsWholeLog
from application.bearing.outages import Bearing
from application.bearing.part import Part, PartialLog
from application.ledger import Ledger
from domain.claims.claim import Claim
from domain.outages.outage import Outage
from infra.database.engine import Database
from infra.database.sql import Sql
from infra.database.tables import durable, events, marks, tracking
from projections.engine.stage import Progress, Stage
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import MONEY, OUTAGES, stages_for


@contextmanager
def scratch() -> Iterator[Sql]:
    """An empty database that is thrown away. It never holds personal data."""
    with TemporaryDirectory(prefix="heatledger-") as folder:
        database = Database(f"sqlite:///{folder}/scratch.db")
        try:
            with database.writing() as sql:
                durable.create_all(sql.connection, [events, marks, tracking], checkfirst=False)
                yield sql
                sql.undo()
        finally:
            database.close()


@dataclass(frozen=True)
class About:
    """What will be asked. With the stage MONEY, that is one connection or claim."""

    outage: str | None = None
    connection: str | None = None
    claim: str | None = None


@contextmanager
def as_known_at(
    ledger: Ledger, moment: datetime | None, stage: Stage = OUTAGES, about: About | None = None
) -> Iterator[UnitOfWork]:
    """Only the events recorded by then, under today's rulebooks. The clock stands there too, unless it is set.

    With `about`, only the events that can bear on that are replayed, and nothing else may be asked.
    """
    with ledger.reading(stage) as uow:
        if moment is None:
            yield uow
            return
        position = min(uow.log.position_at(moment), uow.position)
        now = uow.now if ledger.settings.now else min(moment.astimezone(UTC), uow.now)
        if position == uow.position:
            yield replace(uow, now=now)
            return
        if about and about != About():
            with scratch() as sql:
                then = replace(uow, sql=sql, position=position, now=now)
                if partial := _replay_part(then, stage, about, ledger.progress):
                    yield partial
                    return
        with scratch() as sql:
            then = replace(uow, sql=sql, position=position, now=now)
            for each in stages_for(stage):
                each.catch_up(then, ledger.progress)
            yield then


def _replay_part(then: UnitOfWork, stage: Stage, about: About, progress: Progress) -> UnitOfWork | None:
    """A replay shows what else the rules and the holds look at, so it is repeated until it lacks nothing."""
    part = Part(then)
    bearing, money, replayed = Bearing(part), None, -1
    try:
        if stage is MONEY:
            money = _ask_for_money(bearing, about)
        else:
            bearing.ask_for(None if about.connection is None else [about.connection], about.outage)
        gathered = part if money is None else money
        while len(gathered) > replayed:
            then, replayed = replace(then, log=PartialLog(part.today, part.in_order())), len(gathered)
            OUTAGES.catch_up(then, progress, rebuild=True)
            bearing.add_watched(then.sql)
            if money is not None and len(gathered) == replayed:
                money.replay(then)
                money.add_for_holds(then)
    except NeedsWholeLog:
        return None
    return then


def _ask_for_money(bearing: Bearing, about: About) -> MoneyBearing:
    part, connection = bearing.part, about.connection
    if about.claim is not None:
        claim = part.look_up(Claim, [about.claim]).get(about.claim)
        part.add([claim] if claim else [])
        connection = claim.submission.data.connection if claim and claim.submission else None
    bearing.add_outages(part.look_up(Outage, [] if about.outage is None else [about.outage]))
    bearing.add_first_report()
    return MoneyBearing(bearing, connection or "")
