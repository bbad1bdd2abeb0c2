"""An outage's history without personal data, which a regulator may open too."""

from datetime import date

from fastapi import Response

from application.reports.outage_history import outage_history
from heatledger.api.paging import KeyMicros
from heatledger.web.desk.access import Anyone, desk_router
from projections.stages import MONEY

router = desk_router()


@router.get("/history")
def history(visit: Anyone) -> Response:
    name, after = visit.asked("outage"), visit.after(KeyMicros)
    with visit.reading(MONEY) as uow:
        found = outage_history(uow, name, visit.say.language)
    if found is None:
        raise visit.refusal(404, "unknown.outage", id=name)
    first = 0 if after is None else max(0, after + 1)
    return visit.page(
        "outage_history",
        name=name,
        money=found.money,
        payments=sorted((+found.money.by_day).items(), key=lambda paid: paid[0] or date.min),
        listed=visit.paged(enumerate(found.entries[first:], first), anchor="#events"),
    )
