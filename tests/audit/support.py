"""What a supplier with access to the database, or to an export, could do."""

import gzip
import json
from hashlib import sha256
from pathlib import Path

import msgspec
from sqlalchemy import select

from infra.database import documents
from infra.database.tables import documents as documents_table
from infra.eventlog.mapper import decode
from infra.eventlog.recorder import GENESIS, link
from tests.compatibility.record import RELEASES

FILE = "audit.jsonl"
OTHER_IBAN = "NL02ABNA0123456789"


def of_1_0(name):
    return gzip.decompress((RELEASES / "1.0" / f"{name}.gz").read_bytes())


def exported(cli):
    cli("export", "--for-audit", "--output", FILE)
    return [json.loads(line) for line in Path(FILE).read_text().splitlines()]


def stated(lines, topic):
    return [line["event"] for line in lines if line.get("topic") == topic]


def forge(lines, *, mend_editions=True):
    """Writes these lines with new positions, a new chain and a new checksum."""
    head, count, written = GENESIS, 0, []
    for line in lines[:-1]:
        if event := line.get("event"):
            if mend_editions and line["topic"] == "register.published":
                event["data"]["basis"].update(position=count, head_hash=head.hex())
            count = event["position"] = count + 1
            state = msgspec.json.encode(event)
            head = link(head, decode(line["topic"], state).originator_id, count, line["topic"], state)
            line["hash"] = head.hex()
        written.append(msgspec.json.encode(line))
    last = {"events": count, "head": head.hex(), "sha256": sha256(b"".join(written)).hexdigest()}
    Path(FILE).write_bytes(b"\n".join([*written, msgspec.json.encode(last)]))


def stored(ledger, prefix=""):
    with ledger.database.reading() as sql:
        return dict(sql.rows(select(documents_table).where(documents_table.c.name.startswith(prefix))))


def change(ledger, prefix, old, new):
    changed = {name: content.replace(old, new) for name, content in stored(ledger, prefix).items() if old in content}
    assert changed
    with ledger.database.writing() as sql:
        documents.store(sql, changed)


def remove(ledger, prefix):
    names = list(stored(ledger, prefix))
    assert names
    with ledger.database.writing() as sql:
        documents.remove(sql, names)
