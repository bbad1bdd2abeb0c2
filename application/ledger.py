"""An open ledger: the database, the rulebooks and the clock that every use case works with."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from itertools import dropwhile
from time import monotonic
from typing import Self

from domain.errors import LedgerError
from domain.rules.rulebook import Rulebooks
from infra.database.engine import Database, Lock
from infra.database.sql import Sql
from infra.eventlog.event_log import EventLog
from infra.files.rulebook_files import load_rulebooks
from infra.migrations import migrate
from infra.settings import Settings, variable
from projections.engine.stage import Progress, Stage, no_progress
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import OUTAGES, STAGES, stages_for


def real_clock() -> datetime:
    return datetime.now(UTC)


class Ledger:
    """Safe to share between threads. Each `reading` or `writing` block is one transaction."""

    def __init__(
        self,
        settings: Settings,
        *,
        clock: Callable[[], datetime] = real_clock,
        progress: Progress = no_progress,
        serving: bool = False,
    ) -> None:
        self.settings = settings
        self.clock = clock
        self.progress = progress
        if unknown := set(settings.lifted_cautions).difference(load_rulebooks(settings.rulebook_folder)):
            raise LedgerError(f"{variable('lift_cautions')}: there is no rulebook {min(unknown)!r}")
        self.database = Database(
            settings.database_url, lock_seconds=settings.lock_seconds, silence_seconds=settings.silence_seconds
        )
        # On SQLite a request that records waits for the read models' writer.
        self._small_parts = serving and not self.database.is_postgres
        try:
            migrate(self.database)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.database.close()

    @property
    def rulebooks(self) -> Rulebooks:
        return load_rulebooks(self.settings.rulebook_folder)

    def head(self) -> int:
        """The position of the last event."""
        with self.database.reading() as sql:
            return EventLog(sql).head()

    def unit_of_work(self, sql: Sql) -> UnitOfWork:
        log = EventLog(sql)
        now = (self.settings.now or self.clock()).astimezone(UTC)
        return UnitOfWork(sql, log, log.head(), self.rulebooks, self.settings, now, small_parts=self._small_parts)

    @contextmanager
    def reading(self, stage: Stage = OUTAGES, *, wait: bool = True) -> Iterator[UnitOfWork]:
        """Sees all that was recorded before. Without `wait`, it sees the read models as far as they have come."""
        while True:
            if wait:
                self.catch_up(stage)
            with self.database.reading() as sql:
                # Another process may just have begun on a large outage.
                if not (wait and OUTAGES.parts_left(sql)):
                    yield replace(self.unit_of_work(sql), position=OUTAGES.checkpoint(sql))
                    return

    @contextmanager
    def writing(self, stage: Stage = OUTAGES, *locks: Lock, dry_run: bool = False) -> Iterator[UnitOfWork]:
        """For a decision that rests on the read models: they are current, and nobody else can record."""
        self.catch_up(stage)
        stages = stages_for(stage)
        with self.database.writing(Lock.LOG, *locks, *(each.lock for each in stages), dry_run=dry_run) as sql:
            yield self.refreshed(sql, stage)

    def refreshed(self, sql: Sql, stage: Stage = OUTAGES) -> UnitOfWork:
        """Inside `writing`: a unit of work that takes in what has just been recorded."""
        uow = self.unit_of_work(sql)
        for each in stages_for(stage):
            each.catch_up(uow, self.progress)
        return uow

    def catch_up(self, *wanted: Stage) -> None:
        """Brings these read models up to the log; all of them if none is named."""
        stages = stages_for(*wanted) if wanted else STAGES
        with self.database.reading() as sql:
            uow = self.unit_of_work(sql)
            behind = list(dropwhile(lambda stage: stage.is_current(uow), stages))
        for stage in behind:
            is_done = False
            while not is_done:
                began = monotonic()
                is_done = self._take_a_turn(stages_for(stage), began)
                self.database.give_way(monotonic() - began)

    def rebuild(self) -> None:
        """One transaction: until it commits, readers get the old answers. It records and sends nothing."""
        with self.database.writing(*(stage.lock for stage in STAGES)) as sql:
            uow = self.unit_of_work(sql)
            for stage in STAGES:
                stage.catch_up(uow, self.progress, rebuild=True)

    def _take_a_turn(self, stages: Sequence[Stage], began: float) -> bool:
        """One transaction, which ends early if others may be waiting. Returns whether all is done."""
        # A stage reads the one that it is built on, which must hold still meanwhile.
        with self.database.writing(*(stage.lock for stage in stages)) as sql:
            uow = self.unit_of_work(sql)
            for stage in stages:
                # On PostgreSQL the outages hold up no recording, so nobody need see a part of one.
                at_once = stage is OUTAGES and self.database.is_postgres
                while not stage.catch_up(uow, self.progress, most_parts=None if at_once else 1):
                    if self.database.is_wanted(monotonic() - began):
                        return False
        return True
