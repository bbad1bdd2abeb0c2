"""The way to the provider of single sign-on, and the way back."""

import hmac
import secrets
from collections.abc import Callable
from urllib.parse import quote, unquote

from anyio import CapacityLimiter, to_thread
from fastapi import Request, Response

from application.access.sign_on import GroupsUnknown, NoRole, UserDisabled, sign_on
from domain.errors import LedgerError
from heatledger.web.desk.access import LOGIN, desk_router, welcome
from heatledger.web.guards import set_cookie
from heatledger.web.visit import Visit, link, redirect
from infra import json_logging
from infra.database.engine import StorageError
from infra.openid import Attempt, NotProven, Provider, ProviderAway, error_name

_ATTEMPT_SECONDS = 15 * 60
# A provider that hangs takes no more threads than this, and none from logins with a password.
_waiting = CapacityLimiter(8)

router = desk_router()


class NotStartedHere(LedgerError):
    """The answer is to no attempt of this browser."""


class Declined(LedgerError):
    """The provider or the user said no."""


_FAILURES: dict[type[LedgerError], tuple[str, int]] = {
    ProviderAway: ("provider-away", 503),
    StorageError: ("storage", 503),
    NotStartedHere: ("not-started-here", 403),
    Declined: ("declined", 403),
    NotProven: ("not-proven", 403),
    NoRole: ("no-role", 403),
    GroupsUnknown: ("groups-unknown", 403),
    UserDisabled: ("user-disabled", 403),
}
# The login page words each as `problem.KEY`, with this status.
STATUS_OF_FAILURE = dict(_FAILURES.values())


@router.get("/login/sign-on")
async def leave(request: Request) -> Response:
    """A link leads here, for the security policy lets no form end at another site."""
    visit = Visit(request, None, "")
    wanted = visit.asked("next")
    attempt = _attempt(request, secrets.token_urlsafe(32))

    def to_provider(provider: Provider) -> Response:
        response = redirect(provider.authorization_url(attempt, ask_again=bool(visit.asked("again"))))
        # A browser drops a cookie of over 4 KiB.
        kept = quoted if len(quoted := quote(wanted, safe="")) < 3000 else ""
        set_cookie(request, response, _cookie_for(attempt.state), f"{attempt.secret}.{kept}", _ATTEMPT_SECONDS)
        return response

    return await _or_back_to_login(visit, wanted, to_provider)


@router.get("/login/callback")
async def come_back(request: Request) -> Response:
    visit, answer = Visit(request, None, ""), request.query_params
    state = answer.get("state", "")
    secret, _, kept = request.cookies.get(_cookie_for(state), "").partition(".")
    attempt, wanted = _attempt(request, secret), unquote(kept)

    def let_in(provider: Provider) -> Response:
        # Before the state, which some providers leave out of a refusal.
        if "error" in answer or not answer.get("code"):
            raise Declined(f"the provider sent no code, but {error_name(answer.get('error'))}")
        if not (secret and hmac.compare_digest(state.encode(errors="replace"), attempt.state.encode())):
            raise NotStartedHere("the state is not that of an attempt in this browser, or the attempt has expired")
        return welcome(visit, sign_on(visit.ledger, provider.redeem(attempt, answer["code"])), wanted)

    response = await _or_back_to_login(visit, wanted, let_in)
    if secret:
        set_cookie(request, response, _cookie_for(state), "")
    return response


def _attempt(request: Request, secret: str) -> Attempt:
    return Attempt(secret, f"{request.url.scheme}://{request.url.netloc}{LOGIN}/callback")


def _cookie_for(state: str) -> str:
    """Each attempt has its own, so that two tabs can sign on at once."""
    return f"heatledger_sign_on_{quote(state[:12], safe='')}"


async def _or_back_to_login(visit: Visit, wanted: str, step: Callable[[Provider], Response]) -> Response:
    """A failure is shown at another address, so that no page has the code in its links."""
    if not visit.ledger.settings.oidc_issuer:
        return redirect(LOGIN)
    try:
        return await to_thread.run_sync(step, Provider(visit.ledger.settings), limiter=_waiting)
    except tuple(_FAILURES) as error:
        json_logging.failure("a sign-on failed", error)
        key, _ = next(_FAILURES[kind] for kind in type(error).__mro__ if kind in _FAILURES)
        return redirect(link(LOGIN, failed=key, next=wanted))
