"""The desk's upload page, over HTTP."""

import re
from html import unescape

from tests.support.events import at
from tests.support.uploads import AFTER_THE_REPAIRS as LATER


class Upload:
    """Sends the file again at each step, as the browser does."""

    def __init__(self, desk, kind, content, by="anna"):
        desk.now = at(LATER)
        self.file = {"file": ("lijst", content.encode() if isinstance(content, str) else content)}
        self.page = desk.open("/upload", by=by, kind=kind).press("Bekijk vooraf", self.file)

    def name(self, label):
        labels = re.findall(r'<label for="field-([^"]+)">([^<]*)<', self.page.html)
        return next(name for name, text in labels if unescape(text) == label)

    def choose(self, choices):
        typed = {self.name(label): value for label, value in choices.items()}
        self.page = self.page.press("Bekijk met deze keuzes", self.file, **typed)
        return self

    def record(self):
        assert "Het bestand is vastgelegd" in self.page.press("Vastleggen", self.file).text()
