"""The register and the report as text for a terminal."""

from io import StringIO

from domain.events.editions import Register, RegisterLine
from heatledger.cli.output import write_table
from heatledger.cli.terminal import printable
from heatledger.documents.layout import Document, Opening, Table, phrases, shown, shown_row


def document_text(found: Register, document: Document) -> str:
    """The long list comes first, so that the figures stay on the screen, unless the document has an opening."""
    out = StringIO()
    names = [name for name in RegisterLine.__struct_fields__ if name != "description"]
    write_table(found.outages, names, out, empty=document.outages.empty)
    parts = [out.getvalue(), _summary_text(document)]
    return "\n".join(reversed(parts) if document.opening else parts)


def opening_text(opening: Opening) -> list[str]:
    return [opening.title, *([f"- {point}" for point in opening.points] or [opening.empty])]


def table_text(table: Table) -> list[str]:
    return [table.title, *(_table_lines(table) if table.rows else [table.empty])]


def _summary_text(document: Document) -> str:
    say, lines = phrases("en"), [document.title, ""]
    if document.opening:
        lines += [*opening_text(document.opening), ""]
    lines += [f"{f.label + ':':<18}{shown(say, f.value, f.kind)}, {f.hint}" for f in document.figures]
    for chart in document.charts:
        if chart.key == "band":
            lines.append(f"{chart.title + ':':<18}" + ", ".join(f"{bar.key} {bar.count:,}" for bar in chart.bars))
    for table in filter(None, (document.changes, *document.tables)):
        lines += ["", *table_text(table)]
    if document.facts:
        lines += ["", *(f"{fact.label}: {shown(say, fact.value, fact.kind)}" for fact in document.facts)]
    return "".join(f"{line}\n" for line in lines)


def _table_lines(table: Table) -> list[str]:
    say, head = phrases("en"), [column.label for column in table.columns]
    rows = [list(map(printable, shown_row(say, table, row))) for row in (*table.rows, table.total) if row]
    widths = [max(map(len, cells)) for cells in zip(head, *rows, strict=True)]
    aligns = [str.rjust if column.numeric else str.ljust for column in table.columns]
    return [
        "  ".join(align(cell, width) for align, cell, width in zip(aligns, row, widths, strict=True)).rstrip()
        for row in (head, ["-" * width for width in widths], *rows)
    ]
