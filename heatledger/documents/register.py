"""The register in each of its forms."""

from dataclasses import replace
from datetime import datetime
from typing import Any

import msgspec

from application.phrases import Phrases
from application.records import plain
from application.reports.edition_changes import IndicatorChange, OutageChange, indicator_changes, outage_changes
from domain.calendars import local_date
from domain.events.editions import Basis, Edition, Indicators, Register
from domain.events.facts import Language
from heatledger.documents.changes import changes_table, indicators_table, register_csv
from heatledger.documents.html import register_html
from heatledger.documents.layout import INDICATORS, Document, Figure, Form, Table, columns, phrases
from heatledger.documents.pdf import document_pdf
from heatledger.documents.selection import charts, sentence
from heatledger.documents.workbook import document_workbook


class PublishedRegister(Register, frozen=True):
    edition: int
    published_at: datetime
    basis: Basis
    reason: str | None
    # Since the edition before.
    changes: list[OutageChange]
    indicator_changes: list[IndicatorChange]


def render_register(
    register: Register,
    form: Form,
    language: Language = "nl",
    supplier_name: str | None = None,
    edition: Edition | None = None,
) -> bytes:
    """With an `edition`, the file says which one it is and what that rests on."""
    if form == "json":
        return json_bytes(_published(edition) if edition else register)
    if form == "csv":
        return register_csv(register, edition)
    say = phrases(language)
    document = register_document(say, register, supplier_name, edition)
    if form == "html":
        return register_html(language, document, register)
    return document_pdf(say, document) if form == "pdf" else document_workbook(say, document)


def json_bytes(record: Any) -> bytes:
    return msgspec.json.format(msgspec.json.encode(plain(record)), indent=2) + b"\n"


def _published(edition: Edition) -> PublishedRegister:
    content = msgspec.structs.asdict(edition.register)
    return PublishedRegister(
        **content,
        edition=edition.number,
        published_at=edition.published_at,
        basis=edition.basis,
        reason=edition.reason,
        changes=outage_changes(edition.previous, edition.register),
        indicator_changes=indicator_changes(edition.previous, edition.register),
    )


def register_document(
    say: Phrases, register: Register, supplier_name: str | None, edition: Edition | None = None
) -> Document:
    totals, lines = register.totals, register.outages
    planned = sum(line.planned for line in lines)
    document = Document(
        title=say("register.title", year=register.year),
        supplier=supplier_name or "",
        subtitle=_edition_line(say, edition) if edition else say("register.no-edition"),
        figures=[
            Figure(say("figure.outages"), totals.outages, "count", say("figure.outages.hint", n=say.number(planned))),
            Figure(say("figure.saifi"), totals.saifi, "frequency", say("figure.saifi.hint")),
            Figure(say("figure.saidi"), totals.saidi, "decimal", say("figure.saidi.hint")),
            Figure(say("figure.caidi"), totals.caidi, "decimal", say("figure.caidi.hint")),
            Figure(say("figure.compensation"), totals.compensation_cents, "money", say("figure.compensation.hint")),
        ],
        charts=charts(say, lines, lines),
        tables=[_networks(say, register), *([rulebooks_table(say, edition.basis)] if edition else [])],
        outages=_outages(say, register),
        facts=basis_facts(say, edition.basis) if edition else [],
        notes=[say(f"method.{part}") for part in ("scope", "duration", "indicators", "privacy")],
    )
    return since_edition(say, document, register, edition.previous, edition.number - 1) if edition else document


def since_edition(say: Phrases, document: Document, register: Register, old: Register | None, number: int) -> Document:
    """The same document, with what differs from the register of that earlier edition."""
    if old is None:
        return document
    changes = changes_table(say, outage_changes(old, register), number)
    return replace(document, changes=changes, tables=[*document.tables, indicators_table(say, old, register, number)])


def _edition_line(say: Phrases, edition: Edition) -> str:
    line = say("register.edition", n=edition.number, day=say.day(local_date(edition.published_at)))
    parts = [line]
    if edition.basis.is_far_from(edition.published_at):
        parts.append(say("register.as-of", day=say.day(local_date(edition.basis.as_of))))
    parts += unfinished(say, edition.register.year, edition.basis)
    if edition.reason or edition.previous:
        parts.append(say("edition.reason", reason=edition.reason) if edition.reason else say("edition.no-reason"))
    return " ".join(parts)


def unfinished(say: Phrases, year: int, basis: Basis) -> list[str]:
    return [say("register.unfinished")] if local_date(basis.as_of).year <= year else []


def _networks(say: Phrases, register: Register) -> Table:
    def row(name: str, found: Indicators) -> list[Any]:
        return [name, *(getattr(found, indicator) for indicator in INDICATORS)]

    return Table(
        key="networks",
        title=say("table.networks"),
        columns=columns(say, network="text", **INDICATORS),
        rows=[row(name, found) for name, found in register.networks.items()],
        total=row(say("all-networks"), register.totals),
        empty=say("table.networks.empty"),
        note=say("table.networks.note"),
    )


def _outages(say: Phrases, register: Register) -> Table:
    return Table(
        key="outages",
        title=say("table.outages"),
        columns=columns(
            say,
            outage="text",
            start="time",
            end="time",
            duration="minutes",
            band="text",
            network="text",
            affected="count",
            planned="text",
            location="text",
            cause="text",
            description="prose",
            compensation="money",
        ),
        rows=[
            [
                line.outage,
                line.start,
                line.end,
                line.minutes,
                line.band and say(f"band.{line.band}"),
                ", ".join(line.networks) or None,
                line.affected,
                say("answer.yes" if line.planned else "answer.no"),
                line.location and sentence(say(f"location.{line.location}")),
                sentence(say(f"cause.{line.cause or 'unknown'}")),
                line.description,
                line.compensation_cents,
            ]
            for line in register.outages
        ],
        empty=say("table.outages.empty", year=register.year),
    )


def rulebooks_table(say: Phrases, basis: Basis) -> Table:
    return Table(
        key="rulebooks",
        title=say("table.rulebooks"),
        columns=columns(say, rulebook="text", version="text", sha256="hash"),
        rows=[
            [used.rulebook, say.day(used.version) if used.version else say("undated"), used.sha256]
            for used in basis.rulebooks
        ],
        empty=say("table.rulebooks.empty"),
    )


def basis_facts(say: Phrases, basis: Basis) -> list[Figure]:
    return [
        Figure(say("basis.as-of"), basis.as_of, "time"),
        Figure(say("basis.position"), basis.position, "count"),
        Figure(say("basis.hash"), basis.head_hash, "hash"),
    ]
