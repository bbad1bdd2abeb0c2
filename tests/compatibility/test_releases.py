import gzip
import re
from pathlib import Path

import pytest

from tests.compatibility.comparing import assert_same_answers, unpack_database
from tests.compatibility.on_postgres import copy_to_postgres
from tests.compatibility.record import RELEASES, current_interface

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda path: path.name)


@each_release
def test_its_database_opens_whole_also_when_rebuilt(sqlite_cli, sqlite_url, payer, release):
    unpack_database(release, sqlite_url)
    assert_same_answers(release)
    sqlite_cli("rebuild")
    assert_same_answers(release)


@each_release
@pytest.mark.unmigrated
@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_its_database_opens_whole_on_postgres(cli, database_url, sqlite_url, payer, release):
    unpack_database(release, sqlite_url)
    copy_to_postgres(sqlite_url, database_url)
    assert_same_answers(release)


@each_release
@pytest.mark.unmigrated
def test_its_export_restores_whole(cli, payer, release):
    Path("export.jsonl").write_bytes(gzip.decompress((release / "export.jsonl.gz").read_bytes()))
    cli("restore", "export.jsonl")
    assert_same_answers(release)


@each_release
def test_nothing_disappears_from_its_interface_and_nothing_becomes_required(release):
    then, now = set((release / "interface.txt").read_text(encoding="utf-8").splitlines()), current_interface()
    # An argument that was required may become optional.
    still_taken = {f"{line} required" for line in now if line.startswith("command ")}
    assert sorted(then - now - still_taken) == []
    inputs = [
        line for line in now - then if line.startswith(("command ", "events ", "rulebook ")) and " required" in line
    ]
    known = set(map(owner, then))
    assert [line for line in inputs if owner(line) in known] == []


def owner(line):
    """The command or subcommand, or the event or section, that a line is about."""
    return re.split(" (?:argument|required|--)", line)[0] if line.startswith("command ") else " ".join(line.split()[:2])
