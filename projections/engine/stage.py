"""Projections that catch up with the log together, and store their checkpoint in the same transaction."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import msgspec
from eventsourcing.persistence import Tracking
from sqlalchemy import Executable, Table, bindparam, delete, func, insert, select

from infra.database.engine import Lock
from infra.database.sql import Sql, to_json
from infra.database.tables import marks, tracking
from infra.eventlog.recorder import Recorder
from projections.engine import schema
from projections.engine.unit_of_work import UnitOfWork

# Called with what is being done, how much of it is done, and how much there is (0 if that is not known).
Progress = Callable[[str, int, int], None]

_MARKS = select(marks.c.value).where(marks.c.name == bindparam("name"))


def no_progress(task: str, done: int, total: int) -> None:
    """For work that nobody watches."""


@dataclass(frozen=True)
class Backlog:
    """Work that a stage has put in a table of its own, to be done one row, and one transaction, at a time."""

    task: str
    table: Table
    work_off_one: Callable[[UnitOfWork], None]
    # It must be done before the stage takes in newer events.
    goes_first: bool = False

    @cached_property
    def size(self) -> Executable:
        return select(func.count()).select_from(self.table)


@dataclass(frozen=True)
class Stage:
    name: str
    tables: list[Table]
    lock: Lock
    # Brings the tables from the checkpoint to `uow.position`. It is told which inputs have changed since the last time.
    project: Callable[[UnitOfWork, int, set[str], Progress], None]
    # Fingerprints of what the tables depend on, other than the log.
    inputs: Callable[[UnitOfWork], dict[str, str]]
    # The beginning of the names under which others keep their checkpoint in these tables.
    followers: str | None = None
    backlog: Backlog | None = None

    def checkpoint(self, sql: Sql) -> int:
        return Recorder(sql).max_tracking_id(self.name) or 0

    def is_built(self, sql: Sql) -> bool:
        return self._marks(sql).get("") == schema.fingerprint(self.tables)

    def is_current(self, uow: UnitOfWork) -> bool:
        return self._has_caught_up(uow) and not self.parts_left(uow.sql)

    def behind(self, sql: Sql, head: int) -> int:
        """The events up to `head` that it has yet to take in. At least one while it has parts left."""
        if not self.is_built(sql):
            return head
        return max(head - self.checkpoint(sql), min(1, self.parts_left(sql)))

    def parts_left(self, sql: Sql) -> int:
        return int(sql.value(self.backlog.size)) if self.backlog and self.is_built(sql) else 0

    def catch_up(
        self, uow: UnitOfWork, progress: Progress = no_progress, *, rebuild: bool = False, most_parts: int | None = None
    ) -> bool:
        """The transaction must hold this stage's lock. Returns whether all is done, which `most_parts` can prevent."""
        if rebuild or not self._has_caught_up(uow):
            if self.backlog and self.backlog.goes_first and not rebuild:
                as_it_stands = replace(uow, position=self.checkpoint(uow.sql))
                if not self._work_off(as_it_stands, progress, most_parts):
                    return False
            self._project(uow, progress, rebuild)
            # Filling a long queue was work enough for one transaction.
            if most_parts is not None and self.parts_left(uow.sql) > most_parts:
                return False
        return self._work_off(uow, progress, most_parts)

    def _work_off(self, uow: UnitOfWork, progress: Progress, most_parts: int | None) -> bool:
        done = 0
        while self.backlog and (left := self.parts_left(uow.sql)):
            if done == most_parts:
                return False
            progress(f"{self.backlog.task}, parts to go", left, 0)
            self.backlog.work_off_one(uow)
            done += 1
        return True

    def _has_caught_up(self, uow: UnitOfWork) -> bool:
        return self.checkpoint(uow.sql) >= uow.position and self._marks(uow.sql) == self._wanted(uow)

    def _project(self, uow: UnitOfWork, progress: Progress, rebuild: bool) -> None:
        sql, held, wanted = uow.sql, self._marks(uow.sql), self._wanted(uow)
        if held.get("") != wanted[""]:
            schema.recreate(sql, self.tables)
            self._start_over(sql)
        elif rebuild:
            schema.empty(sql, self.tables)
            self._start_over(sql)
        after = self.checkpoint(sql)
        changed = {name for name in held.keys() | wanted.keys() if held.get(name) != wanted.get(name)} - {""}
        self.project(uow, after, changed, progress)
        if uow.position > after:
            Recorder(sql).insert_tracking(Tracking(self.name, uow.position))
        if held != wanted:
            sql.run(delete(marks).where(marks.c.name == self.name))
            sql.run(insert(marks).values(name=self.name, value=to_json(wanted)))

    def _start_over(self, sql: Sql) -> None:
        sql.run(delete(tracking).where(tracking.c.name == self.name))
        if self.followers:
            sql.run(delete(tracking).where(tracking.c.name.startswith(self.followers)))

    def _wanted(self, uow: UnitOfWork) -> dict[str, str]:
        return {"": schema.fingerprint(self.tables), **self.inputs(uow)}

    def _marks(self, sql: Sql) -> dict[str, str]:
        text = sql.value(_MARKS, name=self.name)
        return msgspec.json.decode(text, type=dict[str, str]) if text else {}
