"""Opening and closing the page, its overview, claiming compensation, and giving an account."""

from anyio import CapacityLimiter, to_thread
from fastapi import Response

from application.access.logins import log_out
from application.resident import overview, requests
from application.resident.entering import enter
from heatledger.web.forms import Form
from heatledger.web.guards import is_from_elsewhere, set_cookie
from heatledger.web.resident.access import COOKIE, HOME, Resident, ResidentVisit, Stranger, resident_router
from heatledger.web.visit import link, redirect

OUTAGES_ON_A_PAGE = 5
# However many tries come in, they take no more threads than this from the other pages.
_tries = CapacityLimiter(2)

router = resident_router()


@router.get("")
def home(visit: Stranger) -> Response:
    return _overview(visit, visit.form()) if visit.customer else entrance(visit)


@router.get("/open")
def entrance(visit: Stranger) -> Response:
    return visit.page("entrance", form=visit.form())


@router.post("")
async def open_page(visit: Stranger) -> Response:
    request = visit.request
    visit.posted = await request.form(max_files=0, max_fields=10)
    form, address = visit.form(), request.client.host if request.client else ""
    secret = None
    with form.attempt():
        if not is_from_elsewhere(request):
            typed = form["code"], form["postcode"], address
            secret = await to_thread.run_sync(enter, visit.ledger, *typed, limiter=_tries)
        if secret is None:
            form.refuse("my.no-entry", 422)
    if secret is None:
        return visit.page("entrance", form=form)
    response = redirect(HOME)
    set_cookie(request, response, COOKIE, secret)
    return response


@router.post("/close")
def close(visit: Resident) -> Response:
    log_out(visit.ledger, visit.request.cookies[COOKIE])
    response = redirect(link(HOME, done="my.closed"))
    set_cookie(visit.request, response, COOKIE, "")
    return response


@router.api_route("/claim", methods=["GET", "POST"])
def claim(visit: Resident) -> Response:
    if not visit.is_post:
        return redirect(HOME)
    form = visit.form()
    with visit.attempt(form):
        requests.claim_compensation(visit.ledger, visit.customer, form["outage"], form["connection"])
    return redirect(link(HOME, done="my.claimed")) if form.is_right else _overview(visit, form)


@router.api_route("/account", methods=["GET", "POST"])
def account(visit: Resident) -> Response:
    if visit.ledger.settings.pay_by == "billing":
        return redirect(HOME)
    form = visit.form()
    with visit.affairs() as affairs:
        known, has_name = overview.account_of(affairs), bool(affairs.customer.details.name)
    if visit.is_post:
        typed, name = form.id("iban", required=True), form.id("holder", required=not has_name)
        # Not even what was typed a moment ago is shown in full.
        form.values.pop("iban", None)
        if typed and form.is_right:
            with visit.attempt(form):
                try:
                    requests.give_account(visit.ledger, visit.customer, typed, name)
                except requests.NoAccount:
                    form.wrong("iban", "my.iban")
        if form.is_right:
            return redirect(link(HOME, done="my.account"))
    return visit.page("account", form=form, account=known, has_name=has_name)


def _overview(visit: ResidentVisit, form: Form) -> Response:
    asked = visit.asked("page")
    number = max(1, int(asked)) if asked.isascii() and asked.isdigit() else 1
    first, last = (number - 1) * OUTAGES_ON_A_PAGE, number * OUTAGES_ON_A_PAGE
    with visit.affairs() as affairs:
        return visit.page(
            "home",
            form=form,
            name=affairs.customer.details.name,
            has_name=bool(affairs.customer.details.name),
            homes=affairs.homes,
            stories=list(overview.outage_stories(affairs, affairs.outages[first:last], visit.say.language)),
            account=overview.account_of(affairs),
            cases=overview.case_lines(affairs),
            previous=link(HOME, page=number - 1) if first else None,
            following=link(HOME, page=number + 1) if len(affairs.outages) > last else None,
        )
