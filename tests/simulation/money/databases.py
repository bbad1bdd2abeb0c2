"""Empty SQLite databases, quickly, for what runs outside pytest."""

import shutil
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from infra.database.engine import Database
from infra.migrations import migrate
from tests.support import scratch


@contextmanager
def migrated_template():
    with scratch.in_memory(), TemporaryDirectory() as folder:
        with closing(Database(f"sqlite:///{folder}/template.db")) as database:
            migrate(database)
        yield Path(folder, "template.db")


@contextmanager
def copy_of(template):
    with TemporaryDirectory(dir=template.parent) as folder:
        yield f"sqlite:///{shutil.copy(template, folder)}"
