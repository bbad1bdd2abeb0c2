"""A whole ledger as JSON Lines, and back into an empty database of either kind. Or just what an audit needs."""

from collections.abc import Iterator
from hashlib import sha256
from itertools import chain, groupby
from typing import IO

import msgspec
from sqlalchemy import LargeBinary, select

from application.ledger import Ledger
from application.upkeep.export_file import EXPORT_FORMAT, Line, Reader, exported_tables, packed
from domain.errors import LedgerError
from infra.database import kept_rulebooks
from infra.database.engine import Lock
from infra.database.sql import Sql, as_declared
from infra.database.tables import documents, events
from infra.eventlog.event_log import EventLog
from infra.migrations import REVISIONS
from projections.engine import rulebook_texts
from projections.engine.unit_of_work import UnitOfWork

_encode = msgspec.json.Encoder().encode


def export(ledger: Ledger, out: IO[bytes], *, for_audit: bool = False) -> tuple[int, str]:
    """Returns the number of events and the head hash."""
    digest = sha256()
    with ledger.database.reading() as sql:
        count, head = EventLog(sql).recorder.head()
        first = Line(heatledger_export=EXPORT_FORMAT, schema=REVISIONS[-1], for_audit=for_audit)
        rest = _rulebook_lines(ledger.unit_of_work(sql)) if for_audit else _table_lines(sql)
        for number, line in enumerate(map(_encode, chain([first], _event_lines(sql), rest))):
            digest.update(line)
            out.write(line + b"\n")
            if not number % 10_000:
                ledger.progress("Exporting", number, 0)
    out.write(_encode(Line(events=count, head=head.hex(), sha256=digest.hexdigest())) + b"\n")
    return count, head.hex()


def _event_lines(sql: Sql) -> Iterator[Line]:
    log = select(events.c.topic, events.c.state, events.c.hash).order_by(events.c.position)
    for topic, state, digest in sql.stream(log):
        yield Line(topic=topic, event=msgspec.Raw(state), hash=digest.hex())


def _table_lines(sql: Sql) -> Iterator[Line]:
    for name, table in exported_tables().items():
        if table is not events:
            # Documents are large, so they are fetched a few at a time.
            size = 4 if any(isinstance(column.type, LargeBinary) for column in table.columns) else 5000
            names = [str(column.name) for column in table.columns]
            for row in sql.stream(select(*as_declared(table)).order_by(*table.primary_key), size):
                yield Line(table=name, row=dict(zip(names, map(packed, row), strict=True)))


def _rulebook_lines(uow: UnitOfWork) -> Iterator[Line]:
    texts = rulebook_texts.find(uow, {digest for _, digest in rulebook_texts.named_in_log(uow)})
    for digest, text in sorted(texts.items()):
        yield Line(table=str(documents.name), row={"name": kept_rulebooks.PREFIX + digest, "content": packed(text)})


def restore(ledger: Ledger, file: IO[bytes], name: str) -> tuple[int, str]:
    """All or nothing. Returns the number of events and the head hash."""
    tables, reader = exported_tables(), Reader(file, name, to_restore=True)
    # Nothing is inserted from a file that was changed or cut short, so it is read twice.
    for _ in reader.rows(tables):
        pass
    with ledger.database.writing(*Lock) as sql:
        for table in tables.values():
            if sql.row(select(*table.primary_key).limit(1)):
                raise LedgerError(f"{ledger.database.name} is not empty ({table.name}); restore into a new database")
        for table, found in groupby(reader.rows(tables), lambda pair: pair[0]):
            batch, since = [], file.tell()
            for _, row in found:
                batch.append(row)
                if len(batch) == 10_000 or (len(batch) % 4 == 0 and file.tell() - since > 20 << 20):
                    sql.insert(table, batch)
                    batch, since = [], file.tell()
                    ledger.progress("Restoring", reader.number, 0)
            sql.insert(table, batch)
    return reader.count, reader.head.hex()
