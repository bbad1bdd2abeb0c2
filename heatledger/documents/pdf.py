"""A document as PDF."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from application.phrases import Phrases
from heatledger.documents.layout import Document, Figure, Table, shown, shown_row
from infra.files.pdf import render_pdf

_TEMPLATE = Path(__file__).parent / "document.typ"


def document_pdf(say: Phrases, document: Document) -> bytes:
    data = {
        "language": say.language,
        "title": document.title,
        "supplier": document.supplier,
        "subtitle": document.subtitle,
        "opening": document.opening and asdict(document.opening),
        "figures": _figures(say, document.figures),
        "changes": document.changes and _table(say, document.changes),
        "charts": [
            {
                "title": chart.title,
                "upright": chart.upright,
                "bars": [(bar.label, say.number(bar.count), bar.count / chart.top) for bar in chart.bars],
            }
            for chart in document.charts
        ],
        "tables": [_table(say, table) for table in document.tables],
        "outages": _table(say, document.outages),
        "facts": _figures(say, document.facts),
        "notes": document.notes,
        "words": {key: say(f"heading.{key}") for key in ("basis", "method")},
    }
    return render_pdf(_TEMPLATE, data)


def tables_pdf(
    say: Phrases, title: str, supplier: str, subtitle: str, tables: Sequence[Table], heading: str, notes: Sequence[str]
) -> bytes:
    """Only tables, and notes under a `heading`."""
    head = {"language": say.language, "title": title, "supplier": supplier, "subtitle": subtitle}
    body = {"tables": [_table(say, table) for table in tables], "notes": notes, "words": {"method": heading}}
    return render_pdf(_TEMPLATE, {**head, **body, "figures": [], "charts": [], "facts": [], "outages": None})


def _figures(say: Phrases, figures: Sequence[Figure]) -> list[dict[str, str]]:
    return [{"label": f.label, "value": shown(say, f.value, f.kind), "kind": f.kind, "hint": f.hint} for f in figures]


def _table(say: Phrases, table: Table) -> dict[str, Any]:
    return {
        "title": table.title,
        "note": table.note,
        "empty": table.empty,
        "columns": [{"label": c.label, "kind": c.kind, "numeric": c.numeric} for c in table.columns],
        "rows": [shown_row(say, table, row) for row in table.rows],
        "total": table.total and shown_row(say, table, table.total),
    }
