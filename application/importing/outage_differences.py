"""The old and new values of an outage that a file corrects, for its preview."""

from typing import Any

from msgspec.structs import asdict

from application.importing.outage_events import is_classified
from application.importing.outage_matching import Keyed, Match
from application.importing.result import ImportResult
from domain.events.facts import OutageClassified

_OF_A_ROW = ("scope", "start", "end", "service", "affected", "announced")


def note_differences(
    result: ImportResult,
    outage: str,
    rows: Keyed,
    earlier: Keyed,
    match: Match,
    was: OutageClassified | None,
    becomes: OutageClassified | None,
) -> None:
    if not earlier:
        return
    first = min(row.number for row in rows.values())
    for key, row in rows.items():
        if before := earlier.get(key) or match.replacing.get(key):
            names = _OF_A_ROW if is_classified(row) else (*_OF_A_ROW, "description")
            result.differ(row.number, outage, asdict(before), {name: getattr(row, name) for name in names})
    for key, before in earlier.items() if match.dropped else ():
        if key not in rows and before not in match.replacing.values():
            result.differ(first, outage, {"scope": before.scope}, {"scope": None})
    result.differ(first, outage, _fields(was), _fields(becomes))


def _fields(classification: OutageClassified | None) -> dict[str, Any]:
    return asdict(classification) if classification else dict.fromkeys(OutageClassified.__struct_fields__)
