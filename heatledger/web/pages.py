"""What every route that answers with a page or a download uses."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, urlencode

from fastapi import Request, Response
from fastapi.responses import HTMLResponse

from domain.events.facts import Language
from heatledger.documents.layout import MEDIA_TYPES, Form
from heatledger.web.templating import render, web_phrases

_LANGUAGES: dict[str | None, Language] = {"nl": "nl", "en": "en"}
_COOKIE = "heatledger_language"
_A_YEAR = 365 * 24 * 3600


def language_of(request: Request) -> Language:
    """Dutch, unless `?lang=en` asks for English, now or on an earlier page."""
    return _LANGUAGES.get(request.query_params.get("lang")) or _LANGUAGES.get(request.cookies.get(_COOKIE), "nl")


def with_query(request: Request, **changes: object) -> str:
    """A link to this page with other parameters. Empty ones are left out."""
    query = {name: value for name, value in {**request.query_params, **changes}.items() if value not in (None, "")}
    # One slash only: two would name another host.
    return "/" + quote(request.scope["path"].lstrip("/")) + (f"?{urlencode(query)}" if query else "")


def page(
    request: Request, template: str, /, *, status: int = 200, headers: Mapping[str, str] | None = None, **context: Any
) -> Response:
    """Renders a template that extends base.html, or a fragment for htmx."""
    language, settings = language_of(request), request.app.state.follower.ledger.settings
    other = "en" if language == "nl" else "nl"
    common = {
        "request": request,
        "path": request.scope["path"],
        "settings": settings,
        "supplier": settings.supplier_name,
        "other_language": other,
        "other_language_url": with_query(request, lang=other),
    }
    response = HTMLResponse(render(template, language, **(common | context)), status, headers)
    response.headers.add_vary_header("Cookie")
    response.headers.setdefault("Cache-Control", "private, no-cache")
    if request.query_params.get("lang") in _LANGUAGES:
        response.set_cookie(_COOKIE, language, _A_YEAR, httponly=True, secure=request.url.scheme == "https")
    return response


def error_page(request: Request, status: int, text: str | None = None, *, detail: str | None = None) -> Response:
    """`text` is in the visitor's language, and `detail` in English."""
    say = web_phrases(language_of(request))
    kind = {401: 403, 403: 403, 404: 404, 503: 503}.get(status, 400 if status < 500 else 500)
    # When htmx asked for a part of the page, the error takes the place of the whole content.
    headers = {"HX-Retarget": "main", "HX-Reselect": "main", "HX-Reswap": "outerHTML"}
    text = text or (say("error.too-large") if status == 413 else None)
    words = {"title": say(f"error.{kind}"), "text": text or say(f"error.{kind}.text"), "detail": detail}
    return page(request, "error.html", status=status, headers=headers, code=status, **words)


def download(content: bytes, form: Form, name: str) -> Response:
    """`name` is the file's name without its ending."""
    headers = {"Content-Disposition": f'attachment; filename="{quote(name, safe="")}.{form}"', "Vary": "Cookie"}
    return Response(content, media_type=MEDIA_TYPES[form], headers=headers)
