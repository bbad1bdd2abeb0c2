"""Empty workbooks that `import` reads as they are."""

import io
from collections.abc import Sequence
from typing import Any, Literal

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from consumers.tables.joining import PARTS
from consumers.tables.vocabulary import CODES, CONNECTIONS, OUTAGES
from domain.events.facts import Language
from domain.rules.rulebook import Rulebooks

TemplateKind = Literal["connections", "outages"]

_LAST_ROW = 1_048_575
_LEFT_OUT = (
    "start_date",
    "start_time",
    "end_date",
    "end_time",
    "duration",
    "contract_value_cents",
    *PARTS["address"],
    *PARTS["name"],
)
_MOMENT = "dd-mm-yyyy hh:mm"
# Every other column is text, so that a spreadsheet leaves an EAN or a leading zero alone.
_FORMATS = {
    **dict.fromkeys(("start", "end", "announced"), _MOMENT),
    "from": "dd-mm-yyyy",
    "affected": "0",
    "capacity_kw": "General",
    "contract_value": "0.00",
}
_SHEETS = {"connections": "Aansluitingen", "outages": "Storingen"}
_DUTCH_NOTES = {"capacity_kw": " (kW)", "contract_value": " (€)", "description": " (openbaar)"}
_ENGLISH_NOTES = {"contract_value": " (€)", "description": " (public)"}


def template(kind: TemplateKind, rulebooks: Rulebooks, language: Language = "nl") -> bytes:
    layout, dutch, out = CONNECTIONS if kind == "connections" else OUTAGES, language == "nl", io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet(_SHEETS[kind] if dutch else kind.capitalize())
        lists = book.add_worksheet("Lists")
        lists.hide()
        heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        sheet.freeze_panes(1, 1)
        for column, field in enumerate(name for name in layout.fields if name not in _LEFT_OUT):
            name = layout.fields[field].headers[0] if dutch else field
            title = name + (_DUTCH_NOTES if dutch else _ENGLISH_NOTES).get(field, "")
            width = 40 if field in ("description", "address", "postal_address") else 21
            sheet.set_column(column, column, width, book.add_format({"num_format": _FORMATS.get(field, "@")}))
            sheet.write_string(0, column, title, heading)
            if choices := _choices(field, rulebooks, dutch):
                _drop_down(sheet, lists, column, choices)
    return out.getvalue()


def _choices(field: str, rulebooks: Rulebooks, dutch: bool) -> Sequence[str]:
    if field in CODES:
        return [words[0] if dutch else code for code, words in CODES[field].items()]
    if field in ("active", "vacant"):
        return ("ja", "nee") if dutch else ("yes", "no")
    return sorted({"rulebook": rulebooks.keys(), "size": rulebooks.sizes}.get(field, ()))


def _drop_down(sheet: Any, lists: Any, column: int, choices: Sequence[str]) -> None:
    # On a sheet of their own, because a list inside the rule holds 255 characters at most.
    for row, choice in enumerate(choices):
        lists.write_string(row, column, choice)
    source = f"=Lists!{xl_range_abs(0, column, len(choices) - 1, column)}"
    sheet.data_validation(1, column, _LAST_ROW, column, {"validate": "list", "source": source})
