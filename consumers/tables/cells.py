"""One cell as an id, a code, a number or a duration. What could mean two things is refused."""

import re
import unicodedata
from collections.abc import Mapping
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any

from stdnum import ean

from consumers.tables.options import DecimalMark
from consumers.tables.vocabulary import plain
from domain.errors import Message

SECONDS = {
    **dict.fromkeys(("s", "sec", "seconden", "seconds"), 1),
    **dict.fromkeys(("m", "min", "mins", "minuut", "minuten", "minute", "minutes"), 60),
    **dict.fromkeys(("u", "h", "hr", "hrs", "uur", "uren", "hour", "hours"), 3600),
    **dict.fromkeys(("d", "dag", "dagen", "day", "days"), 86400),
}
KILOWATTS = {"w": Decimal("0.001"), "kw": Decimal(1), "kwth": Decimal(1), "mw": Decimal(1000), "mwth": Decimal(1000)}
UNITS = {*SECONDS, *KILOWATTS, "utc", "gmt", "eur", "euro", "kwh", "gj", "kva"}

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\xad")) | dict.fromkeys((0xA0, 0x202F), " ")
_ERROR = re.compile(r"#(ERROR!|N/[AB]|REF!|VERW!|VALUE!|WAARDE!|NAME\?|NAAM\?|DIV/0!|DEEL/0!|NUM!|GETAL!|NULL!|#+)")
_EXPONENT = re.compile(r"\d[.,]\d+E\+?\d+|\dE\+\d+", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*")
# An id that a program wrote as a number: 260.0, or an EAN in groups of three.
_AS_NUMBER = re.compile(r"(?P<whole>\d{3,})[.,]0|\d{3}([., ])\d{3}(?:\2\d{3}){4}", re.ASCII)
_HOURS_OR_CLOCK = re.compile(r"\d+\.(?!00)[0-5]\d ?(u|uur|uren|h|hours)?")
_AS_TEXT = "format the column as text, and fill it again from its source"


class BadCell(Exception):
    def __init__(self, cause: Message, mend: str) -> None:
        super().__init__(cause)
        self.cause, self.mend = cause, mend


def tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return text.strip()


def shown(value: Any) -> str:
    return repr((f"{value:.15g}" if isinstance(value, float) else str(value))[:60])


def as_text(value: Any) -> str:
    if type(value) is not str:
        return f"{value:.15g}" if isinstance(value, float) else str(value)
    if value[0] == "#" and _ERROR.fullmatch(value):
        raise BadCell(
            Message("cell-error", "the cell holds an error, or a formula without a result"),
            "mend it, and save the file again",
        )
    if "\0" in value or len(value) > 10_000:
        raise BadCell(
            Message("cell-long", "the text is longer than 10,000 characters, or holds a NUL"), "shorten or retype it"
        )
    return value.replace("\r\n", "\n") if "\r" in value else value


def as_id(value: Any) -> str:
    if isinstance(value, date | time | timedelta | bool):
        raise BadCell(Message("id-changed", f"the spreadsheet has turned this id into {shown(value)}"), _AS_TEXT)
    if isinstance(value, int | float) and abs(value) < 1e15 and value % 1:
        raise BadCell(
            Message("id-changed", f"the spreadsheet has turned this id into the number {shown(value)}"), _AS_TEXT
        )
    text = as_text(value)
    if text[0] == "=" and text[1:2] == text[-1] == '"' and len(text) > 3:
        text = text[2:-1]
    if text[0].isdigit() and not text.isdigit() and (number := _AS_NUMBER.fullmatch(text)):
        text = number["whole"] or re.sub(r"\D", "", text)
    if text[0].isdigit() and (_is_rounded(text) or (type(value) is not str and abs(value) >= 1e15)):
        raise BadCell(
            Message("id-rounded", f"a spreadsheet has rounded this EAN or other long number to {shown(value)}"),
            _AS_TEXT,
        )
    if len(text) > 200 or "\n" in text:
        raise BadCell(Message("id-long", "an id is one line of 200 characters at most"), "put one id in the cell")
    return text


def _is_rounded(text: str) -> bool:
    """A spreadsheet keeps 15 digits."""
    if len(text) == 18 and text.endswith("000") and text.isascii() and text.isdigit():
        return bool(ean.calc_check_digit(text[:-1]) != "0")
    return _EXPONENT.fullmatch(text) is not None


def as_code(value: Any, known: Mapping[str, Any], field: str, choices: str) -> Any:
    text = as_text(value)
    if plain(text) not in known or "?" in text:
        mend = f"use one of {choices}, or say what it stands for with --word '{field}:{text[:60]}=…'"
        raise BadCell(Message("unknown-word", f"unknown {field} {shown(value)}", field=field, word=text[:60]), mend)
    return known[plain(text)]


def as_number(value: Any, mark: DecimalMark | None, *, whole: bool = False) -> Decimal:
    """Never negative. In a `whole` number, a mark before three digits can only group thousands."""
    text = as_text(value)
    if type(value) is str:
        text = _with_point(text, mark, whole)
    if not re.fullmatch(r"(\d{1,15}(\.\d*)?|\.\d+)([eE][+-]?\d{1,2})?", text, re.ASCII):
        raise BadCell(
            Message("not-a-number", f"{shown(value)} is not a number of zero or more"), "write it as 12 or 12,5"
        )
    number = Decimal(text)
    if whole and number != number.to_integral_value():
        raise BadCell(Message("not-whole", f"{shown(value)} is not a whole number"), "write it without decimals")
    return number


def _with_point(text: str, mark: DecimalMark | None, whole: bool) -> str:
    text, stated = text.removeprefix("+"), {"comma": ",", "point": ".", None: None}[mark]
    if grouped := _GROUPED.fullmatch(text):
        single = grouped[1] in ".," and text.count(grouped[1]) == 1
        if single and not (whole or stated):
            cause = Message("decimal-mark", f"{text!r} can be read with a decimal mark or with a thousands mark")
            raise BadCell(cause, "write it without a thousands mark, or use --decimal comma or --decimal point")
        return text.replace(grouped[1], "." if single and grouped[1] == stated else "")
    parts = re.fullmatch(r"(.+)([.,])(\d+)", text)
    if parts and (grouped := _GROUPED.fullmatch(parts[1])) and grouped[1] != parts[2]:
        return f"{parts[1].replace(grouped[1], '')}.{parts[3]}"
    return text.replace(",", ".")


def as_kilowatts(value: Any, unit: str, mark: DecimalMark | None) -> float:
    if type(value) is str and (parts := re.fullmatch(r"(.*\d) ?([a-zA-Z]+)", value)):
        value, unit = parts.groups()
    if (factor := KILOWATTS.get(plain(unit) or "kw")) is None:
        raise BadCell(
            Message("capacity", f"{unit!r} is not a unit of capacity that is known"), "give the capacity in kW"
        )
    if (kilowatts := as_number(value, mark) * factor) > 10**7:
        raise BadCell(Message("capacity", f"{shown(value)} is too large for a capacity"), "give the capacity in kW")
    return float(kilowatts)


def as_count(value: Any, mark: DecimalMark | None, most: int) -> int:
    if (number := as_number(value, mark, whole=True)) > most:
        raise BadCell(Message("too-large", f"{shown(value)} is too large"), f"give at most {most:,}")
    return int(number)


def as_cents(value: Any, mark: DecimalMark | None) -> int:
    """From an amount in euros."""
    if type(value) is str:
        value = re.sub(r"(?i)^(€|eur)\s*|\s*(€|euro?|,-+)$", "", value) or value
    cents = as_number(value, mark) * 100
    if cents > 10**13 or cents % 1:
        raise BadCell(
            Message("not-an-amount", f"{shown(value)} is not an amount in euros and cents"), "write it as 1250,50"
        )
    return int(cents)


def as_duration(value: Any, unit: str, mark: DecimalMark | None) -> timedelta:
    seconds = _seconds(value, unit, mark)
    if not 0 <= seconds < 10**9:
        raise BadCell(
            Message("not-a-duration", f"{shown(value)} can't be the duration of an outage"), "write it as 13:30"
        )
    return timedelta(seconds=round(seconds))


def _seconds(value: Any, unit: str, mark: DecimalMark | None) -> float | Decimal:
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, time):
        return value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6
    text = as_text(value).lower()
    if clock := re.fullmatch(r"(\d{1,6})(?::|u|h)([0-5]\d)(?::([0-5]\d))?(?: ?(?:uur|u|h))?", text):
        if SECONDS.get(plain(unit), 3600) != 3600 and not clock[3]:
            raise BadCell(
                Message("duration-as-hours", f"{shown(value)} is written as hours, in a column of {unit}"),
                "write it as a number",
            )
        return int(clock[1]) * 3600 + int(clock[2]) * 60 + int(clock[3] or 0)
    in_hours = text[-1].isalpha() or SECONDS.get(plain(unit)) == 3600
    if type(value) is str and in_hours and not mark and _HOURS_OR_CLOCK.fullmatch(text):
        cause = Message("hours-or-clock", f"{shown(value)} can be hours and minutes, or hours with decimals")
        raise BadCell(cause, "write it as 8:30 or 8,5, or use --decimal point")
    if type(value) is str and re.fullmatch(r"(?:\d[\d.,]* ?[a-z]+(?:,? | en | and )?){1,4}", text):
        parts = re.findall(r"(\d[\d.,]*) ?([a-z]+)", text)
        if all(word in SECONDS for _, word in parts):
            return sum((as_number(number, mark) * SECONDS[word] for number, word in parts), Decimal(0))
    number = as_number(value, mark, whole=SECONDS.get(plain(unit)) == 60 and bool(_GROUPED.fullmatch(text)))
    if plain(unit) not in SECONDS:
        mend = "put the unit in the header, as in 'duur (uren)', or use --duration-unit"
        raise BadCell(Message("duration-unit", f"the duration {shown(value)} has no unit"), mend)
    return number * SECONDS[plain(unit)]
