"""What an import found, as a handler reads it."""

from datetime import date, datetime, time
from typing import Any

from application.importing.result import ImportResult
from application.phrases import Phrases
from consumers.tables.vocabulary import CODES
from domain.calendars import LOCAL
from domain.events.scope import Scope
from heatledger.documents.layout import shown
from heatledger.web.desk.upload_choices import code_in_words

ROWS_SHOWN = 10


def in_words(say: Phrases, value: Any, field: str = "") -> str:
    """A cell as it stands in the file, or with its `field`, as it was understood."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return say("detail.yes" if value else "detail.no")
    if isinstance(value, datetime):
        return shown(say, value if value.tzinfo else value.replace(tzinfo=LOCAL), "time")
    if isinstance(value, date):
        return say.day(value)
    if isinstance(value, time):
        return f"{value:%H:%M}"
    if isinstance(value, Scope):
        return ", ".join(name for _, name in sorted(value.entries()))
    if field == "contract_value_cents":
        return say.money(value)
    if isinstance(value, float):
        return say.number(value) if field else f"{value:.15g}"
    return code_in_words(say, field, value) if field in CODES else str(value)


def preview_of(result: ImportResult) -> dict[str, Any]:
    rows = result.preview[:ROWS_SHOWN]
    filled = (field for row in rows for field, value in row.items() if value is not None and field != "row")
    return {"table": result, "rows": rows, "fields": list(dict.fromkeys(filled))}
