from datetime import timedelta
from pathlib import Path
from string import Formatter

import pytest
from jinja2 import Environment, nodes

from application.explain.changes import CAUSES
from application.phrases import FOLDER, Phrases, catalogue
from tests.support.events import at

ROOT = Path(__file__).parent.parent
CATALOGUES = sorted(path for top in ("application", "heatledger") for path in (ROOT / top).glob("**/phrases/*.yaml"))


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: str(path.relative_to(ROOT)))
def test_every_phrase_is_there_in_both_languages_with_the_same_fields(path):
    for key, phrase in catalogue(path).items():
        assert set(phrase) == {"en", "nl"}, key
        english, dutch = ({field for _, field, _, _ in Formatter().parse(text) if field} for text in phrase.values())
        assert english == dutch, key


def test_each_event_that_can_change_a_row_has_a_name_in_an_explanation():
    named = {key for name in ("explain.yaml", "floors.yaml") for key in catalogue(FOLDER / name)}
    assert {f"event.{kind.TOPIC}" for kind in CAUSES} - named == set()


def test_each_template_gives_a_phrase_all_the_fields_that_it_needs():
    needs = {}
    for path in CATALOGUES:
        for key, phrase in catalogue(path).items():
            needs.setdefault(key, []).append({field for _, field, _, _ in Formatter().parse(phrase["en"]) if field})
    calls = [
        (path.name, call.args[0].value, {given.key for given in call.kwargs})
        for path in (ROOT / "heatledger").glob("**/templates/**/*.html")
        for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call)
        if getattr(call.node, "name", None) in ("say", "words")
        and isinstance(call.args[0], nodes.Const)
        and not call.dyn_kwargs
    ]
    assert len(calls) > 100
    assert [call for call in calls if not any(fields <= call[2] for fields in needs.get(call[1], []))] == []


def test_figures_are_written_as_each_language_does():
    dutch, english = Phrases("nl"), Phrases("en")
    assert (dutch.money(123450), english.money(123450)) == ("€ 1.234,50", "€ 1,234.50")
    assert dutch.time(at("2025-03-01T05:00:00Z")) == "1 maart 2025 om 06:00"
    assert english.duration(timedelta(hours=8, seconds=1)) == "8 hours and 1 second"
    assert (dutch.number(15.5), english.number(1200)) == ("15,5", "1,200")


@pytest.mark.parametrize("words", ["nog open", "toegewezen", "op termijn", "{n} regels", "is een voorbeeld"])
def test_the_desk_avoids_dutch_that_reads_two_ways(words):
    paths = [path for path in CATALOGUES if path.parent.parent.name == "desk" or path.name == "common.yaml"]
    assert [key for path in paths for key, phrase in catalogue(path).items() if words in phrase["nl"].lower()] == []
