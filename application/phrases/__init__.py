"""Dutch and English wording. A catalogue is a YAML file here that gives each phrase in both.
Start at `Phrases` below.
"""

from copy import copy
from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path

from domain.calendars import LOCAL
from domain.events.facts import Language
from domain.money import euros
from infra.files.yaml_files import YamlFile

FOLDER = Path(__file__).parent


@cache
def catalogue(path: Path) -> dict[str, dict[str, str]]:
    phrases: dict[str, dict[str, str]] = YamlFile(path).content
    return phrases


class Phrases:
    """`say("reason.merged")` is that phrase, with its {fields} filled in. The common catalogue is always there."""

    def __init__(self, language: Language, *catalogues: Path) -> None:
        self.language = language
        self._catalogues = [catalogue(path) for path in (*catalogues, FOLDER / "common.yaml")]

    def __call__(self, key: str, /, **fields: object) -> str:
        for phrases in self._catalogues:
            if key in phrases:
                return phrases[key][self.language].format(**fields)
        raise KeyError(key)

    def overruled_by(self, path: Path) -> "Phrases":
        """The same, but for the phrases that this catalogue has too."""
        other = copy(self)
        other._catalogues = [catalogue(path), *self._catalogues]
        return other

    def money(self, cents: int) -> str:
        return euros(cents, self.language)

    def number(self, value: float, decimals: int | None = None) -> str:
        text = f"{value:,.{decimals}f}" if decimals is not None else f"{value:,.6f}".rstrip("0").rstrip(".")
        return text.translate(str.maketrans(",.", ".,")) if self.language == "nl" else text

    def month(self, number: int) -> str:
        return self("months").split()[number - 1]

    def day(self, day: date) -> str:
        return f"{day.day} {self.month(day.month)} {day.year}"

    def time(self, moment: datetime) -> str:
        local = moment.astimezone(LOCAL)
        return self("time", day=self.day(local.date()), clock=f"{local:%H:%M:%S}".removesuffix(":00"))

    def duration(self, duration: timedelta) -> str:
        minutes, seconds = divmod(max(0, int(duration.total_seconds())), 60)
        parts = {"hours": minutes // 60, "minutes": minutes % 60, "seconds": seconds}
        return self.listed([self.count(unit, n) for unit, n in parts.items() if n] or [self.count("minutes", 0)])

    def count(self, key: str, number: int) -> str:
        """The phrase `key.one` or `key.many`, with its {n}."""
        return self(f"{key}.{'one' if number == 1 else 'many'}", n=self.number(number))

    def listed(self, items: list[str]) -> str:
        return f"{', '.join(items[:-1])} {self('and')} {items[-1]}" if len(items) > 1 else "".join(items)

    def reason(self, code: str) -> str:
        """A few words for the reason of an entitlement."""
        kind, _, exempt = code.partition("-")
        if kind in ("location", "cause", "voltage") and exempt != "unknown":
            return self("reason.exempt", what=self(f"{kind}.{exempt}"))
        return self(f"reason.{code}")
