"""What is asked of a release's ledger. Each question is a key in its answers.json, so never change what one means."""

import json
from pathlib import Path

from application.ledger import Ledger
from application.resident.entering import customer_of, enter
from infra.settings import load_settings
from tests.compatibility.commands import say
from tests.support.events import at

NOW = "2026-06-01T12:00:00+02:00"
# Those that the next release records.
QUESTIONS = [
    *("entitlements", "outages", "claims", "balances", "runs", "returns", "recoveries", "verify"),
    *("register 2025", "report 2025", "publish 2025 --dry-run", "token list", "user list"),
    *("doubts", "missed-records --all", "dead-letters", "status", "personal-data K-C-1", "personal-data K-C-2"),
    *("explain A C-2", "explain F C-6", "explain --claim D1", "audit", "stored", "other-tables"),
]
_STORED = ("personal", "documents")
# By command, the fields that a later release may word better, or that go by the rulebooks that it ships.
_PROSE = {
    "status": {"detail"},
    "explain": {"title", "answer", "parts"},
    "doubts": {"detail"},
    "report": {"title", "cautions"},
    "verify": {"notes", "limits"},
    "audit": {"notes", "limits", "shipped"},
}


def answers(questions):
    return {question: _answer(question) for question in questions}


def without_prose(found):
    """For recording. What is not recorded is not compared."""
    return {question: _without(_PROSE.get(question.split()[0], ()), answer) for question, answer in found.items()}


def _without(names, value):
    if isinstance(value, dict):
        return {name: _without(names, item) for name, item in value.items() if name not in names}
    return [_without(names, item) for item in value] if isinstance(value, list) else value


def _answer(question):
    match question.split():
        case ["stored"]:
            return [line for line in _rows() if line["table"] in _STORED]
        case ["other-tables"]:
            return [line for line in _rows() if line["table"] not in _STORED]
        case ["audit"]:
            Path("audit.jsonl").write_text(say("export --for-audit"), encoding="utf-8")
            return _json("audit audit.jsonl")
        case ["status"]:
            # Cautions come and go with the rulebooks.
            return [item for item in _json("status") if item["topic"] != "caution"]
        case ["code", code, *postcode]:
            return _whose_page(code, " ".join(postcode))
    return _json(question)


def _json(command):
    return json.loads(say(command, "--format", "json", "--now", NOW))


def _rows():
    return [line for line in map(json.loads, say("export").splitlines()) if "table" in line]


def _whose_page(code, postcode):
    # A code expires by the real clock, whatever `--now` says.
    with Ledger(load_settings(), clock=lambda: at(NOW)) as ledger:
        return customer_of(ledger, enter(ledger, code, postcode, "127.0.0.1") or "")
