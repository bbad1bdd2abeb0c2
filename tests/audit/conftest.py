from pathlib import Path

import pytest

from application.ledger import Ledger
from infra.settings import Settings
from tests.audit.support import of_1_0


@pytest.fixture
def own_rules(sqlite_cli, monkeypatch):
    """Writes the rulebook `own`, with this first amount."""
    Path("rules").mkdir()
    monkeypatch.setenv("HEATLEDGER_RULEBOOKS", "rules")

    def write(cents):
        tariff = f"tariff: {{article: art. 1, first_cents: {cents}}}"
        Path("rules/own.yaml").write_text(f"id: own\ntitle: Own\nextends: nl-warmtewet\nversions:\n- {tariff}\n")

    write(3500)
    return write


@pytest.fixture
def ledger_of_1_0(sqlite_cli, sqlite_url, payer):
    Path(sqlite_url.removeprefix("sqlite:///")).write_bytes(of_1_0("ledger.db"))
    with Ledger(Settings(database_url=sqlite_url)) as opened:
        yield opened
