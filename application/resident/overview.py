"""What a customer's page says: the words of their letters, as things stand now."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from application.explain.text import Part, phrases
from application.letters.content import Dues, Voice, claim_content, outage_contents
from application.letters.writing import day_of
from application.phrases import FOLDER
from application.resident.affairs import Affairs, NotTheirs, OwnOutage
from domain.claims.case_file import CaseFile
from domain.events.casework import AttachmentAdded, ClaimPaused, CustomerReplied
from domain.events.envelope import AnyEvent, Event
from domain.events.facts import ClaimSubmitted, Language
from domain.events.rights import as_customer
from projections.money.balances import balances
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine


class OutageStory(NamedTuple):
    outage: str
    connection: str
    day: date
    answer: list[str]
    happened: str
    needs_claim: bool


class CaseLine(NamedTuple):
    line: ClaimLine
    has_question: bool


class Message(NamedTuple):
    event: AnyEvent
    is_own: bool
    text: str


class CaseStory(NamedTuple):
    line: ClaimLine
    answer: list[str]
    happened: str
    parts: list[Part]
    # Their own words and the questions to them, the oldest first.
    messages: list[Message]
    question: Message | None
    attachments: list[AttachmentAdded]


class Account(NamedTuple):
    last_digits: str | None
    is_being_checked: bool
    # Money waits for one.
    is_needed: bool


def _voice(language: Language) -> Voice:
    say = phrases(language).overruled_by(FOLDER / "resident.yaml")
    return lambda _: say


def outage_stories(affairs: Affairs, shown: Sequence[OwnOutage], language: Language) -> Iterator[OutageStory]:
    uow, voice = affairs.uow, _voice(language)
    dues = Dues(uow, {each.member.connection for each in shown}, uow.today)
    for member, needs_claim in shown:
        day = day_of(uow, member.outage)
        for content in outage_contents(uow, member.outage, day, [member.connection], voice, dues):
            if content.to.customer.id == affairs.customer.id:
                yield OutageStory(member.outage, member.connection, day, content.answer, content.happened, needs_claim)


def account_of(affairs: Affairs) -> Account:
    customer = affairs.customer
    theirs = (each for each in balances.of_connections(affairs.uow, affairs.homes) if each.line.customer == customer.id)
    kinds = {kind for each in theirs for kind in each.kinds}
    is_being_checked = customer.unconfirmed_change() is not None
    is_needed = not kinds.isdisjoint(("no-iban", "invalid-iban", "returned", "outside-sepa")) and not is_being_checked
    return Account(customer.iban and customer.iban[-4:], is_being_checked, is_needed)


def case_lines(affairs: Affairs) -> list[CaseLine]:
    files = affairs.uow.load_many(CaseFile, affairs.claims)
    lines = claims.as_lines(affairs.uow, [each.assessed for each in affairs.claims.values()])
    return [CaseLine(line, _question(affairs, files[line.claim]) is not None) for line in lines]


def case_story(affairs: Affairs, claim: str, language: Language) -> CaseStory:
    uow, own = affairs.uow, affairs.claim(claim)
    file, [line] = uow.load_or_new(CaseFile, claim, personal=True), claims.as_lines(uow, [own.assessed])
    content, question = claim_content(uow, claim, _voice(language), uow.today), _question(affairs, file)
    messages = [
        Message(event, _is_own(affairs, event), affairs.masked(event.data.text or ""))
        for event in file.events
        if (isinstance(event.data, ClaimSubmitted | CustomerReplied) and _is_own(affairs, event))
        or (isinstance(event.data, ClaimPaused) and event.position > own.since)
    ]
    return CaseStory(
        line=line,
        answer=content.answer,
        happened=affairs.masked(content.happened),
        parts=content.parts,
        messages=[each for each in messages if each.text and each.event is not question],
        question=next((each for each in messages if each.event is question), None),
        attachments=[event.data for event in file.attachments.values() if _is_own(affairs, event)],
    )


def own_attachment(affairs: Affairs, claim: str, document: str) -> AttachmentAdded:
    """Only what they sent in themselves. What a handler attached may be anything."""
    affairs.claim(claim)
    found = affairs.uow.load_or_new(CaseFile, claim, personal=True).attachments.get(document)
    if found is None or not _is_own(affairs, found):
        raise NotTheirs(f"customer {affairs.customer.id} did not send that file")
    return found.data


def _is_own(affairs: Affairs, event: AnyEvent) -> bool:
    sender = as_customer(affairs.customer.id)
    return (event.recorded_by, event.role) == (sender.name, sender.role)


def _question(affairs: Affairs, file: CaseFile) -> Event[ClaimPaused] | None:
    return file.pause if file.pause and file.pause.position > affairs.claim(file.id).since else None
