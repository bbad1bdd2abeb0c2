"""What history would have cost under another rulebook."""

from typing import Any

from fastapi import Response

from application.reports.what_if import Comparison, Difference
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.visit import PAGE, csv_file
from heatledger.web.desk.years import years_of

router = desk_router()


@router.get("/compare")
def compare(visit: Handler) -> Response:
    form = visit.form(**{name: visit.asked(name) for name in ("rulebook", "year", "only")})
    with visit.reading() as view:
        books, years = (
            {name: book.title for name, book in sorted(view.rulebooks.items())},
            list(map(str, years_of(view))),
        )
        context: dict[str, Any] = {"form": form, "books": books, "years": years}
        rulebook = form.choice("rulebook", books, required="rulebook" in visit.request.query_params)
        year, only = form.choice("year", years), form.choice("only", books)
        if not (rulebook and form.is_right):
            return visit.page("compare", totals=None, **context)
        comparison = Comparison(view, rulebook, year=int(year) if year else None, only=only)
        if visit.asked("as") == "csv":
            return csv_file(
                comparison.differences(), Difference.__struct_fields__, visit.say("compare.file", rulebook=rulebook)
            )
        first: list[Difference] = []
        by_outage: dict[str, list[int]] = {}
        for row in comparison.differences():
            if len(first) < PAGE:
                first.append(row)
            sums = by_outage.setdefault(row.outage, [0, 0, 0])
            sums[0] += 1
            sums[1] += row.amount_cents * (row.status == "owed")
            sums[2] += row.other_amount_cents * (row.other_status == "owed")
        largest = sorted(by_outage.items(), key=lambda item: (-abs(item[1][2] - item[1][1]), item[0]))[:PAGE]
        context |= {"rows": first, "largest": largest, "outages": len(by_outage), "book": view.rulebooks[rulebook]}
        return visit.page("compare", totals=comparison.totals, **context)
