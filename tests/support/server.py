"""Real `heatledger` processes on loopback: `with Server(database_url) as server: server.client("handler").get(…)`."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from uuid import uuid4

import httpx

from application.access.tokens import create_token
from application.ledger import Ledger
from infra.settings import Settings, variable

ROOT = Path(__file__).parents[2]
DEADLINE = 120


def until(condition, what, seconds=DEADLINE):
    """Waits for a condition to give something true, and returns that."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


def environment(**settings):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("HEATLEDGER_")}
    return {**inherited, "PYTHONPATH": str(ROOT), **{variable(name): str(value) for name, value in settings.items()}}


class Process:
    """One command in the background, with its settings as keywords. It can be killed and started again."""

    def __init__(self, *arguments, **settings):
        self.command = [sys.executable, "-m", "heatledger", *map(str, arguments)]
        self.environment = environment(**settings)

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory(prefix="heatledger-process-")
        self._output = Path(self._folder.name, "output")
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.kill()
        # pytest shows this when a test fails.
        print(f"--- {' '.join(self.command[2:])}\n{self.output[-4000:]}")
        self._folder.cleanup()

    def start(self):
        with self._output.open("w") as output:
            streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
            self.process = subprocess.Popen(self.command, env=self.environment, cwd=self._folder.name, **streams)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        """Sends SIGTERM, and returns the exit code."""
        self.process.send_signal(signal.SIGTERM)
        return self.wait()

    def wait(self):
        return self.process.wait(DEADLINE)

    @property
    def output(self):
        """What it has written since it was last started."""
        return self._output.read_text()

    def logged(self, event):
        lines = (json.loads(line) for line in self.output.split("\n")[:-1] if line.startswith("{"))
        return [line for line in lines if line.get("event") == event]

    def wait_for(self, event):
        until(lambda: self.logged(event) or self.process.poll() is not None, f"the log line {event!r}")
        assert self.logged(event), self.output
        return self.logged(event)[-1]


class Server(Process):
    def __init__(self, database_url, **settings):
        super().__init__("serve", "--port", 0, database_url=database_url, **settings)
        self.database_url = database_url
        self._clients = []

    def __exit__(self, *_):
        for client in self._clients:
            client.close()
        super().__exit__()

    def start(self):
        super().start()
        self.url = self.wait_for("listening")["url"]

    def token(self, role, source=None):
        with Ledger(Settings(database_url=self.database_url)) as ledger:
            return create_token(ledger, f"{role}-{uuid4().hex[:8]}", role, source)

    def client(self, role=None, source=None):
        """With a new token of this role, or with none."""
        headers = {"Authorization": f"Bearer {self.token(role, source)}"} if role else {}
        self._clients.append(httpx.Client(base_url=self.url, headers=headers, timeout=DEADLINE, trust_env=False))
        return self._clients[-1]
