"""`python -m tests.compatibility.record NAME` keeps this release's ledger, answers and interface in a new folder."""

import gzip
import json
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from application.ledger import Ledger
from application.upkeep.export_file import exported_tables
from domain.events.topics import TOPICS
from heatledger.api.asyncapi import asyncapi
from heatledger.api.documents import openapi
from heatledger.server import create_app
from infra.settings import Settings
from tests.compatibility.commands import only_these_settings, say
from tests.compatibility.interface import interface
from tests.compatibility.making import fill
from tests.compatibility.making.supplier import POSTCODE
from tests.compatibility.questions import QUESTIONS, answers, without_prose

RELEASES = Path(__file__).parent / "releases"
# Only release 1.0 wrote it.
NO_LONGER_WRITTEN = {"run.accepted"}


def current_interface():
    with TemporaryDirectory() as folder, Ledger(Settings(database_url=f"sqlite:///{folder}/empty.db")) as ledger:
        app = create_app(ledger)
        return interface(openapi(app), asyncapi(ledger.settings, app.version))


def lacking(export):
    """The topics and exported tables of which it has nothing."""
    lines = list(map(json.loads, export.splitlines()))
    topics = TOPICS.keys() - NO_LONGER_WRITTEN - {line.get("topic") for line in lines}
    tables = exported_tables().keys() - {line.get("table", "events" if "topic" in line else None) for line in lines}
    return [*(f"topic {name}" for name in sorted(topics)), *(f"table {name}" for name in sorted(tables))]


def record(folder):
    if folder.exists():
        sys.exit(f"{folder} exists, and a release's files never change")
    with TemporaryDirectory() as scratch, chdir(scratch), only_these_settings():
        code = fill()
        database, export = Path("heatledger.db").read_bytes(), say("export")
        if missing := lacking(export):
            sys.exit(f"Nothing was recorded. Add to tests/compatibility/making: {', '.join(missing)}")
        found = without_prose(answers([*QUESTIONS, f"code {code} {POSTCODE}"]))
        files = {
            "answers.json": (json.dumps(found, indent=1, ensure_ascii=False) + "\n").encode(),
            "export.jsonl.gz": gzip.compress(export.encode()),
            "ledger.db.gz": gzip.compress(database),
            "interface.txt": "".join(f"{line}\n" for line in sorted(current_interface())).encode(),
        }
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)


if __name__ == "__main__":
    record(RELEASES / sys.argv[1])
