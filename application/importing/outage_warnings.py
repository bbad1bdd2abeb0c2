"""What an import of outages takes, but its user should have a look at."""

from datetime import datetime
from itertools import pairwise

from application.importing.outage_matching import Keyed, Match
from application.importing.rows import OutageRow
from application.importing.statements import SOURCE, Change, Comparison, Past
from domain.calendars import LOCAL
from domain.errors import Message
from domain.events.envelope import latest, of_type
from domain.events.facts import OutageClassified
from domain.events.scope import ScopeKey

FAR_APART_DAYS = 30


def warn_of_unmatched(comparison: Comparison, name: str, rows: list[OutageRow], unmatched: set[ScopeKey]) -> None:
    entries = {entry: row for row in rows for entry in sorted(row.scope.entries())}
    # An outage that reaches nobody at all is flagged once it has been recorded.
    if comparison.dry_run or not unmatched.issuperset(entries):
        for (kind, value), row in entries.items():
            if (kind, value) in unmatched:
                comparison.result.warn(
                    Message("unmatched", f"{kind} {value!r} of {name} matches no connection", field=kind, sample=value),
                    row.number,
                )


def row_in_words(row: OutageRow) -> str:
    def local(moment: datetime) -> str:
        return f"{moment.astimezone(LOCAL):%Y-%m-%d %H:%M}"

    scope = ", ".join(f"{kind} {value}" for kind, value in sorted(row.scope.entries()))
    return f"{scope} from {local(row.start)}" + (f" until {local(row.end)}" if row.end else "")


def warn_of_change(
    comparison: Comparison, name: str, past: Past, in_file: list[OutageRow], rows: Keyed, match: Match, change: Change
) -> None:
    number, warn = change.rows[0].number, comparison.result.warn
    for key in match.inferred:
        text = f"taken as a correction of outage {name}, which was {row_in_words(match.replacing[key])}"
        warn(
            Message("inferred", f"{text}; if both hold, import the earlier file again with --add", sample=name),
            rows[key].number,
        )
    if past.erased and change.events and any(row.description for row in in_file):
        warn(
            Message(
                "words-erased",
                f"words about outage {name} have been erased, so its description is not taken",
                sample=name,
            ),
            number,
        )
    starts = sorted(row.start for row in (*rows.values(), *match.kept.values()))
    if change.events and (days := max(((b - a).days for a, b in pairwise(starts)), default=0)) > FAR_APART_DAYS:
        warn(
            Message("far-apart", f"rows of outage {name} lie {days} days apart; two outages need two ids", sample=name),
            number,
        )
    if match.kept and not comparison.intent.add:
        text = f"an earlier import also gave outage {name} as {row_in_words(next(iter(match.kept.values())))}"
        warn(Message("row-kept", f"{text}; that stays, unless you use --correct", sample=name), number)
    rival = latest(e for e in of_type(past.standing, OutageClassified) if e.source != SOURCE)
    for event in of_type(change.events, OutageClassified):
        if rival and latest([rival, event]) is rival and rival.data != event.data:
            warn(
                Message(
                    "overruled",
                    f"source {rival.source!r} classified outage {name} later, and that counts",
                    sample=name,
                ),
                number,
            )
