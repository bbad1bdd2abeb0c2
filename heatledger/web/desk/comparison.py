"""What history would have cost under another rulebook."""

from dataclasses import dataclass
from typing import Any

from fastapi import Response

from application.reports.what_if import ComparedRow, Comparison
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.years import years_of
from heatledger.web.visit import PAGE, csv_file

router = desk_router()


@dataclass
class OutageDifference:
    outage: str
    rows: int = 0
    more_cents: int = 0


@router.get("/compare")
def compare(visit: Handler) -> Response:
    form = visit.form(**{name: visit.asked(name) for name in ("rulebook", "year", "only")})
    with visit.reading() as uow:
        books, years = (
            {name: book.title for name, book in sorted(uow.rulebooks.items())},
            list(map(str, years_of(uow))),
        )
        context: dict[str, Any] = {"form": form, "books": books, "years": years}
        rulebook = form.choice("rulebook", books, required="rulebook" in visit.request.query_params)
        year, only = form.choice("year", years), form.choice("only", books)
        if not (rulebook and form.is_right):
            return visit.page("compare", totals=None, **context)
        comparison = Comparison(uow, rulebook, year=int(year) if year else None, only=only)
        if visit.asked("as") == "csv":
            return csv_file(
                comparison.differences(), ComparedRow.__struct_fields__, visit.say("compare.file", rulebook=rulebook)
            )
        first: list[ComparedRow] = []
        by_outage: dict[str, OutageDifference] = {}
        for row in comparison.differences():
            if len(first) < PAGE:
                first.append(row)
            sums = by_outage.setdefault(row.outage, OutageDifference(row.outage))
            sums.rows += 1
            sums.more_cents += row.other_amount_cents * (row.other_status == "owed")
            sums.more_cents -= row.amount_cents * (row.status == "owed")
        largest = sorted(by_outage.values(), key=lambda sums: (-abs(sums.more_cents), sums.outage))[:PAGE]
        context |= {"rows": first, "largest": largest, "outages": len(by_outage), "book": uow.rulebooks[rulebook]}
        return visit.page("compare", totals=comparison.totals, **context)
