"""The desk over HTTP, without a browser.

For a running server: `client = server.client()`, and then `log_in_as_new(ledger, client, "anna")`.
"""

import re
from html import unescape
from html.parser import HTMLParser

from application.access.users import add_user

PASSWORD = "made-up password for tests"


def log_in(client, name, password=PASSWORD, url="/desk/login"):
    """Leaves the cookie in this httpx client, and returns the answer to the login form."""
    token = re.search(r'name="csrf" value="(\w+)"', client.get(url).text)[1]
    return client.post(url, data={"csrf": token, "name": name, "password": password}, follow_redirects=False)


def log_in_as_new(ledger, client, name, role="handler"):
    add_user(ledger, name, role, PASSWORD)
    assert log_in(client, name).status_code == 303
    return client


class Page(HTMLParser):
    """An answer, with its forms as a browser would send them."""

    def __init__(self, client, response):
        super().__init__()
        self.client, self.status, self.url, self.html = client, response.status_code, response.url, response.text
        self.response, self.forms, self.links, self._field, self._last = response, [], [], None, None
        if "html" in response.headers.get("content-type", ""):
            self.feed(self.html)

    @classmethod
    def open(cls, client, url, **query):
        return cls(client, client.get(url, params=query or None, follow_redirects=True))

    def handle_starttag(self, tag, pairs):
        has, form = dict(pairs), self.forms[-1] if self.forms else None
        if tag == "form":
            self.forms.append({"action": has.get("action"), "fields": {}, "buttons": []})
        elif tag == "a":
            self.links.append(self._collect({"href": has["href"]}))
        elif tag == "button":
            form["buttons"].append(self._collect(has))
        elif tag == "input" and has["type"] != "file" and (has["type"] != "checkbox" or "checked" in has):
            form["fields"][has["name"]] = has["value"]
        elif tag in ("select", "textarea"):
            self._field = tag, has["name"]
            form["fields"][has["name"]] = None if tag == "select" else ""
        elif tag == "option" and self._field and ("selected" in has or form["fields"][self._field[1]] is None):
            form["fields"][self._field[1]] = has["value"]

    def _collect(self, attributes):
        self._last = {**attributes, "text": ""}
        return self._last

    def handle_data(self, data):
        if self._last:
            self._last["text"] += data
        if self._field and self._field[0] == "textarea":
            self.forms[-1]["fields"][self._field[1]] += data

    def handle_endtag(self, tag):
        self._last = None if tag in ("a", "button") else self._last
        self._field = None if tag in ("select", "textarea") else self._field

    def text(self, section=None):
        """Of the whole content, or of the section with this id."""
        pattern = rf'<section[^>]* id="{section}".*?</section>' if section else r"<main.*</main>"
        found = re.search(pattern, self.html, re.DOTALL)
        return " ".join(unescape(re.sub(r"<[^>]*>", " ", found[0])).split()) if found else ""

    def error(self, field):
        found = re.search(rf'id="(?:field-)?{field}-error"[^>]*>([^<]*)<', self.html)
        return unescape(found[1]) if found else None

    def value(self, field):
        return next(form["fields"][field] for form in reversed(self.forms) if field in form["fields"])

    def offers(self, label):
        return any(each["text"] == label for form in self.forms for each in form["buttons"])

    def follow(self, label, index=0):
        return Page.open(self.client, [each["href"] for each in self.links if each["text"].startswith(label)][index])

    def press(self, label, files=None, /, **typed):
        [(form, button)] = [(form, b) for form in self.forms for b in form["buttons"] if b["text"] == label]
        data = form["fields"] | ({button["name"]: button["value"]} if "name" in button else {}) | typed
        url = form["action"] or self.url
        return Page(self.client, self.client.post(url, data=data, files=files, follow_redirects=True))
