import pytest

from tests.support.cases import FOLDER, read_case


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.md")), ids=lambda path: path.stem)
def test_a_worked_case_gives_its_rows(cli, path):
    case = read_case(path)
    cli.ingest(case.events)

    rows = cli.json("entitlements", "--now", case.now.isoformat())

    def in_order(found):
        return sorted(found, key=lambda row: (row["outage"], row["connection"], row["start"]))

    assert in_order({name: row[name] for name in case.rows[0]} for row in rows) == in_order(case.rows)
