"""A throwaway PostgreSQL on loopback. `python -m tests.support.postgres COMMAND…` runs a command beside one."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

import psycopg
from sqlalchemy import make_url

from tests.support import scratch

# The URL of a server on which the tests may create databases.
VARIABLE = "HEATLEDGER_TEST_POSTGRES"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def programs():
    """The folder with PostgreSQL's server programs, or None."""
    on_path = shutil.which("initdb")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    return found[-1].resolve().parent if found else None


class Postgres:
    def __init__(self, *, durable=False, options=""):
        self.port = free_port()
        self.url = f"postgresql://postgres@127.0.0.1:{self.port}/postgres"
        self.options = f"{'' if durable else '-c fsync=off'} {options}"
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="heatledger-postgres-"))
        if self.user:
            shutil.chown(self.folder, self.user)
        self._make_data()
        self.start()
        return self

    def __exit__(self, *_):
        if (self.folder / "data/postmaster.pid").exists():
            self.stop("immediate")
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} {self.options}"
        self._run("pg_ctl", "start", "-w", "-l", self.folder / "log", "-o", options)

    def stop(self, mode="fast"):
        self._run("pg_ctl", "stop", "-w", "-m", mode)

    def _make_data(self):
        self._run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")

    def _run(self, program, *arguments):
        command = [programs() / program, "-D", self.folder / "data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)


class Standby(Postgres):
    """Follows another through the replication slot `standby`, and tells it which old rows it may still need."""

    def __init__(self, primary):
        super().__init__(options="-c hot_standby_feedback=on -c wal_receiver_status_interval=1")
        self.primary = primary

    def _make_data(self):
        slot = "--create-slot", "--slot", "standby"
        self._run("pg_basebackup", "-d", self.primary.url, "--write-recovery-conf", *slot, "-c", "fast", "--no-sync")


@contextmanager
def new_database(server_url, template_url=None):
    name = f"heatledger_{uuid4().hex}"
    template = make_url(template_url).database if template_url else "DEFAULT"
    with psycopg.connect(server_url, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
    try:
        yield make_url(server_url).set(database=name).render_as_string(hide_password=False)
    finally:
        with psycopg.connect(server_url, autocommit=True) as admin:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


if __name__ == "__main__":
    with scratch.in_memory(), Postgres() as server:
        code = subprocess.run(sys.argv[1:], env={**os.environ, VARIABLE: server.url}, check=False).returncode
    sys.exit(code)
