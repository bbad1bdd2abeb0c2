"""Today, and the search box."""

from collections import defaultdict
from itertools import islice

from fastapi import Response

from application.intake import dead_letters, gaps
from application.payments import approval
from application.reports.status import SOON
from heatledger.web.desk.access import Anyone, Handler, desk_router
from heatledger.web.desk.first_steps import first_steps
from heatledger.web.visit import redirect
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.outlook import outlook_of
from projections.money.payments import bank_entries, runs
from projections.outages.results import groups
from projections.reports import cautions, queues
from projections.search.directory import directory
from projections.search.find import MOST, search
from projections.stages import MONEY, SEARCH

SHOWN = 5

router = desk_router()


@router.get("")
def today(visit: Anyone) -> Response:
    if visit.sender.role == "regulator":
        return redirect("/desk/report")
    # One more than is shown, to tell whether there are more.
    most = SHOWN + 1
    with visit.reading(MONEY) as uow:
        sql = uow.sql
        claims = [line for _, line in queues.claims_to_handle(uow, None, most)]
        held = list(balances.balances(uow, state="held", limit=most))
        return visit.page(
            "today",
            now=uow.now,
            today=uow.today,
            most=SHOWN,
            cautions=cautions.in_use(uow),
            first_steps=first_steps(uow),
            running=_running(uow, most),
            unclassified=[summary for _, summary in queues.outages_in(sql, "unclassified", None, most)],
            flagged=[summary for _, summary in queues.outages_in(sql, "flagged", None, most)],
            pending=list(islice(queues.flagged_rows(uow, "pending", None), most)),
            below_floor=list(islice(queues.flagged_rows(uow, "below-floor", None), most)),
            claims=claims,
            held=held,
            names=directory(uow, [*claims, *(each.line for each in held)]),
            letters=list(dead_letters.waiting(sql, queues.dead_letter_numbers(sql, 0, most))),
            proposal=approval.proposals(uow).open,
            returns_waiting=bool(bank_entries.listed_returns(uow)),
            doubts=runs.doubts(sql)[:most],
            unanswered=runs.unanswered(sql, uow.today)[:most],
            unknown=runs.unknown(sql),
            gaps=gaps.load(sql).open,
        )


def _running(uow: UnitOfWork, most: int) -> list[queues.Running]:
    summaries = [summary for _, summary in queues.outages_in(uow.sql, "running", None, most)]
    theirs = defaultdict(list)
    for group in groups.of_outages(uow.sql, [summary.outage for summary in summaries]):
        theirs[group.spell.fault.outage].append(group)
    return [queues.running(uow, summary, theirs[summary.outage]) for summary in summaries]


@router.get("/outlook")
def outlook(visit: Handler) -> Response:
    """It reads every unsettled balance, so other pages load it after they are shown."""
    with visit.reading(MONEY) as uow:
        return visit.page("outlook", outlook=outlook_of(uow, soon=SOON), days=SOON.days)


@router.get("/search")
def find(visit: Handler) -> Response:
    typed = visit.asked("q")
    with visit.reading(SEARCH) as uow:
        return visit.page("search", typed=typed, found=search(uow, typed), most=MOST, now=uow.now)
