"""Finds the rules that a decision names by their hash."""

from collections.abc import Collection, Mapping
from hashlib import sha256

import msgspec

from domain.events.decisions import HistorySettled, LetterWritten, RunRecorded
from domain.events.editions import RegisterPublished
from domain.events.envelope import Data
from domain.rules.compensation_terms import Rules
from domain.rules.rulebook import text_of
from infra.database import kept_rulebooks
from infra.files.rulebook_files import texts_in_1_0
from projections.engine.unit_of_work import UnitOfWork

versions_in = msgspec.json.Decoder(tuple[Rules, ...]).decode


def named_by(data: Data) -> Mapping[str, str]:
    """The hash of each rulebook that it rested on."""
    if isinstance(data, RegisterPublished):
        return data.rulebooks | {used.rulebook: used.sha256 for used in data.basis.rulebooks}
    if isinstance(data, LetterWritten):
        return {data.rulebook: data.rulebook_hash} if data.rulebook and data.rulebook_hash else {}
    return data.rulebooks if isinstance(data, RunRecorded | HistorySettled) else {}


def named_in_log(uow: UnitOfWork) -> dict[tuple[str, str], int]:
    """Each rulebook and hash that a decision rested on, with the position of the first that did."""
    first: dict[tuple[str, str], int] = {}
    for batch in uow.log.read(0, uow.position, (RunRecorded, HistorySettled, LetterWritten, RegisterPublished)):
        for event in batch:
            for named in named_by(event.data).items():
                first.setdefault(named, event.position)
    return first


def find(uow: UnitOfWork, hashes: Collection[str]) -> dict[str, bytes]:
    """From the ledger. Release 1.0 kept no texts, so those are made again from the files. Some may be lacking."""
    found = kept_rulebooks.fetch(uow.log.sql, hashes)
    if lacking := set(hashes).difference(found):
        today = (text_of(book.versions) for book in uow.rulebooks.values() if book.digest in lacking)
        made = {
            sha256(text).hexdigest(): text for text in (*today, *texts_in_1_0(uow.settings.rulebook_folder).values())
        }
        found |= {digest: made[digest] for digest in lacking if digest in made}
    return found
