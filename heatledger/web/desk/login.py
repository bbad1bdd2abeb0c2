"""Logging in and out, and changing one's password."""

import secrets

from anyio import CapacityLimiter, to_thread
from fastapi import Request, Response

from application.access.limits import Throttled
from application.access.logins import log_in, log_out
from application.access.users import LONGEST_PASSWORD, SHORTEST_PASSWORD, set_password
from heatledger.web.desk.access import COOKIE, LOGIN, Anyone, desk_router, welcome
from heatledger.web.desk.sign_on import STATUS_OF_FAILURE
from heatledger.web.forms import Form
from heatledger.web.guards import form_token, is_genuine, is_plain_loopback, set_cookie
from heatledger.web.visit import Visit, link, redirect

# Ties the login form to this browser, before there is a login.
_FORM_COOKIE = "heatledger_form"
# However many attempts come in, they take no more threads than this from the other pages.
_attempts = CapacityLimiter(4)

router = desk_router()


@router.api_route("/login", methods=["GET", "POST"])
async def login(request: Request) -> Response:
    known = request.cookies.get(_FORM_COOKIE, "")
    secret = known or secrets.token_urlsafe(32)
    visit = Visit(request, None, form_token(secret))
    if visit.is_post:
        visit.posted = await request.form(max_files=0, max_fields=10)
    form = visit.form()
    if not visit.is_post and (failed := visit.asked("failed")) in STATUS_OF_FAILURE:
        form.refuse(failed, STATUS_OF_FAILURE[failed])
    elif visit.is_post and not visit.ledger.settings.password_logins:
        form.refuse("passwords-off", 403)
    elif visit.is_post and not is_genuine(request, visit.posted, known):
        form.refuse("no-cookie", 403)
    elif visit.is_post and (answer := await to_thread.run_sync(_let_in, visit, form, limiter=_attempts)):
        return answer
    insecure = request.url.scheme == "http" and not is_plain_loopback(request)
    response = visit.page("login", form=form, insecure=insecure, sign_on_url=_sign_on_url(visit))
    if not known:
        set_cookie(request, response, _FORM_COOKIE, secret)
    return response


def _sign_on_url(visit: Visit) -> str:
    """The provider still remembers who has just logged out or was refused, and the next may be someone else."""
    again = visit.asked("done") == "logged-out" or STATUS_OF_FAILURE.get(visit.asked("failed")) == 403
    return link(f"{LOGIN}/sign-on", next=visit.asked("next"), again=1 if again else None)


def _let_in(visit: Visit, form: Form) -> Response | None:
    name = form.id("name", required=True)
    if not form["password"]:
        form.wrong("password", "missing")
    if not (name and form.is_right):
        return None
    secret = _try(visit, form, name, "password", "login")
    return welcome(visit, secret, visit.asked("next")) if secret else None


def _try(visit: Visit, form: Form, name: str, field: str, error: str) -> str | None:
    client, secret = visit.request.client, None
    with form.attempt():
        try:
            secret = log_in(visit.ledger, name, form[field], client.host if client else "")
        except Throttled:
            form.refuse("throttled", 429)
    if secret is None and form.is_right:
        form.wrong(field, error)
    return secret


@router.post("/logout")
def logout(visit: Anyone) -> Response:
    log_out(visit.ledger, visit.request.cookies[COOKIE])
    return _logged_out(visit, "logged-out")


def _logged_out(visit: Visit, done: str) -> Response:
    response = redirect(link(LOGIN, done=done))
    set_cookie(visit.request, response, COOKIE, "")
    return response


@router.api_route("/account", methods=["GET", "POST"])
def change_password(visit: Anyone) -> Response:
    assert visit.user
    if visit.user.issuer:
        return visit.page("signed_on")
    form = visit.form()
    if visit.is_post:
        if not SHORTEST_PASSWORD <= len(form["new_password"]) <= LONGEST_PASSWORD:
            form.wrong("new_password", "password", least=SHORTEST_PASSWORD, most=LONGEST_PASSWORD)
        elif form["repeated"] != form["new_password"]:
            form.wrong("repeated", "repeated")
        if form.is_right and _try(visit, form, visit.user.name, "old_password", "old-password"):
            set_password(visit.ledger, visit.user.name, form["new_password"])
            return _logged_out(visit, "password")
    return visit.page("password", form=form, least=SHORTEST_PASSWORD)
