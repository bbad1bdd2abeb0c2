"""A form: what was typed, read into values, with each error beside its field."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, time, timedelta, timezone

from application.phrases import Phrases
from consumers.tables.cells import BadCell
from consumers.tables.times import as_written
from domain.calendars import HOUR, LOCAL
from domain.errors import LedgerError
from domain.money import parse_euros
from heatledger.web.messages import why_refused
from infra import json_logging
from infra.database.engine import StorageError

LONGEST_ID, LONGEST_TEXT = 200, 5000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def typed_day(day: date) -> str:
    """Dates are typed as text: a browser's own date field would put the month first if the browser is American."""
    return f"{day.day}-{day.month}-{day.year}"


def typed_time(name: str, moment: datetime | None) -> dict[str, str]:
    """The values with which a form shows this moment."""
    if moment is None:
        return {}
    local = moment.astimezone(LOCAL)
    text = f"{typed_day(local)} {local:%H:%M}"
    # The offset counts only for the time for which it was given.
    return {name: text, f"{name}_offset": f"{local:%z}", f"{name}_for": text}


class Form:
    """A reader gives None for a field that is empty or wrong."""

    def __init__(self, say: Phrases, values: dict[str, str]) -> None:
        self.say, self.values = say, values
        self.errors: dict[str, str] = {}
        # For a time that the clocks skip or repeat, the offsets to choose from.
        self.offsets: dict[str, dict[str, str]] = {}
        # What is wrong with the whole, and why the ledger refused.
        self.problem: str | None = None
        self.detail: str | None = None
        self.status = 200

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, "")

    @property
    def is_right(self) -> bool:
        return self.status == 200

    def wrong(self, name: str, key: str, /, **fields: object) -> None:
        self.errors.setdefault(name, self.say(f"wrong.{key}", **fields))
        self.status = max(self.status, 422)

    def refuse(self, key: str, status: int = 409, detail: str | None = None) -> None:
        self.problem, self.detail, self.status = self.say(f"problem.{key}"), detail, status

    @contextmanager
    def attempt(self, known: dict[type[LedgerError], str] | None = None) -> Iterator[None]:
        """A refusal by the ledger goes above the form, which keeps what was typed."""
        try:
            yield
        except StorageError as error:
            # Its message names the database, which is for the operator's eyes.
            json_logging.failure("a form could not be recorded", error)
            self.refuse("storage", 503)
        except LedgerError as error:
            if key := (known or {}).get(type(error)):
                self.refuse(key)
            else:
                self.refuse("refused", 422, why_refused(self.say, error))

    def text(self, name: str, *, required: bool = False, most: int = LONGEST_TEXT) -> str | None:
        value = self[name].replace("\r\n", "\n").strip()
        if _UNSTORABLE.search(value):
            self.values[name] = _UNSTORABLE.sub("", value)
            self.wrong(name, "character")
        elif len(value) > most:
            self.wrong(name, "long", most=self.say.number(most))
        elif required and not value:
            self.wrong(name, "missing")
        return None if name in self.errors else value or None

    def id(self, name: str, *, required: bool = False) -> str | None:
        return self.text(name, required=required, most=LONGEST_ID)

    def ids(self, name: str) -> list[str]:
        listed = re.split(r"[,;\n]", unicodedata.normalize("NFC", self.text(name, most=2 << 20) or ""))
        found = list(dict.fromkeys(filter(None, map(str.strip, listed))))
        if any(len(each) > LONGEST_ID for each in found):
            self.wrong(name, "long", most=LONGEST_ID)
        return found

    def choice(self, name: str, options: Collection[str], *, required: bool = False) -> str | None:
        if self[name] in options:
            return self[name]
        if required or self[name]:
            self.wrong(name, "choice")
        return None

    def checked(self, name: str) -> bool:
        return bool(self[name])

    def count(self, name: str) -> int | None:
        return self._number(name, "count", _whole_number)

    def cents(self, name: str) -> int | None:
        return self._number(name, "money", parse_euros)

    def decimal(self, name: str) -> float | None:
        hundredths = self._number(name, "decimal", parse_euros)
        return None if hundredths is None else hundredths / 100

    def _number(self, name: str, kind: str, read: Callable[[str], int]) -> int | None:
        try:
            return read(text) if (text := self.text(name)) else None
        except ValueError:
            self.wrong(name, kind)
            return None

    def day(self, name: str, *, latest: date | None = None) -> date | None:
        if not (text := self.text(name)):
            return None
        try:
            day = as_written(text, month_first=False).day
        except BadCell:
            day = None
        if day is None or (latest and day > latest):
            self.wrong(name, "future" if day else "day")
            return None
        return day

    def moment(
        self, name: str, *, required: bool = False, latest: datetime | None = None, was: datetime | None = None
    ) -> datetime | None:
        """A time that was left as the form showed it keeps its seconds."""
        if not (text := self.text(name, required=required)):
            return None
        try:
            day, clock, zone = as_written(text, month_first=False)
        except BadCell:
            day = clock = zone = None
        if day is None or clock is None:
            self.wrong(name, "time")
            return None
        local = datetime.combine(day, time(), zone or LOCAL) + clock
        found = self._only_meaning(name, local)
        if found and latest and found > latest + HOUR:
            self.wrong(name, "future")
            return None
        return was if was and found == was.replace(second=0, microsecond=0) else found

    def _only_meaning(self, name: str, local: datetime) -> datetime | None:
        before, after = (local.replace(fold=fold).utcoffset() or timedelta() for fold in (0, 1))
        if before == after:
            return local.astimezone(UTC)
        meanings = [local.replace(tzinfo=timezone(offset)) for offset in (before, after)]
        self.offsets[name] = {"": self.say("choose")}
        for meant, when in zip(meanings, ("before", "after"), strict=True):
            key = f"clocks.{'twice' if before > after else 'skipped'}.{when}"
            self.offsets[name][f"{meant:%z}"] = self.say(key, time=f"{meant.astimezone(LOCAL):%H:%M}")
        for meant in meanings:
            if self[f"{name}_offset"] == f"{meant:%z}" and self[f"{name}_for"] == self[name]:
                return meant.astimezone(UTC)
        self.values[f"{name}_offset"] = ""
        self.wrong(name, "twice" if before > after else "skipped", time=f"{local:%H:%M}")
        return None

    def hidden_id(self) -> str:
        """The id that was made when the form was drawn."""
        if not re.fullmatch("[0-9a-f]{32}", self["id"]):
            self.refuse("incomplete", 422)
        return self["id"]

    def version(self) -> int:
        try:
            return _whole_number(self["version"], digits=18)
        except ValueError:
            self.refuse("incomplete", 422)
            return 0


def _whole_number(text: str, digits: int = 9) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= digits):
        raise ValueError(text)
    return int(text)
