"""Computes every run and edition again, from the events and rules of its time.

One replay goes forward from decision to decision, so the work grows with the log and not with the number of runs.
"""

from dataclasses import dataclass, field, replace
from sqlite3 import IntegrityError

from application.replay import scratch
from application.upkeep.edition_check import clock_warnings, edition_differences
from application.upkeep.findings import Findings
from application.upkeep.rulebook_shelf import Shelf
from application.upkeep.run_check import RunCheck, misplaced_payments
from domain.errors import LedgerError
from domain.events.decisions import RunRecorded
from domain.events.editions import RegisterPublished
from domain.events.envelope import AnyEvent, Data, Event
from projections.engine.stage import Progress
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.facts import connections
from projections.stages import MONEY, OUTAGES


@dataclass
class Agreed:
    runs: list[Event[RunRecorded]] = field(default_factory=list)
    editions: list[Event[RegisterPublished]] = field(default_factory=list)
    # The name and hash of each rulebook whose text was found.
    rulebooks: list[tuple[str, str]] = field(default_factory=list)


def recompute(uow: UnitOfWork, findings: Findings, progress: Progress, *, with_editions: bool) -> Agreed:
    """It reads only the log and the kept rulebooks."""
    shelf = Shelf(uow)
    agreed, only_1_0 = Agreed(rulebooks=sorted(shelf.books)), True
    kinds: list[type[Data]] = [RunRecorded, RegisterPublished] if with_editions else [RunRecorded]
    findings.notes += [
        f"the text of rulebook {name} with hash {digest} is lacking; event {position} is the first to rest on it"
        for (name, digest), position in shelf.lacking.items()
    ]
    findings.problems += misplaced_payments(uow)
    with scratch() as sql:
        for event in (event for batch in uow.log.read(0, uow.position, kinds) for event in batch):
            progress("Computing decisions again", event.position, uow.position)
            books, lacking = shelf.at(event)
            only_1_0 = only_1_0 and _is_of_1_0(event)
            if lacking and not only_1_0:
                gone = ", ".join(lacking)
                findings.problems.append(
                    f"{_name(event)} was recorded with the text of {gone}, which is gone or changed"
                )
            then = replace(uow, sql=sql, position=event.position - 1, rulebooks=books, now=event.time)
            try:
                OUTAGES.catch_up(then)
                found = _check(then, event)
            except (LedgerError, IntegrityError) as error:
                # The replay stopped halfway, so it can't go on.
                text = f"{_name(event)} and those after it can't be computed again: {error}"
                (findings.notes if only_1_0 and _lacks_a_rulebook(error) else findings.problems).append(text)
                break
            if missed := [name for name in lacking if _matters(then, name)]:
                findings.notes.append(f"{_name(event)} was not checked: the text of {', '.join(missed)} is lacking")
                continue
            findings.problems += [f"{_name(event)} {text}" for text in found.problems]
            findings.notes += [f"{_name(event)} {text}" for text in found.notes]
            findings.limits += [f"Run {event.subject} {text}." for text in found.limits]
            if not (found.problems or found.notes):
                (agreed.runs if isinstance(event.data, RunRecorded) else agreed.editions).append(event)
                if isinstance(event.data, RegisterPublished):
                    findings.notes += [f"{_name(event)} {text}" for text in clock_warnings(then, event)]
    return agreed


def _check(then: UnitOfWork, event: AnyEvent) -> Findings:
    if isinstance(event.data, RegisterPublished):
        return Findings(problems=list(edition_differences(then, event)))
    # No balance or hold is stored: only those that the run paid are worked out.
    MONEY.catch_up(then, most_parts=0)
    return RunCheck(then, event).findings()


def _name(event: AnyEvent) -> str:
    if isinstance(event.data, RegisterPublished):
        return f"edition {event.data.edition} of {event.subject}"
    return f"run {event.subject}"


def _is_of_1_0(event: AnyEvent) -> bool:
    """Later releases keep the text of every rulebook that they name."""
    if isinstance(event.data, RegisterPublished):
        return not event.data.rulebooks
    return event.data.file_digest is None


def _lacks_a_rulebook(error: Exception) -> bool:
    return isinstance(error, LedgerError) and error.message is not None and error.message.code == "unknown-rulebook"


def _matters(then: UnitOfWork, rulebook: str) -> bool:
    floors = ((name, r.floor.rulebook) for name, book in then.rulebooks.items() for r in book.versions if r.floor)
    resting_on_it = {name for name, floor in floors if floor == rulebook}
    return any(connections.uses_rulebook(then.sql, name) for name in (rulebook, *resting_on_it))
