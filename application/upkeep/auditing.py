"""Checks an export on its own: it reads no ledger, and no settings."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import UTC, datetime
from hashlib import sha256
from sqlite3 import IntegrityError
from typing import IO, Any

from msgspec import Struct

from application.replay import scratch
from application.upkeep.export_file import Reader, exported_tables
from application.upkeep.findings import MOST_PROBLEMS, Findings
from application.upkeep.recomputing import Agreed, recompute
from domain.errors import LedgerError
from infra.database import kept_rulebooks
from infra.database.sql import Sql
from infra.database.tables import documents, durable, events, personal
from infra.eventlog.event_log import EventLog
from infra.eventlog.recorder import GENESIS
from infra.files.rulebook_files import load_rulebooks, texts_in_1_0
from infra.settings import Settings
from projections.engine.stage import Progress, no_progress
from projections.engine.unit_of_work import UnitOfWork


class AgreedRun(Struct):
    run: str
    payments: int
    amount_cents: int
    interest_cents: int
    adopted: bool


class AgreedEdition(Struct):
    year: int
    edition: int
    outages: int
    compensation_cents: int
    head_hash: str
    # Running outages are counted up to this moment.
    as_of: datetime


class KnownText(Struct):
    rulebook: str
    sha256: str
    # With this release or with 1.0. Any other is the supplier's own, whatever its name.
    shipped: bool


@dataclass
class Audit(Findings):
    # Both are None unless the chain is whole.
    events: int | None = None
    head: str | None = None
    # For each given hash that the log has had, its length then.
    heads: dict[str, int] = field(default_factory=dict)
    runs: list[AgreedRun] = field(default_factory=list)
    editions: list[AgreedEdition] = field(default_factory=list)
    rulebooks: list[KnownText] = field(default_factory=list)


def audit(file: IO[bytes], name: str, heads: Collection[str] = (), progress: Progress = no_progress) -> Audit:
    """It also takes a whole export, and leaves its personal data unread."""
    result = Audit()
    with scratch() as sql:
        durable.create_all(sql.connection, [personal, documents], checkfirst=False)
        try:
            _load(sql, Reader(file, name, to_restore=False), heads, result, progress)
        except LedgerError as error:
            return Audit(problems=[str(error)])
        except IntegrityError:
            return Audit(problems=[f"{name}: two events have the same source and id. Nothing more was checked"])
        result.problems += [
            f"the log never had the hash {head}: it was cut short, rewritten, or is another"
            for head in dict.fromkeys(heads)
            if head not in result.heads
        ]
        log = EventLog(sql)
        # Each decision brings its own time.
        uow = UnitOfWork(sql, log, log.head(), load_rulebooks(), Settings(), datetime.min.replace(tzinfo=UTC))
        _list(recompute(uow, result, progress, with_editions=True), result)
    del result.problems[MOST_PROBLEMS:]
    return result


def _load(sql: Sql, reader: Reader, heads: Collection[str], result: Audit, progress: Progress) -> None:
    wanted, batch = {bytes.fromhex(head) for head in heads}, list[tuple[Any, ...]]()
    if GENESIS in wanted:
        result.heads[GENESIS.hex()] = 0
    for table, row in reader.rows(exported_tables()):
        if table is events:
            batch.append(row)
            if reader.head in wanted:
                result.heads[reader.head.hex()] = reader.count
        elif table is documents:
            name, content = row
            if str(name).startswith(kept_rulebooks.PREFIX):
                _take_rulebook(sql, name, content, result)
        if len(batch) == 10_000:
            sql.insert(events, batch)
            batch.clear()
            progress("Checking the hash chain", reader.count, 0)
    sql.insert(events, batch)
    result.events, result.head = reader.count, reader.head.hex()


def _take_rulebook(sql: Sql, name: str, text: object, result: Audit) -> None:
    digest = name.removeprefix(kept_rulebooks.PREFIX)
    if isinstance(text, bytes) and sha256(text).hexdigest() == digest:
        kept_rulebooks.store(sql, [text])
    else:
        result.problems.append(f"the text of the rulebook with hash {digest} was changed")


def _list(agreed: Agreed, result: Audit) -> None:
    shipped = {*load_rulebooks().hashes().items(), *((n, sha256(t).hexdigest()) for n, t in texts_in_1_0().items())}
    result.rulebooks = [KnownText(*named, shipped=named in shipped) for named in agreed.rulebooks]
    for run in agreed.runs:
        data = run.data
        result.runs.append(AgreedRun(run.subject, data.payments, data.amount_cents, data.interest_cents, data.adopted))
    for edition in (event.data for event in agreed.editions):
        year, totals, basis = edition.register.year, edition.register.totals, edition.basis
        result.editions.append(
            AgreedEdition(
                year, edition.edition, totals.outages, totals.compensation_cents, basis.head_hash, basis.as_of
            )
        )
