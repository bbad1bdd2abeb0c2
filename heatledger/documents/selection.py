"""The ways to slice a register: its filters and its charts."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import get_args

from application.phrases import Phrases
from domain.calendars import local_date
from domain.compensation.outage_summary import BANDS
from domain.events.editions import RegisterLine
from domain.events.facts import Cause
from heatledger.documents.layout import Bar, Chart, short_month

FILTERS = ("network", "cause", "band", "month", "planned")
_MONTHS = range(1, 13)


def facets(line: RegisterLine) -> dict[str, Sequence[str]]:
    """For each filter, the values under which this outage is found."""
    return {
        "network": line.networks,
        "cause": [line.cause or "unknown"],
        "band": [line.band or ""],
        "month": [str(local_date(line.start).month)],
        "planned": ["yes" if line.planned else "no"],
    }


def choices(say: Phrases, lines: Sequence[RegisterLine]) -> dict[str, dict[str, str]]:
    """For each filter, its values and their labels."""
    causes = {line.cause or "unknown" for line in lines}
    return {
        "network": {name: name for name in sorted({name for line in lines for name in line.networks})},
        "cause": {code: sentence(say(f"cause.{code}")) for code in (*get_args(Cause), "unknown") if code in causes},
        "band": {band: say(f"band.{band}") for band in BANDS},
        "month": {str(number): sentence(say.month(number)) for number in _MONTHS},
        "planned": {answer: say(f"planned.{answer}") for answer in ("no", "yes")},
    }


def select(lines: Sequence[RegisterLine], chosen: Mapping[str, str]) -> list[RegisterLine]:
    return [line for line in lines if all(value in facets(line)[name] for name, value in chosen.items())]


def charts(say: Phrases, lines: Sequence[RegisterLine], selected: Sequence[RegisterLine]) -> list[Chart]:
    """The bars are those of the whole year, so that they stay in place when a filter changes."""
    labels = choices(say, lines) | {"month": {str(number): short_month(say, number) for number in _MONTHS}}
    counts = Counter((name, value) for line in selected for name, values in facets(line).items() for value in values)
    return [
        Chart(
            key=name,
            title=say(f"chart.{name}"),
            bars=[Bar(value, label, counts[name, value]) for value, label in labels[name].items()],
            upright=name == "month",
        )
        for name in ("month", "band", "cause")
        if lines
    ]


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
