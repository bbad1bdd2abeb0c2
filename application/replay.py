"""The answers as they stood at an earlier position, worked out in a scratch database."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from tempfile import TemporaryDirectory

from application.ledger import Ledger
from application.slicing.log_slice import LogSlice, SlicedLog
from application.slicing.slicer import Slicer
from infra.database.engine import Database
from infra.database.sql import Sql
from infra.database.tables import durable, events, marks, tracking
from projections.engine.stage import Progress, Stage
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.entitlements import Selection
from projections.stages import OUTAGES, stages_for


@contextmanager
def scratch() -> Iterator[Sql]:
    """An empty database that is thrown away. It never holds personal data."""
    with TemporaryDirectory(prefix="heatledger-") as folder:
        database = Database(f"sqlite:///{folder}/scratch.db")
        try:
            with database.writing(dry_run=True) as sql:
                durable.create_all(sql.connection, [events, marks, tracking], checkfirst=False)
                yield sql
        finally:
            database.close()


@contextmanager
def as_known_at(
    ledger: Ledger, moment: datetime | None, stage: Stage = OUTAGES, only: Selection | None = None
) -> Iterator[UnitOfWork]:
    """Only the events recorded by then, under today's rulebooks. The clock stands there too, unless it is set.

    If `only` names an outage or a connection, just a slice of the log is replayed, and just those rows may be asked.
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
        with scratch() as sql:
            then = replace(uow, sql=sql, position=position, now=now)
            if only and (only.outage, only.connection) != (None, None):
                yield _replay_slice(then, only, ledger.progress)
                return
            for each in stages_for(stage):
                each.catch_up(then, ledger.progress)
            yield then


def _replay_slice(then: UnitOfWork, only: Selection, progress: Progress) -> UnitOfWork:
    """A replay shows what else the rules look at, so it is repeated until it lacks nothing."""
    events = LogSlice(then)
    slicer, replayed = Slicer(events), -1
    slicer.ask_for(None if only.connection is None else [only.connection], only.outage)
    while len(events) > replayed:
        then, replayed = replace(then, log=SlicedLog(events.today, events.in_order())), len(events)
        OUTAGES.catch_up(then, progress, rebuild=True)
        slicer.add_watched(then.sql)
    return then
