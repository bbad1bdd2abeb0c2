"""Several cells as one value: an address or a name from its parts, or any columns that the user joins."""

import re
from collections.abc import Collection, Iterable
from datetime import date, time, timedelta
from typing import Any

from consumers.tables.cells import BadCell, as_text
from domain.errors import Message

PARTS = {
    "address": ("street", "house_number", "house_letter", "house_suffix"),
    "name": ("initials", "prefix", "surname"),
}


def joins(fields: Collection[str]) -> dict[str, list[str]]:
    """For the address and the name, the fields that make it up, where that is not one column of its own."""
    found = {}
    if "street" in fields and "address" not in fields:
        found["address"] = list(PARTS["address"])
    elif "address" in fields and "house_number" in fields and "street" not in fields:
        found["address"] = ["address", *PARTS["address"][1:]]
    if "surname" in fields and "name" not in fields:
        found["name"] = list(PARTS["name"])
    elif "name" in fields and "prefix" in fields and "surname" not in fields:
        found["name"] = ["initials", "prefix", "name"]
    return {whole: [part for part in parts if part in fields] for whole, parts in found.items()}


def joined(cells: Iterable[Any]) -> str:
    return " ".join(map(as_text, cells))


def from_parts(whole: str, parts: dict[str, Any]) -> str:
    """Of the cells that are filled, in their order. A column for the whole may already hold the other parts."""
    if any(isinstance(cell, date | time | timedelta) for cell in parts.values()):
        cause = Message("part-as-date", f"the spreadsheet has turned a part of this {whole} into a date or time")
        raise BadCell(cause, "format the column as text, and fill it again from its source")
    texts = {part: as_text(cell) for part, cell in parts.items()}
    if "house_number" in texts:
        # Programs that take it for a number write 14.0.
        texts["house_number"] = re.sub(r"^(\d+)[.,]0$", r"\1", texts["house_number"])
    if whole in texts and _is_complete(whole, texts):
        return texts[whole]
    suffix = texts.pop("house_suffix", "")
    text = " ".join(texts.values())
    # Number 14 with suffix 2 must not read as 142, nor as two numbers.
    return text + ("-" if suffix[:1].isdigit() and text[-1:].isdigit() else " ") + suffix if suffix else text


def _is_complete(whole: str, texts: dict[str, str]) -> bool:
    if whole == "address":
        number = re.escape(texts.get("house_number", ""))
        return re.search(rf"\s{number}(?!\d)", texts[whole]) is not None
    words = f" {texts[whole].casefold()} "
    return any(f" {texts[part].casefold()} " in words for part in ("initials", "prefix") if part in texts)
