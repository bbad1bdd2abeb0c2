"""Opens a release's ledger, and holds today's answers against those that it recorded."""

import gzip
import json
from pathlib import Path

from infra.files.rulebook_files import load_rulebooks
from tests.compatibility.questions import answers


def only_grown(then, now):
    """What `now` says of all that `then` had: a later release may add fields."""
    if isinstance(then, dict) and isinstance(now, dict):
        return {name: only_grown(value, now[name]) for name, value in then.items() if name in now}
    if isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        return list(map(only_grown, then, now))
    return now


def assert_same_answers(release):
    then = json.loads((release / "answers.json").read_text(encoding="utf-8"))
    # A report is made under today's rulebooks, and a corrected citation gives one another hash.
    for named in then["report 2025"]["basis"]["rulebooks"]:
        named["sha256"] = load_rulebooks().hashes()[named["rulebook"]]
    assert only_grown(then, answers(then)) == then


def unpack_database(release, sqlite_url):
    Path(sqlite_url.removeprefix("sqlite:///")).write_bytes(gzip.decompress((release / "ledger.db.gz").read_bytes()))
