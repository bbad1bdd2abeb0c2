import pytest

from application.ledger import Ledger
from infra.settings import Settings


@pytest.fixture(scope="session")
def blank(tmp_path_factory):
    """An empty ledger, for tests that only look or are refused."""
    with Ledger(Settings(database_url=f"sqlite:///{tmp_path_factory.mktemp('blank')}/ledger.db")) as opened:
        yield opened
