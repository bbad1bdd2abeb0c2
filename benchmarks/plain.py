"""Plain `eventsourcing`, with its own recorders: get, command and save for each event, and no projections.

`python -m benchmarks.plain URL FILE` prints the seconds that the events took, without its start.
"""

import json
import sys
from pathlib import Path
from time import perf_counter
from typing import Any
from urllib.parse import urlsplit
from uuid import NAMESPACE_URL, UUID, uuid5

from eventsourcing.application import AggregateNotFoundError, Application
from eventsourcing.domain import Aggregate, event


class Subject(Aggregate):
    def __init__(self, name: str, stated: dict[str, Any]) -> None:
        self.facts = [stated]

    @staticmethod
    def create_id(name: str) -> UUID:
        return uuid5(NAMESPACE_URL, name)

    @event("Stated")
    def state(self, stated: dict[str, Any]) -> None:
        self.facts.append(stated)


def settings(url: str) -> dict[str, str]:
    if url.startswith("sqlite"):
        return {"PERSISTENCE_MODULE": "eventsourcing.sqlite", "SQLITE_DBNAME": url.removeprefix("sqlite:///")}
    parts = urlsplit(url)
    given = {"DBNAME": parts.path[1:], "HOST": parts.hostname, "PORT": parts.port, "USER": parts.username}
    given["PASSWORD"] = parts.password or "none"
    return {"PERSISTENCE_MODULE": "eventsourcing.postgres"} | {f"POSTGRES_{k}": str(v) for k, v in given.items()}


if __name__ == "__main__":
    with Application[UUID](settings(sys.argv[1])) as application:
        start = perf_counter()
        for stated in map(json.loads, Path(sys.argv[2]).read_text().splitlines()):
            try:
                subject = application.repository.get(Subject.create_id(stated["subject"]))
                subject.state(stated)
            except AggregateNotFoundError:
                subject = Subject(stated["subject"], stated)
            application.save(subject)
        print(perf_counter() - start)
