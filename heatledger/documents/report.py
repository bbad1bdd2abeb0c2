"""The regulator's report in each of its forms."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from io import StringIO
from typing import Any

from markupsafe import Markup

from application.phrases import Phrases
from application.records import Record, plain, write_csv
from application.reports.regulator import ReasonCount, Report
from domain.events.facts import Language
from heatledger.documents.attention import lowered_table, opening
from heatledger.documents.html import standalone
from heatledger.documents.layout import Column, Document, Figure, Form, Table, columns, phrases, shown
from heatledger.documents.pdf import document_pdf
from heatledger.documents.register import basis_facts, json_bytes, register_document, rulebooks_table, unfinished
from heatledger.documents.selection import sentence
from heatledger.documents.workbook import document_workbook
from heatledger.web.templating import render

_CLAIM_PARTS = ("submitted", "answered_in_time", "answered_late", "open_in_time", "open_overdue", "without_term")


def render_report(report: Report, form: Form, language: Language = "nl", supplier_name: str | None = None) -> bytes:
    if form == "json":
        return json_bytes(report)
    if form == "csv":
        out = StringIO()
        write_csv(_values(report), ("section", "row", "field", "value"), out)
        return out.getvalue().encode()
    say = phrases(language)
    document = report_document(say, report, supplier_name)
    if form == "html":
        return standalone("report_file.html", language, document, lines=report.register.outages, link_to=None)
    return document_pdf(say, document) if form == "pdf" else document_workbook(say, document)


def report_body(report: Report, language: Language, link_to: Callable[[str], str] | None = None) -> Markup:
    """The report as a part of a page, to go under that page's own heading. `link_to` gives an outage's address."""
    document = report_document(phrases(language), report, None)
    return Markup(
        render("report_body.html", language, document=document, lines=report.register.outages, link_to=link_to)
    )


def report_document(say: Phrases, report: Report, supplier_name: str | None) -> Document:
    register = register_document(say, report.register, supplier_name)
    about = say("report.subtitle", time=say.time(report.basis.as_of.replace(second=0)))
    owed = Figure(say("figure.compensation"), report.compensation.owed_cents, "money", say("figure.compensation.hint"))
    return replace(
        register,
        title=say("report.title", year=report.year),
        subtitle=" ".join([about, *unfinished(say, report.year, report.basis)]),
        figures=[owed if figure.kind == "money" else figure for figure in register.figures],
        tables=[
            *_cautions(say, report),
            *register.tables,
            _compensation(say, report),
            _reasons(say, "exemptions", report.exemptions),
            _reasons(say, "pending", report.pending),
            _below_floor(say, report),
            _late_work(say, report),
            _claims(say, report),
            _editions(say, report),
            rulebooks_table(say, report.basis),
        ],
        facts=basis_facts(say, report.basis),
        opening=opening(say, report.attention),
        changes=lowered_table(say, report.lowered) if report.lowered else None,
    )


def _table(say: Phrases, key: str, heads: list[Column], rows: list[list[Any]], total: list[Any] | None = None) -> Table:
    return Table(key, say(f"table.{key}"), heads, rows, say(f"table.{key}.empty"), say(f"table.{key}.note"), total)


def _cautions(say: Phrases, report: Report) -> list[Table]:
    rows = [
        [", ".join(each.rulebooks), f"{getattr(each, say.language)} ({each.article})", each.rows]
        for each in report.cautions
    ]
    heads = columns(say, rulebook="text", caution="prose", spells="count")
    return [Table("cautions", say("caution.title"), heads, rows)] if rows else []


def _compensation(say: Phrases, report: Report) -> Table:
    sums = report.compensation
    parts = {
        "on-time": sums.paid_on_time_cents,
        "late": sums.paid_late_cents,
        "elsewhere": sums.paid_elsewhere_cents,
        "open": sums.open_cents - sums.overdue_cents,
        "overdue": sums.overdue_cents,
    }
    rows = [
        [say(f"paid.{part}"), cents, 100 * cents / sums.owed_cents]
        for part, cents in parts.items()
        if sums.owed_cents and (cents or part != "elsewhere")
    ]
    heads = columns(say, state="text", amount="money", share="decimal")
    table = _table(say, "compensation", heads, rows, [say("paid.owed"), sums.owed_cents, 100 if rows else None])
    if not sums.overpaid_cents:
        return table
    overpaid = say("attention.overpaid", amount=say.money(sums.overpaid_cents))
    return replace(table, note=f"{table.note} {overpaid}", empty=f"{table.empty} {overpaid}")


def _reasons(say: Phrases, key: str, counts: list[ReasonCount]) -> Table:
    most_first = sorted(counts, key=lambda count: -count.spells)
    rows = [[sentence(say.reason(count.reason)), count.outages, count.spells] for count in most_first]
    return _table(say, key, columns(say, reason="text", outages="count", spells="count"), rows)


def _below_floor(say: Phrases, report: Report) -> Table:
    rows = [[each.rulebook, each.rows, each.below_floor_cents, each.awarded_cents] for each in report.below_floor]
    heads = columns(say, rulebook="text", spells="count", shortfall="money", awarded="money")
    return _table(say, "below-floor", heads, rows)


def _late_work(say: Phrases, report: Report) -> Table:
    rows = [
        [
            work.outage,
            work.start,
            say.day(work.announced_on) if work.announced_on else say("not-announced"),
            f"{say.count('working-days' if work.working_days else 'days', work.notice_days)} ({work.article})",
            work.connections,
        ]
        for work in report.late_work
    ]
    heads = columns(say, outage="text", start="time", announced="text", notice="prose", connections="count")
    return _table(say, "late-work", heads, rows)


def _claims(say: Phrases, report: Report) -> Table:
    rows = [[say(f"claims.{kind.kind}"), *(getattr(kind, part) for part in _CLAIM_PARTS)] for kind in report.claims]
    total = [say("total"), *(sum(getattr(kind, part) for kind in report.claims) for part in _CLAIM_PARTS)]
    heads = [*columns(say, kind="text"), *(Column(say(f"column.{part}"), "count") for part in _CLAIM_PARTS)]
    return _table(say, "claims", heads, rows, total)


def _editions(say: Phrases, report: Report) -> Table:
    rows = [
        [
            shown(say, each.edition, "count"),
            each.published_at,
            each.outages,
            say("answer.yes" if each.current else "answer.no"),
        ]
        for each in report.editions
    ]
    return _table(
        say, "editions", columns(say, edition="text", published="time", outages="count", current="text"), rows
    )


def _values(report: Report) -> Iterator[Record]:
    """CSV holds one table, so each value of the JSON gets a line. `row` numbers the records of a section."""
    record = plain(report)
    register, basis = record.pop("register"), record.pop("basis")
    bands, rulebooks = register["totals"].pop("bands"), basis.pop("rulebooks")
    sections = {
        "report": {"year": record.pop("year"), **basis},
        "totals": register["totals"],
        "bands": bands,
        "networks": [{"network": name, **figures} for name, figures in register["networks"].items()],
        **record,
        "rulebooks": rulebooks,
        "outages": register["outages"],
    }
    for section, content in sections.items():
        for row, fields in enumerate(content if isinstance(content, list) else [content], 1):
            yield from ({"section": section, "row": row, "field": f, "value": value} for f, value in fields.items())
