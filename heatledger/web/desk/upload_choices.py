"""The drop-down lists for an uploaded table: its columns, its unknown words, and what else it leaves open."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, get_args

import msgspec

from application.importing.remembered import recall, remember
from application.importing.result import ImportResult
from application.importing.statements import Intent, digest
from application.ledger import Ledger
from application.phrases import Phrases
from consumers.tables.header import JOINABLE
from consumers.tables.options import DateOrder, DecimalMark, DoubledHour, DurationUnit, Reading
from consumers.tables.survey import Column, Survey
from consumers.tables.vocabulary import CODES, NOT_KNOWN_YET, plain
from heatledger.documents.selection import sentence
from heatledger.web.forms import Form

_LISTS = {
    "dates": get_args(DateOrder),
    "doubled_hour": get_args(DoubledHour),
    "decimal": get_args(DecimalMark),
    "duration_unit": get_args(DurationUnit),
    "timezone": ("Europe/Amsterdam", "UTC"),
    "meaning": ("correct", "add"),
    "encoding": ("utf-8", "cp1252", "iso8859-15", "cp1250", "mac-roman", "cp850"),
}
# These say how such a file is written, and so hold for the next one too.
_OF_THE_FORMAT = ("dates", "doubled_hour", "decimal", "duration_unit", "timezone")
_REMEMBERED = (*_OF_THE_FORMAT, "new_rulebook", "new_network", "no_end")
# For a problem's code, or its code and field, the choices that settle it.
_SETTLED_BY = {
    "date-order": ["dates"],
    "doubled-hour": ["doubled_hour"],
    "decimal-mark": ["decimal"],
    "hours-or-clock": ["decimal"],
    "duration-unit": ["duration_unit"],
    "encoding": ["encoding"],
    "several-sheets": ["sheet"],
    "maybe-a-move": ["from_day", "meaning"],
    "other-date": ["meaning"],
    "correct-or-add": ["meaning"],
    "no-column end": ["no_end"],
    "no-column network": ["new_network"],
    **{f"{code} {name}": [f"new_{name}"] for code in ("new-without", "missing") for name in ("rulebook", "network")},
}
# Where the phrases for a field's codes begin, if not with its own name.
_PHRASES = {"kind": "connection", "language": "detail.language"}


def code_in_words(say: Phrases, field: str, code: str) -> str:
    return say(f"{_PHRASES.get(field, field)}.{code}")


def opening(form: Form) -> Reading:
    """What must be known before the header can be."""
    return Reading(sheet=form.id("sheet"), encoding=form.choice("encoding", _LISTS["encoding"]))


@dataclass
class Word:
    # Of its drop-down list.
    name: str
    field: str
    text: str
    meanings: dict[str, str]


@dataclass
class TableChoices:
    """Fills the form in from what was posted, else from what is remembered, else from the headers."""

    ledger: Ledger
    form: Form
    survey: Survey
    columns: list[Column] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)
    # Stands for the header. It is empty if there is none.
    key: str = ""
    is_remembered: bool = False
    picked: dict[str, list[int]] | None = None

    def __post_init__(self) -> None:
        form, header, self.kind = self.form, self.survey.header, self.survey.layout.kind
        if header is None or self.kind == "weather":
            return
        self.key, self.columns = digest(self.kind, header.names), self.survey.columns()
        if form["header"] != self.key:
            form.values = {name: form[name] for name in ("kind", "step", "digest", "sheet", "encoding")}
        remembered = recall(self.ledger, self.key)
        doubled = {name for name in JOINABLE if len(header.found.get(name, ())) > 1}
        guessed = {
            f"column-{each.index}": each.field for each in self.columns if each.field and each.field not in doubled
        }
        form.values, self.is_remembered = guessed | remembered | form.values, bool(remembered)
        self.picked = {}
        for column in self.columns:
            if chosen := form.choice(f"column-{column.index}", self.survey.layout.fields):
                self.picked.setdefault(chosen, []).append(column.index)
        for name, text in self.survey.unknown_words(self.picked, self.ledger.rulebooks):
            self.words.append(Word(f"word-{digest(name, plain(text) or text)}", name, text, self.meanings(name)))

    def fields(self) -> dict[str, str]:
        named = {name: self.form.say(f"table-field.{name}") for name in self.survey.layout.fields}
        return dict(sorted(named.items(), key=lambda pair: pair[1].casefold()))

    def meanings(self, name: str) -> dict[str, str]:
        say, rulebooks = self.form.say, self.ledger.rulebooks
        if name == "rulebook":
            return {book: f"{rulebooks[book].title} ({book})" for book in sorted(rulebooks)}
        if name == "size":
            return {size: size for size in sorted(rulebooks.sizes)}
        if name not in CODES:
            return {word: sentence(say(f"detail.{word}")) for word in ("yes", "no")}
        known = {code: sentence(code_in_words(say, name, code)) for code in CODES[name]}
        return known | ({NOT_KNOWN_YET[0]: sentence(say("cause.unknown"))} if name in ("location", "cause") else {})

    def listed(self, name: str) -> dict[str, str]:
        """The options of one of the lists that are not about a column or a word."""
        if name == "new_rulebook":
            return self.meanings("rulebook")
        if name == "sheet":
            return {sheet: sheet for sheet in self.survey.sheets}
        values = ("running",) if name == "no_end" else _LISTS[name]
        return {each: each if name == "timezone" else sentence(self.form.say(f"option.{each}")) for each in values}

    def reading(self) -> tuple[Reading, Intent]:
        form, picked = self.form, self.picked or {}
        words: dict[str, dict[str, str]] = {}
        for word in self.words:
            if meant := form.choice(word.name, word.meanings):
                words.setdefault(word.field, {})[word.text] = meant
        given = {"rulebook": form.choice("new_rulebook", self.ledger.rulebooks), "network": form.id("new_network")}
        values = {name: value for name, value in given.items() if value and name in self.survey.layout.fields}
        # Without its column, a connection that is known keeps what it has.
        for_new = {name: values.pop(name) for name in values.keys() - picked if self.kind == "connections"}
        chosen: dict[str, Any] = {name: form.choice(name, _LISTS[name]) for name in _OF_THE_FORMAT}
        columns = {"end": ""} if form["no_end"] and self.kind == "outages" else {}
        since, meaning = form.day("from_day"), form.choice("meaning", _LISTS["meaning"])
        if since and (meaning or self.kind != "connections"):
            form.wrong("from_day", "from-day")
        reading = msgspec.structs.replace(opening(form), columns=columns, values=values, words=words, **chosen)
        return reading, Intent(since, meaning == "correct", meaning == "add", dict(sorted(for_new.items())))

    def questions(self, result: ImportResult | None) -> list[str]:
        """What this file leaves open, and what has been answered."""
        causes = [finding.first.cause for finding in result.faults] if result else []
        keys = [key for each in causes for key in (each.code, f"{each.code} {each.values.get('field')}")]
        asked = {name for key in keys for name in _SETTLED_BY.get(key, ())}
        if "new-without" in keys:
            asked.update(f"new_{name}" for name in ("rulebook", "network") if name not in (self.picked or {}))
        names = ("new_rulebook", "new_network", "no_end", "sheet", "from_day", *_LISTS)
        return [name for name in names if name in asked or self.form[name]]

    def others(self, asked: Collection[str]) -> list[str]:
        names = {
            "connections": ["from_day", "meaning", "dates", "decimal"],
            "outages": ["meaning", *_OF_THE_FORMAT],
        }.get(self.kind, [])
        return [name for name in (*names, "sheet" if self.survey.sheets else "encoding") if name not in asked]

    def unread(self, result: ImportResult) -> list[Column]:
        return [each for each in self.columns if each.name in result.unread or not self.form[f"column-{each.index}"]]

    def remember(self) -> None:
        names = [*(f"column-{each.index}" for each in self.columns), *(word.name for word in self.words), *_REMEMBERED]
        if self.key:
            remember(self.ledger, self.key, {name: self.form[name] for name in names})
