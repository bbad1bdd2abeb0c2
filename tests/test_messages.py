"""Every refusal with a code can be worded on the desk."""

import ast
import pickle
import re
from pathlib import Path
from string import Formatter

from application.phrases import catalogue
from consumers.knmi import WEATHER
from consumers.tables.vocabulary import CONNECTIONS, OUTAGES
from domain.errors import LedgerError, Message
from heatledger.web.messages import why_refused
from heatledger.web.templating import web_phrases

ROOT = Path(__file__).parent.parent
WORDING = {
    key.removeprefix("message."): phrase
    for path in (ROOT / "heatledger/web/desk/phrases").glob("messages_*.yaml")
    for key, phrase in catalogue(path).items()
}
MADE = [
    (node.args[0].value, {given.arg for given in node.keywords})
    for top in ("domain", "infra", "projections", "application", "consumers", "heatledger")
    for path in (ROOT / top).rglob("*.py")
    # Other modules have a Message of their own.
    if re.search(r"domain\.errors import .*Message|errors\.Message", path.read_text("utf-8"))
    for node in ast.walk(ast.parse(path.read_bytes()))
    if isinstance(node, ast.Call) and ast.unparse(node.func) in ("Message", "errors.Message")
]


def test_each_code_has_both_languages_and_gets_the_values_that_they_need():
    assert {code for code, _ in MADE} == set(WORDING)
    for code, given in MADE:
        for language in ("en", "nl"):
            assert {name for _, name, _, _ in Formatter().parse(WORDING[code][language]) if name} <= given, code


def test_the_desk_advises_no_option_or_command():
    assert [code for code, phrase in WORDING.items() if re.search("--|`", phrase["en"] + phrase["nl"])] == []


def test_each_field_of_a_table_has_a_name():
    for layout in (CONNECTIONS, OUTAGES, WEATHER):
        assert len({web_phrases("nl")(f"table-field.{field}") for field in layout.fields}) == len(layout.fields)


def test_a_refusal_keeps_its_english_and_its_code_also_from_another_process():
    error = pickle.loads(pickle.dumps(LedgerError(Message("no-run", "there is no run 'R'", run="R"))))
    assert (str(error), why_refused(web_phrases("nl"), error)) == ("there is no run 'R'", "Er is geen ronde R.")
    assert why_refused(web_phrases("nl"), LedgerError("without a code")) == "without a code"
