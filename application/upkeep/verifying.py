"""Checks the log against its hash chain and seals; and the documents, read models and runs against the log."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from sqlalchemy import Table, select

from application.ledger import Ledger
from application.replay import scratch
from application.upkeep.findings import MOST_PROBLEMS, Findings
from application.upkeep.recomputing import recompute
from application.upkeep.stored_documents import check_documents
from domain.errors import LedgerError
from domain.events.casework import AttachmentAdded, AttachmentRemoved
from domain.events.decisions import CustomerErased
from domain.events.envelope import Event
from infra.database import documents
from infra.database.sql import Sql, batches
from infra.database.tables import events
from infra.eventlog.mapper import decode
from infra.eventlog.personal import seal_of
from infra.eventlog.recorder import GENESIS, identity_of, link
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import MONEY, OUTAGES


@dataclass
class Verification(Findings):
    events: int = 0
    head: str = GENESIS.hex()
    # The length that the log had when it had the head that was asked about.
    kept_head_at: int | None = None


def verify(ledger: Ledger, kept_head: str | None = None) -> Verification:
    result = Verification(kept_head_at=0 if kept_head == GENESIS.hex() else None)
    with ledger.database.reading() as sql:
        _check_log(ledger, ledger.unit_of_work(sql), result, kept_head)
    if kept_head and result.kept_head_at is None:
        result.problems.append(f"the log never had the head {kept_head}: it was cut short, rewritten, or is another")
    if not result.events:
        result.notes.append(f"{ledger.database.name} holds no events; is this the right database?")
    if not result.problems:
        with ledger.reading(MONEY) as uow:
            check_documents(uow, result)
            _check_read_models(ledger, uow, result)
            recompute(uow, result, ledger.progress, with_editions=False)
    del result.problems[MOST_PROBLEMS:]
    return result


def link_problem(previous: bytes, expected_position: int, row: Any) -> str | None:
    """What is wrong with a row of the log, given the hash of the one before."""
    position, stream, version, topic, identity, state, digest = row
    if position != expected_position:
        return f"event {expected_position} is missing from the log"
    if link(previous, stream, version, topic, state if isinstance(state, bytes) else b"") != digest:
        name = str(identity).partition(":")[2]
        return f"event {position} ({name}) does not match its hash: it, or its hash, was changed"
    return None


def _check_log(ledger: Ledger, uow: UnitOfWork, result: Verification, kept_head: str | None) -> None:
    previous, blank = GENESIS, set()
    erased: set[int] = set()
    attached: dict[str, Event[AttachmentAdded]] = {}
    for rows in batches(uow.sql.stream(select(events).order_by(events.c.position)), 5000):
        readable = []
        for row in rows:
            problem = link_problem(previous, result.events + 1, row)
            result.events, previous = row.position, row.hash
            if problem is None:
                event = decode(row.topic, row.state)
                readable.append(event)
                if (event.position, identity_of(event.source, event.id)) != (row.position, row.identity):
                    problem = f"event {row.position} is filed under another position, source or id than it holds"
                if isinstance(event.data, CustomerErased):
                    erased.update(event.data.positions)
                elif isinstance(event.data, AttachmentAdded):
                    attached[event.data.document] = event
                elif isinstance(event.data, AttachmentRemoved):
                    attached.pop(event.data.document, None)
            if problem and len(result.problems) < MOST_PROBLEMS:
                result.problems.append(problem)
            if kept_head and previous.hex() == kept_head:
                result.kept_head_at = result.events
        contents = uow.log.personal.contents(readable)
        for event in readable:
            if event.seal and not (content := contents.get(event.position)):
                blank.add(event.position)
            elif event.seal and seal_of(content or "") != event.seal:
                result.problems.append(f"the personal fields of event {event.position} were changed")
        ledger.progress("Checking the hash chain", result.events, uow.position)
    result.head = previous.hex() if isinstance(previous, bytes) else str(previous)
    result.problems += [
        f"the personal fields of event {n} are gone, but were not erased" for n in sorted(blank - erased)
    ]
    result.problems += _damaged(uow.sql, (event for event in attached.values() if event.position not in erased))


def _damaged(sql: Sql, attachments: Iterable[Event[AttachmentAdded]]) -> Iterator[str]:
    for event in attachments:
        which = f"the attachment of event {event.position}, on claim {event.subject},"
        content = documents.fetch(sql, [event.data.document]).get(event.data.document)
        if content is None:
            yield f"{which} is gone, but was not removed or erased"
        elif sha256(content).hexdigest() != event.data.sha256:
            yield f"{which} was changed"


def _check_read_models(ledger: Ledger, uow: UnitOfWork, result: Verification) -> None:
    # In a running service, the money may be a few events behind the outages.
    at_money = replace(uow, position=MONEY.checkpoint(uow.sql))
    with scratch() as sql:
        try:
            OUTAGES.catch_up(replace(at_money, sql=sql), ledger.progress)
            if MONEY.is_current(at_money):
                MONEY.catch_up(replace(at_money, sql=sql), ledger.progress)
                result.problems += _differences(uow.sql, sql, MONEY.tables)
            else:
                result.notes.append("claims and balances were being brought up to date, and were not compared")
            OUTAGES.catch_up(replace(uow, sql=sql), ledger.progress)
            result.problems += _differences(uow.sql, sql, OUTAGES.tables)
        except LedgerError as error:
            result.problems.append(f"the log can't be replayed: {error}")


def _differences(stored: Sql, replayed: Sql, tables: list[Table]) -> Iterator[str]:
    for table in tables:
        if table.info["compared"]:
            (have, have_sum), (want, want_sum) = _checksum(stored, table), _checksum(replayed, table)
            if (have, have_sum) != (want, want_sum):
                counts = f"it has {have:,} rows, and the log gives {want:,}" if have != want else "some rows differ"
                yield f"the read model {table.name} does not match the log: {counts}; `heatledger rebuild` mends that"


def _checksum(sql: Sql, table: Table) -> tuple[int, int]:
    """The same for the same rows in any order."""
    count = total = 0
    for rows in batches(sql.stream(select(table)), 5000):
        count += len(rows)
        total += sum(map(hash, map(tuple, rows)))
    return count, total
