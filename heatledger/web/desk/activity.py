"""For admins: who did what."""

from typing import Annotated

from fastapi import Response
from msgspec import Meta

from application.reports.activity import steps
from heatledger.web.desk.access import Admin, desk_router

_Position = Annotated[int, Meta(ge=1, le=2**62)]

router = desk_router()


@router.get("/activity")
def activity(visit: Admin) -> Response:
    def in_words(topic: str) -> str:
        try:
            return visit.say(f"deed.{topic}")
        except KeyError:
            return topic

    before = visit.after(_Position)
    with visit.reading() as uow:
        return visit.page("activity", listed=visit.paged(steps(uow, before)), in_words=in_words)
