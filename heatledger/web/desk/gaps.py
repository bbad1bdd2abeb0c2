"""Gaps in the messages from other systems, and acknowledging them."""

from fastapi import Response

from application.intake import gaps
from domain.events.reasons import LONGEST_REASON
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.visit import PAGE, link, redirect

router = desk_router()


@router.api_route("/missed-records", methods=["GET", "POST"])
def missed_records(visit: Handler) -> Response:
    form, found = visit.form(), gaps.current(visit.ledger)
    if visit.is_post:
        # Only those that were ticked, so never one that came after the page was opened.
        ticked = [gap.number for gap in found.all if form.checked(f"gap-{gap.number}")]
        reason = form.text("reason", required=True, most=LONGEST_REASON)
        if reason and ticked:
            with form.attempt():
                gaps.acknowledge(visit.ledger, ticked, reason, visit.sender)
                return redirect(link("/desk/missed-records", done="gaps-acknowledged"))
        elif reason:
            form.refuse("no-gap-ticked", 422)
    acknowledged = [gap for gap in reversed(found.all) if gap.acknowledged_by]
    return visit.page(
        "gaps", form=form, gaps=found.open[:PAGE], more=len(found.open[PAGE:]), acknowledged=acknowledged[:PAGE]
    )
