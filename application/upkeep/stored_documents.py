"""Holds the stored payment files and letters against what the log says of them."""

from collections.abc import Iterator

from application.letters import filing
from application.payments import run_files
from application.upkeep.findings import Findings
from domain.events.decisions import CustomerErased, LetterWritten, RunRecorded
from domain.events.envelope import Event, of_type
from domain.payments.runs.run import Run
from infra.database.sql import batches
from projections.engine.unit_of_work import UnitOfWork


def check_documents(uow: UnitOfWork, findings: Findings) -> None:
    """It needs no read model."""
    runs: list[str] = []
    gone: list[Event[LetterWritten]] = []
    erasures: list[Event[CustomerErased]] = []
    old_letters = 0
    for batch in uow.log.read(0, uow.log.head(), [RunRecorded, LetterWritten, CustomerErased]):
        runs += [event.subject for event in of_type(batch, RunRecorded)]
        erasures += of_type(batch, CustomerErased)
        for letters in batches(of_type(batch, LetterWritten), 1000):
            stored = filing.fetch(uow.log.sql, [event.data.document for event in letters])
            for event in letters:
                if event.data.document in stored.changed:
                    findings.problems.append(f"{_which(event)} was changed")
                elif event.data.document not in stored.whole:
                    gone.append(event)
                else:
                    old_letters += not filing.has_digest(event.data.document)
    findings.problems += [f"{_which(event)} is gone, but was not erased" for event in _not_erased(gone, erasures)]
    old_files = 0
    for name in runs:
        run = Run(name, uow.log.streams(Run.STREAM, [name]))
        old_files += run.file_digest is None
        try:
            run_files.checked(uow.log, run)
        except run_files.DamagedFile as error:
            findings.problems.append(str(error))
    if old_files or old_letters:
        findings.limits.append(
            f"Release 1.0 recorded no digests. Its payment files ({old_files:,}) were held against the recorded "
            f"amounts, names and accounts; of its letters ({old_letters:,}) it is only known that they are there."
        )


def _which(letter: Event[LetterWritten]) -> str:
    return f"the letter of event {letter.position}, to connection {letter.subject},"


def _not_erased(
    gone: list[Event[LetterWritten]], erasures: list[Event[CustomerErased]]
) -> Iterator[Event[LetterWritten]]:
    last_of = {event.subject: event.position for event in erasures}
    of_others = {name for event in erasures for name in event.data.letters_of_others}
    for event in gone:
        # Release 1.0 did not record whose letters an erasure took along.
        if filing.has_digest(event.data.document):
            erased_at = last_of.get(event.data.customer, 0)
        else:
            erased_at = erasures[-1].position if erasures else 0
        if erased_at < event.position and event.data.document not in of_others:
            yield event
