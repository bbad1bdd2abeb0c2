"""Paying an outage's floor, and taking that back: first the reason, then the money, then the record."""

from fastapi import Response

from application.casework.paying_the_floor import PreviewOutdated, decide_floor
from domain.events.reasons import LONGEST_REASON
from domain.outages.outage import Outage
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.visit import link, redirect

router = desk_router()


@router.api_route("/outage/floor", methods=["GET", "POST"])
def floor(visit: Handler) -> Response:
    name, action, form = visit.asked("id"), visit.chosen("action", ("grant", "revoke")), visit.form()
    with visit.reading() as uow:
        if not uow.has_heard_of(Outage, name):
            raise visit.refusal(404, "unknown.outage", id=name)
    reason = form.text("reason", required=True, most=LONGEST_REASON) if visit.is_post else None
    found, undo = None, action == "revoke"
    if reason and form["step"] == "confirm":
        with form.attempt({PreviewOutdated: "floor-changed"}):
            seen = form["previewed"]
            if not (seen.removeprefix("-").isdecimal() and len(seen) < 18):
                raise PreviewOutdated("the form lacks the amount of its preview")
            decide_floor(visit.ledger, name, reason, visit.sender, undo=undo, previewed_cents=int(seen))
            return redirect(link("/desk/outage", id=name, done=f"floor.{action}"))
    if reason and form["step"] != "edit":
        with form.attempt():
            found = decide_floor(visit.ledger, name, reason, visit.sender, undo=undo, dry_run=True)
    if found and not found.is_new:
        return redirect(link("/desk/outage", id=name, done=f"floor.{action}"))
    return visit.page("floor", form=form, outage=name, action=action, found=found)
