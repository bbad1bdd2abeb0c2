"""Records letters. One that says just what the last one said is handed out again, and not recorded twice."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace
from sqlalchemy import Select, select

from application.access import codes
from application.intake.recording import decide
from application.ledger import Ledger
from application.letters import filing
from application.letters.composing import Composed, claim_letter, outage_letters
from application.letters.invitations import Invitations
from application.letters.letter import LETTERS_IN_A_PDF, Letter
from domain.calendars import local_date
from domain.errors import LedgerError, Message
from domain.events.debt_ref import DebtRef
from domain.events.decisions import LetterWritten
from domain.events.envelope import Event, of_type
from domain.events.facts import Language
from domain.events.rights import Sender
from domain.outages.outage import Outage
from infra.database import documents, kept_rulebooks
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.results.groups import members
from projections.stages import MONEY


class Filed(NamedTuple):
    connection: str
    customer: str
    about: DebtRef
    # The name under which it is kept.
    document: str
    letter: Letter


@dataclass
class Written:
    letters: list[Filed] = field(default_factory=list)
    new: int = 0
    # Connections without a customer, or whose customer has been erased.
    skipped: int = 0


def parts_of(uow: UnitOfWork, outage: str, connection: str | None = None) -> list[list[str]]:
    """The connections that it reached, as many to a part as go into one PDF."""
    query = _reached(outage)
    names = uow.sql.values(query if connection is None else query.where(members.c.connection == connection))
    return list(batches(names, LETTERS_IN_A_PDF))


def next_part(uow: UnitOfWork, outage: str, after: str, most: int | None = None) -> tuple[Sequence[str], bool]:
    """The connections that follow this one, and whether there are more. It does not read the others."""
    most = most or LETTERS_IN_A_PDF
    names = uow.sql.values(_reached(outage).where(members.c.connection > after).limit(most + 1))
    return names[:most], len(names) > most


def _reached(outage: str) -> Select[tuple[str]]:
    return select(members.c.connection).where(members.c.outage == outage).distinct().order_by(members.c.connection)


def write_for_outage(
    ledger: Ledger, outage: str, sender: Sender, *, connection: str | None = None, language: Language | None = None
) -> Iterator[Written]:
    """In parts, each recorded before it is handed out. Without a `language`, each customer gets their own."""
    with ledger.reading() as uow:
        day, parts = day_of(uow, outage), parts_of(uow, outage, connection)
    if not parts:
        raise LedgerError(
            Message(
                "reached-nobody",
                f"outage {outage} reached {f'no connection {connection!r}' if connection else 'no connection'}",
                outage=outage,
            )
        )
    done, total = 0, sum(map(len, parts))
    for part in parts:
        written = write_part(ledger, outage, day, part, sender, language=language)
        ledger.progress("Writing letters", done := done + len(part), total)
        yield written


def day_of(uow: UnitOfWork, outage: str) -> date:
    found = uow.load(Outage, outage)
    if found is None or found.fault is None:
        raise LedgerError(
            Message(
                "no-outage", f"there is no reported outage {outage!r}; `heatledger outages` lists them", outage=outage
            )
        )
    return found.fault.day


def write_part(
    ledger: Ledger, outage: str, day: date, part: Sequence[str], sender: Sender, *, language: Language | None = None
) -> Written:
    with ledger.writing(MONEY) as uow:
        composed = list(outage_letters(uow, outage, day, part, language, local_date(ledger.clock())))
        written = _record(ledger, uow, composed, sender)
    written.skipped = len(part) - len(composed)
    return written


def write_for_claim(ledger: Ledger, claim: str, sender: Sender, *, language: Language | None = None) -> Written:
    with ledger.writing(MONEY) as uow:
        return _record(ledger, uow, [claim_letter(uow, claim, language, local_date(ledger.clock()))], sender)


def _record(ledger: Ledger, uow: UnitOfWork, composed: Sequence[Composed], sender: Sender) -> Written:
    earlier = written_to(uow, [each.connection for each in composed])
    last = {(event.subject, event.data.about, event.data.language): event.data.document for event in earlier}
    stored = stored_letters(uow, last.values())
    written, decisions, contents, invitations = Written(), [], {}, Invitations(ledger, uow, stored.values())
    for each in composed:
        name = last.get((each.connection, each.about, each.letter.language), "")
        before = stored.get(name)
        if before and _wording(before) == _wording(each.letter) and invitations.is_current(before):
            written.letters.append(Filed(each.connection, each.customer, each.about, name, before))
            continue
        book = uow.rulebooks.named(each.rulebook)
        rules = book.on(each.day)
        letter = replace(each.letter, invitation=invitations.new(each, rules))
        name, content = filing.as_document(letter)
        data = LetterWritten(
            document=name,
            customer=each.customer,
            about=each.about,
            language=each.letter.language,
            amount_cents=each.amount_cents,
            position=uow.position,
            rulebook=book.id,
            rulebook_version=rules.since if rules else None,
            rulebook_hash=book.digest,
        )
        decisions.append((each.connection, data))
        contents[name] = content
        written.letters.append(Filed(each.connection, each.customer, each.about, name, letter))
    decide(ledger, uow.log, decisions, sender)
    documents.store(uow.sql, contents)
    if decisions:
        kept_rulebooks.keep(uow.sql, uow.rulebooks)
    codes.keep(uow.sql, invitations.grants)
    written.new = len(decisions)
    return written


def _wording(letter: Letter) -> Letter:
    """Without its date and its code."""
    return replace(letter, details=letter.details[1:], invitation=None)


def written_to(uow: UnitOfWork, connections: Collection[str]) -> list[Event[LetterWritten]]:
    return of_type(uow.log.streams(LetterWritten.STREAM, connections), LetterWritten)


def stored_letter(uow: UnitOfWork, document: str) -> Letter | None:
    """None if it has been erased. One that was changed is refused."""
    return filing.fetch(uow.sql, [document]).or_refuse().get(document) if document.startswith(filing.PREFIX) else None


def stored_letters(uow: UnitOfWork, names: Collection[str]) -> dict[str, Letter]:
    """Those that have been erased or changed are left out, and so count as not written."""
    return filing.fetch(uow.sql, names).whole


def read_in_parts(ledger: Ledger, names: Sequence[str]) -> Iterator[list[Letter]]:
    """In this order, as many at a time as go into one PDF."""
    for part in batches(names, LETTERS_IN_A_PDF):
        with ledger.reading(wait=False) as uow:
            stored = filing.fetch(uow.sql, part).or_refuse()
        if stored:
            yield [stored[name] for name in part if name in stored]
