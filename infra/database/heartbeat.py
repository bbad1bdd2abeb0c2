"""PostgreSQL ends a transaction that stays silent. This speaks for those of a process that is merely busy."""

from contextlib import suppress
from threading import Event, RLock, Thread
from typing import Any

from sqlalchemy import Engine, event


class Heartbeat:
    """Its thread freezes with the process, and so the server can tell a frozen writer from a slow one."""

    def __init__(self, engine: Engine, every_seconds: float) -> None:
        self._every_seconds, self._driver = every_seconds, engine.dialect.loaded_dbapi
        self._in_use: set[Any] = set()
        # Held during a beat, so that no connection is closed under it.
        self._guard = RLock()
        self._stopped: Event | None = None
        event.listen(engine, "checkout", self._add)
        event.listen(engine, "checkin", self._remove)
        event.listen(engine, "close", self._remove)
        event.listen(engine, "engine_disposed", self._stop)

    def _add(self, connection: Any, *_: object) -> None:
        with self._guard:
            self._in_use.add(connection)
            if self._stopped is None:
                self._stopped = Event()
                Thread(target=self._run, args=[self._stopped], name="heartbeat", daemon=True).start()

    def _remove(self, connection: Any, *_: object) -> None:
        with self._guard:
            self._in_use.discard(connection)

    def _stop(self, *_: object) -> None:
        with self._guard:
            if self._stopped:
                self._stopped.set()
            self._stopped = None

    def _run(self, stopped: Event) -> None:
        while not stopped.wait(self._every_seconds):
            with self._guard:
                for connection in list(self._in_use):
                    self._beat(connection)

    def _beat(self, connection: Any) -> None:
        """An empty query, between two of the job's own. A failure is left for the job to meet."""
        if connection.lock.acquire(blocking=False):
            try:
                with suppress(self._driver.Error):
                    if connection.info.transaction_status.name == "INTRANS":
                        connection.pgconn.exec_(b"")
            finally:
                connection.lock.release()
