"""Worked cases are Markdown pages, so that someone who does not program can read and write them."""

import re
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import yaml

from tests.support.events import at, event

FOLDER = Path(__file__).parent.parent / "cases"
MADE_UP_RULEBOOKS = FOLDER.parent / "rulebooks"


@dataclass
class Case:
    now: datetime
    events: list[dict]
    rows: list[dict]


def read_case(path):
    text = path.read_text(encoding="utf-8")
    happened, owed = (_table(part) for part in text.split("\n## ")[1:])
    events = [
        event(row["what"], row["about"], row["when"], id=row["event"]) | {"data": _details(row["details"])}
        for row in happened
    ]
    for row in owed:
        row["start"], row["end"] = at(row["start"]).isoformat(), row["end"] and at(row["end"]).isoformat()
        row["minutes"] = int(row["minutes"])
        row["amount_cents"] = int(Decimal(row.pop("amount").lstrip("€ ").replace(",", "")) * 100)
    return Case(at(re.search(r"Asked on (.*)\.", text)[1]), events, owed)


def _details(text):
    return yaml.safe_load(f"{{{text or ''}}}")


def _table(text):
    head, _, *rows = ([cell.strip() for cell in line[1:-1].split("|")] for line in text.splitlines() if "|" in line)
    return [{name: None if cell in ("", "-") else cell for name, cell in zip(head, row, strict=True)} for row in rows]
