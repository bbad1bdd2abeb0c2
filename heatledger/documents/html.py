"""Documents as one HTML file that loads nothing: its style and script are inside it."""

from base64 import b64encode
from hashlib import sha256
from typing import Any

from markupsafe import Markup

from domain.events.editions import Register
from domain.events.facts import Language
from heatledger.documents.layout import Document, phrases
from heatledger.documents.selection import choices
from heatledger.web.templating import STATIC, render


def register_html(language: Language, document: Document, register: Register) -> bytes:
    options = choices(phrases(language), register.outages)
    return standalone("register_file.html", language, document, lines=register.outages, choices=options)


def standalone(template: str, language: Language, document: Document, **context: Any) -> bytes:
    style, script = ((STATIC / name).read_text(encoding="utf-8") for name in ("style.css", "filters.js"))
    policy = f"default-src 'none'; img-src data:; style-src {_source(style)}; script-src {_source(script)}"
    inside = {"style": Markup(style), "script": Markup(script), "policy": policy}
    return render(template, language, supplier=document.supplier, document=document, **inside, **context).encode()


def _source(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
