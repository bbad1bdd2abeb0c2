"""Runs commands in this process, as a user would type them."""

import json
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from application.ledger import Ledger
from heatledger.cli.main import run
from tests.support.events import as_lines


@dataclass
class Result:
    code: int
    out: str
    err: str


class Cli:
    def __init__(self, capsys):
        self.capsys = capsys

    def __call__(self, *arguments, code=0):
        """Asserts the exit code."""
        self.capsys.readouterr()
        result = Result(run(list(map(str, arguments))), *self.capsys.readouterr())
        assert result.code == code, result
        return result

    def json(self, *arguments, code=0):
        return json.loads(self(*arguments, "--format", "json", code=code).out)

    def ingest(self, *events):
        Path("events.jsonl").write_text(as_lines(*events))
        return self.json("ingest", "events.jsonl")


def set_clock(monkeypatch, moment):
    """Unlike `--now`, this also lets commands record events up to that moment."""
    monkeypatch.setenv("HEATLEDGER_NOW", moment.isoformat())
    monkeypatch.setattr("heatledger.cli.context.Ledger", partial(Ledger, clock=lambda: moment))
