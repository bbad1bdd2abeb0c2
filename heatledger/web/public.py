"""The pages that need no login: the published register and, if it is turned on, current outages."""

import re
from collections.abc import Callable
from functools import lru_cache
from math import ceil
from typing import Any

from anyio import CapacityLimiter, to_thread
from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from application.ledger import Ledger
from application.reports.editions import editions, published_years
from domain.events.editions import Edition
from domain.events.facts import Language
from domain.events.scope import normal_postcode
from heatledger.api.access import TheFollower, TheLedger
from heatledger.documents import selection
from heatledger.documents.changes import changes_csv
from heatledger.documents.layout import MEDIA_TYPES, Form
from heatledger.documents.register import register_document, render_register
from heatledger.web.pages import download, error_page, language_of, page, with_query
from heatledger.web.templating import web_phrases
from projections.reports.current import RECENT, at_postcode, recently_at_postcode, served

PAGE = 50
# A number, and perhaps a remark in brackets: "0800-1234 (free, 24 hours)".
_PHONE = re.compile(r"(\+?[0-9 ().-]+?)(\([^()]*[A-Za-z][^()]*\))?")

router = APIRouter(include_in_schema=False)


class Downloads:
    """Anyone may ask for a PDF of thousands of outages. Each file is made once, and few at a time."""

    def __init__(self, ledger: Ledger) -> None:
        def make(year: int, number: int, form: Form, language: Language) -> bytes:
            edition = editions(ledger, year)[number - 1]
            return render_register(edition.register, form, language, ledger.settings.supplier_name, edition)

        self._make: Callable[[int, int, Form, Language], bytes] = lru_cache(maxsize=40)(make)
        self._limiter = CapacityLimiter(2)

    async def get(self, edition: Edition, form: Form, language: Language) -> bytes:
        which = edition.register.year, edition.number, form, language
        return await to_thread.run_sync(self._make, *which, limiter=self._limiter)


@router.get("/")
def get_home(request: Request, ledger: TheLedger) -> Response:
    return _redirect(request, "/outages") if ledger.settings.public_outages else get_latest(request, ledger)


@router.get("/register")
def get_latest(request: Request, ledger: TheLedger) -> Response:
    if years := published_years(ledger):
        return _redirect(request, f"/register/{years[-1]}")
    return page(request, "register_none.html")


@router.get("/register/{year}")
def get_register(request: Request, ledger: TheLedger, year: str) -> Response:
    say, query = web_phrases(language_of(request)), request.query_params
    found = _edition(request, ledger, year)
    if isinstance(found, Response):
        return found
    edition, history = found
    lines = edition.register.outages
    choices = selection.choices(say, lines)
    chosen = {name: query[name] for name in selection.FILTERS if query.get(name)}
    for name, value in chosen.items():
        if value not in choices[name]:
            return error_page(request, 400, say("error.parameter", name=name))
    selected = selection.select(lines, chosen)
    pages = max(1, ceil(len(selected) / PAGE))
    number = _number(query.get("page") or "1", pages)
    if number is None:
        return error_page(request, 404, say("error.parameter", name="page"))
    return page(
        request,
        "register.html",
        document=register_document(say, edition.register, ledger.settings.supplier_name, edition),
        edition=edition,
        history=history,
        years=published_years(ledger),
        forms=MEDIA_TYPES,
        choices=choices,
        chosen=chosen,
        bars=selection.charts(say, lines, selected),
        matches=len(selected),
        lines=selected[(number - 1) * PAGE : number * PAGE],
        place=say("pages.place", page=number, pages=pages),
        previous=with_query(request, page=number - 1) + "#outages" if number > 1 else None,
        following=with_query(request, page=number + 1) + "#outages" if number < pages else None,
    )


@router.get("/register/{year}/changes.csv")
def get_changes(request: Request, ledger: TheLedger, year: str) -> Response:
    found = _edition(request, ledger, year)
    if isinstance(found, Response):
        return found
    name = web_phrases(language_of(request))("changes.file", year=year, n=found[0].number)
    return download(changes_csv(found[0]), "csv", name)


@router.get("/register/{year}/{ending}")
async def get_download(request: Request, ledger: TheLedger, year: str, ending: str) -> Response:
    form = next((form for form in MEDIA_TYPES if form == ending), None)
    if form is None:
        raise HTTPException(404, f"the register comes as {', '.join(MEDIA_TYPES)}")
    found = await to_thread.run_sync(_edition, request, ledger, year)
    if isinstance(found, Response):
        return found
    edition, language = found[0], language_of(request)
    content = await request.app.state.downloads.get(edition, form, language)
    return download(content, form, web_phrases(language)("register.file", year=year, n=edition.number))


@router.get("/outages")
def get_current(request: Request, follower: TheFollower, postcode: str | None = None) -> Response:
    settings = follower.ledger.settings
    if not settings.public_outages:
        raise HTTPException(404, "Not Found")
    code = normal_postcode(postcode or "")
    answer: dict[str, Any] = {}
    if re.fullmatch("[0-9]{4}([A-Z]{2})?", code):
        with follower.reading() as uow:
            answer = {"served": served(uow, code), "now": uow.now}
            if answer["served"] == "yes":
                answer |= {"found": at_postcode(uow, code), "recent": recently_at_postcode(uow, code)}
    wrong = postcode is not None and not answer
    return page(
        request,
        "current.html",
        status=422 if wrong else 200,
        typed=postcode or "",
        postcode=f"{code[:4]} {code[4:]}".strip(),
        wrong=wrong,
        days=RECENT.days,
        dial=number_to_dial(settings.supplier_phone or ""),
        **answer,
    )


def number_to_dial(phone: str) -> str | None:
    """For a tel: link. None if the text is not plainly one number: a guess could ring a stranger."""
    if not (parts := _PHONE.fullmatch(phone.strip())):
        return None
    # In "+31 (0)20 …" the zero is dialled only without the country code.
    number = re.sub("[^+0-9]", "", parts[1].replace("(0)", "") if parts[1].startswith("+") else parts[1])
    return number if re.fullmatch(r"\+?[0-9]{3,15}", number) else None


def _redirect(request: Request, path: str) -> Response:
    language = f"?lang={language_of(request)}" if "lang" in request.query_params else ""
    return RedirectResponse(path + language, 302)


def _edition(request: Request, ledger: Ledger, year: str) -> tuple[Edition, list[Edition]] | Response:
    """The edition that is asked for and all of its year, or the page that says there is none."""
    say = web_phrases(language_of(request))
    if not re.fullmatch("[0-9]{4}", year):
        return error_page(request, 404)
    if not (history := editions(ledger, int(year))):
        return error_page(request, 404, say("error.unpublished", year=year))
    asked = request.query_params.get("edition") or str(len(history))
    if (number := _number(asked, len(history))) is None:
        return error_page(request, 404, say("error.parameter", name="edition"))
    return history[number - 1], history


def _number(text: str, highest: int) -> int | None:
    return int(text) if re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= highest else None
