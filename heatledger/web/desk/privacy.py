"""For admins: a customer's data on request, and erasing it."""

from fastapi import Response

from application.privacy.access_request import UnknownCustomer, personal_data
from application.upkeep.erasing import MoneyOpen, erase
from domain.calendars import local_date
from heatledger.documents.layout import phrases
from heatledger.documents.personal_data import personal_data_json, personal_data_pdf
from heatledger.web.desk.access import Admin, desk_router
from heatledger.web.pages import download
from heatledger.web.visit import link, redirect
from infra.database.scrubbing import NotScrubbed
from projections.stages import MONEY

router = desk_router()


@router.api_route("/personal-data", methods=["GET", "POST"])
def personal_data_page(visit: Admin) -> Response:
    name, form, wanted = visit.asked("customer"), visit.form(), visit.chosen("as", ("page", "json", "pdf"))
    if visit.is_post and not form.checked("sure"):
        form.wrong("sure", "sure")
    elif visit.is_post:
        with form.attempt({MoneyOpen: "money-open", NotScrubbed: "erase-unfinished"}):
            erase(visit.ledger, name, visit.sender, force=form.checked("despite_money"))
            return redirect(link("/desk/personal-data", customer=name, done="erased"))
    with visit.ledger.reading(MONEY) as uow:
        try:
            data = personal_data(uow, name)
        except UnknownCustomer:
            raise visit.refusal(404, "unknown.customer", id=name) from None
    file_name = visit.say("personal-data.file", id=name)
    if wanted == "json":
        return download(personal_data_json(data), "json", file_name)
    if wanted == "pdf":
        supplier, today = visit.ledger.settings.supplier_name, local_date(visit.ledger.clock())
        return download(personal_data_pdf(phrases(data.language), data, supplier, today), "pdf", file_name)
    return visit.page("personal_data", form=form, data=data)
