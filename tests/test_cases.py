import pytest

from tests.support.cases import FOLDER, MADE_UP_RULEBOOKS, read_case
from tests.support.cli import set_clock


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.md")), ids=lambda path: path.stem)
def test_a_worked_case_gives_its_rows(cli, monkeypatch, path):
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", str(MADE_UP_RULEBOOKS))
    case = read_case(path)
    set_clock(monkeypatch, case.now)
    cli.ingest(case.events)

    rows = cli.json("entitlements")

    def in_order(found):
        return sorted(found, key=lambda row: (row["outage"], row["connection"], row["start"]))

    assert in_order({name: row[name] for name in case.rows[0]} for row in rows) == in_order(case.rows)
