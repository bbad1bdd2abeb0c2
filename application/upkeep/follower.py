"""Keeps the read models up to the log from a thread, so that intake and reads need not."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Condition, Event, Thread
from time import monotonic
from typing import Self

from application.ledger import Ledger
from infra import json_logging
from infra.database.engine import StorageError
from projections.engine.stage import Stage
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import OUTAGES, stages_for

POLL_SECONDS = 0.5
# How long a read waits for events that were recorded before it, counted from the start of the work on them.
PATIENCE_SECONDS = 2.0


class Follower:
    """Any number of processes may run one: they take turns. While `postponed` says so, it skips its turn."""

    def __init__(self, ledger: Ledger, *, postponed: Callable[[], bool] = lambda: False) -> None:
        self.ledger = ledger
        self.failing = False
        self._postponed = postponed
        self._busy_since: float | None = None
        self._wake, self._stop, self._finished = Event(), Event(), Condition()
        self._thread = Thread(target=self._run, name="follower", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._wake.set()
        # Work that takes longer is one transaction: it is undone, and the next process does it.
        self._thread.join(10)

    @contextmanager
    def reading(self, stage: Stage = OUTAGES, patience: float = PATIENCE_SECONDS) -> Iterator[UnitOfWork]:
        """Normally sees all that was recorded before. Behind a long job, it sees what there is."""
        if not self._thread.is_alive():
            self.ledger.catch_up(stage)
        self._wait_for(stage, patience)
        with self.ledger.reading(stage, wait=False) as uow:
            if not all(each.is_built(uow.sql) for each in stages_for(stage)):
                raise StorageError("the read models are being built; try again")
            yield uow

    def _wait_for(self, stage: Stage, patience: float) -> None:
        deadline, head = (self._busy_since or monotonic()) + patience, None
        while True:
            with self.ledger.database.reading() as sql:
                head = self.ledger.unit_of_work(sql).position if head is None else head
                if stage.is_built(sql) and not stage.behind(sql, head):
                    return
            if self.failing or monotonic() >= deadline:
                return
            with self._finished:
                self._wake.set()
                self._finished.wait(min(0.25, deadline - monotonic()))

    def _run(self) -> None:
        pause = POLL_SECONDS
        while not self._stop.is_set():
            self._wake.clear()
            began = self._busy_since = monotonic()
            try:
                if not self._postponed():
                    self.ledger.catch_up()
                    self.failing, pause = False, POLL_SECONDS
            except Exception as error:
                self.failing, pause = True, min(pause * 2, 10)
                json_logging.failure("projections are held up", error, retry_in_seconds=pause)
            self._busy_since = None
            with self._finished:
                self._finished.notify_all()
            # SQLite has no queue for its one writer: without a gap, intake would never get its turn.
            self._stop.wait(min(monotonic() - began, 0.2))
            self._wake.wait(pause)
