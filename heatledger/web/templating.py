"""Jinja, for served pages and for files alike. Everything that a template prints is escaped."""

from collections.abc import Sequence
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from application.phrases import Phrases
from domain.events.facts import Language
from heatledger.documents import layout, selection

_WEB = Path(__file__).parent
STATIC = _WEB / "static"


def _folders(name: str) -> Sequence[Path]:
    """This package's own, then that of each package inside it."""
    return [_WEB / name, *sorted(_WEB.glob(f"*/{name}"))]


@cache
def web_phrases(language: Language) -> Phrases:
    own = [path for folder in _folders("phrases") for path in sorted(folder.glob("*.yaml"))]
    return Phrases(language, *own, *layout.CATALOGUES)


@cache
def static_url(name: str) -> str:
    """The address changes with the content, so that a browser may keep the file."""
    return f"/static/{name}?v={sha256((STATIC / name).read_bytes()).hexdigest()[:10]}"


@cache
def environment(language: Language) -> Environment:
    """One for each language, so that `say` and the filters work in imported macros too."""
    say = web_phrases(language)
    jinja = Environment(
        loader=FileSystemLoader(_folders("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    jinja.globals.update(say=say, language=language, static_url=static_url, facets=selection.facets)
    jinja.filters.update(shown=partial(layout.shown, say), sentence=selection.sentence)
    return jinja


def render(template: str, language: Language, /, **context: Any) -> str:
    return environment(language).get_template(template).render(context)
