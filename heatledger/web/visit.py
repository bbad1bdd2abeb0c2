"""One request to the desk or the resident's page: who makes it, what it asks, and how it is answered."""

from base64 import urlsafe_b64encode
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import Any, ClassVar, NamedTuple, TypeVar
from urllib.parse import urlencode
from uuid import uuid4

import msgspec
from fastapi import Request, Response
from fastapi.responses import RedirectResponse
from starlette.datastructures import FormData

from application.access.logins import LoggedIn
from application.explain.claim import claim_reason
from application.explain.text import phrases
from application.ledger import Ledger
from application.phrases import Phrases
from application.records import csv_bytes
from application.upkeep.follower import PATIENCE_SECONDS, Follower
from domain.events.rights import Sender
from heatledger.api.paging import key_of
from heatledger.web.forms import Form
from heatledger.web.guards import Answer
from heatledger.web.messages import worded
from heatledger.web.pages import download, language_of, page, with_query
from heatledger.web.templating import web_phrases
from projections.engine.stage import Stage
from projections.engine.unit_of_work import UnitOfWork
from projections.stages import OUTAGES

PAGE = 25
# A page waits this long for what others have recorded.
GLANCE_SECONDS = 0.5
Choice = TypeVar("Choice", bound=str)


class Page(NamedTuple):
    entries: list[Any]
    first: str | None
    following: str | None


def link(path: str, **query: object) -> str:
    """Ids go in the query, where any text is safe. Empty parameters are left out."""
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{path}?{urlencode(given)}" if given else path


def csv_file(records: Iterable[Any], columns: Sequence[str], name: str) -> Response:
    return download(csv_bytes(records, columns, for_excel=True), "csv", name)


def redirect(url: str) -> Response:
    return RedirectResponse(url, 303)


@dataclass
class Visit:
    TEMPLATES: ClassVar[str] = "desk"

    request: Request
    user: LoggedIn | None
    csrf: str
    posted: FormData = field(default_factory=FormData)
    # The page does not take in the newest events yet.
    behind: bool = False

    @property
    def follower(self) -> Follower:
        follower: Follower = self.request.app.state.follower
        return follower

    @property
    def ledger(self) -> Ledger:
        return self.follower.ledger

    @property
    def sender(self) -> Sender:
        assert self.user
        return self.user.sender

    @property
    def say(self) -> Phrases:
        return web_phrases(language_of(self.request))

    @property
    def is_post(self) -> bool:
        return self.request.method == "POST"

    @contextmanager
    def reading(self, stage: Stage = OUTAGES) -> Iterator[UnitOfWork]:
        """Waits briefly for the newest events, and never for a storm."""
        # What comes in while the page is being made does not put it behind.
        head = self.ledger.head()
        just_recorded = self.is_post or "done" in self.request.query_params
        with self.follower.reading(stage, PATIENCE_SECONDS if just_recorded else GLANCE_SECONDS) as uow:
            self.behind = not stage.is_current(replace(uow, position=head))
            yield uow

    def form(self, **initial: str) -> Form:
        """What was posted, or else these values."""
        typed = {name: value for name, value in self.posted.items() if isinstance(value, str)}
        return Form(self.say, typed if self.is_post else initial)

    def asked(self, name: str) -> str:
        value = self.request.query_params.get(name, "")
        if "\0" in value or len(value) > 2000:
            raise self.refusal(400, "error.parameter", name=name)
        return value

    def chosen(self, name: str, options: tuple[Choice, ...]) -> Choice:
        """The first option is the default."""
        asked = self.asked(name) or options[0]
        for option in options:
            if option == asked:
                return option
        raise self.refusal(400, "error.parameter", name=name)

    def after(self, shape: Any, name: str = "after") -> Any:
        """The key of the last item on the page before."""
        return key_of(self.asked(name), shape)

    def paged(self, keyed: Iterable[tuple[Any, Any]], name: str = "after", anchor: str = "") -> Page:
        """`keyed` gives each item with its key, and more than PAGE of them if there is a next page."""
        found = list(islice(keyed, PAGE + 1))

        def at(cursor: str | None) -> str:
            return with_query(self.request, done=None, **{name: cursor}) + anchor

        last = urlsafe_b64encode(msgspec.json.encode(found[PAGE - 1][0])) if len(found) > PAGE else None
        first = at(None) if self.asked(name) else None
        return Page([item for _, item in found[:PAGE]], first, at(last.decode().rstrip("=")) if last else None)

    def page(self, template: str, /, *, status: int = 200, **context: Any) -> Response:
        form: Form | None = context.get("form")
        common: dict[str, Any] = {
            "visit": self,
            "user": self.user,
            "link": link,
            "new_id": lambda: uuid4().hex,
            "done": self._done(),
            "worded": partial(worded, self.say),
        }
        words: dict[str, Any] = {"words": phrases(self.say.language), "claim_reason": claim_reason}
        status = form.status if form else status
        return page(self.request, f"{self.TEMPLATES}/{template}.html", status=status, **(common | words | context))

    def refusal(self, status: int, key: str, /, **fields: object) -> Answer:
        title = self.say(f"error.{status}")
        response = self.page("refusal", status=status, title=title, text=self.say(key, **fields))
        response.headers.update({"HX-Retarget": "main", "HX-Reselect": "main", "HX-Reswap": "outerHTML"})
        return Answer(response)

    def _done(self) -> str | None:
        """What the form before this page has done."""
        try:
            return None if self.is_post else self.say(f"done.{self.request.query_params['done']}")
        except KeyError:
            return None
