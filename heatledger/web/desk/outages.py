"""The lists of outages and of flagged rows, and one outage."""

from typing import get_args

from fastapi import Response

from application.casework.amending import history, with_words
from application.explain.facts import describe
from application.intake.reasons import reasons_for
from domain.compensation.floor_decision import FloorDecision
from heatledger.api.paging import KeyMicros, KeyText
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.timeline import timeline
from heatledger.web.visit import PAGE
from projections.money.claims import claims
from projections.outages import entitlements
from projections.outages.entitlements import Selection
from projections.outages.results import groups, summaries
from projections.reports import queues
from projections.search.directory import directory
from projections.stages import MONEY

router = desk_router()


@router.get("/outages")
def outage_list(visit: Handler) -> Response:
    queue, after = visit.chosen("show", get_args(queues.OutageQueue)), visit.after(tuple[KeyMicros, KeyText])
    with visit.reading() as uow:
        listed = visit.paged(queues.outages_in(uow.sql, queue, after, PAGE + 1))
        owed = entitlements.owed_by_outage(uow.sql, [summary.outage for summary in listed.entries])
        return visit.page("outages", queue=queue, listed=listed, owed=owed, now=uow.now)


@router.get("/rows")
def row_list(visit: Handler) -> Response:
    queue, after = visit.chosen("show", get_args(queues.RowQueue)), visit.after(tuple[KeyText, KeyText])
    with visit.reading(MONEY) as uow:
        listed = visit.paged(((each.outage, each.reason), each) for each in queues.flagged_rows(uow, queue, after))
        return visit.page("rows", queue=queue, listed=listed)


@router.get("/outage")
def outage(visit: Handler) -> Response:
    name = visit.asked("id")
    after_row = visit.after(tuple[KeyText, KeyText, KeyMicros], "rows")
    after_event, after_claim = visit.after(KeyMicros, "events"), visit.after(KeyText, "claims")
    with visit.reading(MONEY) as uow:
        entries = history(uow, name)
        if not entries:
            raise visit.refusal(404, "unknown.outage", id=name)
        # An outage of which every event is retracted has no summary, but still a story.
        summary, _ = summaries.stored(uow.sql, [name]).get(name, (None, None))
        its_groups = groups.of_outages(uow.sql, [name])
        first = 0 if after_event is None else max(0, after_event + 1)
        events = visit.paged(enumerate(entries[first:], first), "events", "#events")
        events.entries[:] = with_words(uow, events.entries)
        keyed = list(entitlements.keyed_rows(uow, Selection(outage=name), after_row, PAGE + 1))
        rows = visit.paged(keyed, "rows", "#rows")
        lines = claims.lines(uow, outage=name, after=after_claim, limit=PAGE + 1)
        its_claims = visit.paged(((line.claim, line) for line in lines), "claims", "#claims")
        positions = [event.position for entry in entries for event in entry if event]
        reasons = reasons_for(uow, positions, outage=name, personal=True)
        happened = summary is not None and summary.status in ("running", "restored")
        return visit.page(
            "outage",
            name=name,
            summary=summary,
            now=uow.now,
            today=uow.today,
            timeline=timeline(summary, its_groups, uow.now) if summary and happened else None,
            next_step=queues.running(uow, summary, its_groups).next_step if summary else None,
            totals=entitlements.totals(uow, its_groups),
            below_floor=queues.flagged_in(uow, "below-floor", its_groups),
            floor=uow.load_or_new(FloorDecision, name, personal=True),
            events=events,
            reasons=reasons,
            describe=describe,
            rows=rows,
            claims=its_claims,
            names=directory(uow, [*rows.entries, *its_claims.entries]),
        )
