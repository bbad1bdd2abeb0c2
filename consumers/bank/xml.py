"""XML from outside, parsed within limits, and the values that all ISO 20022 messages spell alike."""

import codecs
import re
from collections.abc import Callable, Mapping
from datetime import date
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from domain.errors import LedgerError, Message
from domain.payments.accounts import iban

MAX_DEPTH = 40
MAX_ELEMENTS = 2_000_000
MAX_BYTES_BETWEEN_TAGS = 1 << 20
_CHUNK = 1 << 16
# No id or code comes near this, and one that is hashed for every entry must not be long.
_LONGEST_VALUE = 1000
_AMOUNT = re.compile(r"\+?(?=\.?[0-9])0{0,30}([0-9]{0,12})(?:\.([0-9]{0,2})0*)?")

Takers = Mapping[str, Callable[[Element], None]]


def parse(raw: bytes, name: str, *, most_elements: int = MAX_ELEMENTS, take: Takers | None = None) -> Element:
    """The tree, without namespaces. An element whose tag is in `take` is handed over and emptied, to save memory."""
    tree = _Tree(name, most_elements, take or {})
    # Namespaces are not resolved: that would copy a long one into every tag.
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = tree.refuse_dtd
    parser.StartElementHandler, parser.EndElementHandler = tree.start, tree.end
    parser.CharacterDataHandler = tree.builder.data
    content, without_tags = raw.removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n"), 0
    try:
        for start in range(0, len(content), _CHUNK):
            before = tree.count, tree.depth
            parser.Parse(content[start : start + _CHUNK], False)
            # Expat reads an unfinished tag from its start again with each chunk.
            without_tags = without_tags + _CHUNK if before == (tree.count, tree.depth) else 0
            if without_tags > MAX_BYTES_BETWEEN_TAGS:
                raise LedgerError(
                    Message(
                        "bank-line",
                        f"{name}, line {parser.CurrentLineNumber}: a tag, text or comment is over 1 MiB long",
                        line=parser.CurrentLineNumber,
                    )
                )
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise LedgerError(
            Message(
                "bank-line",
                f"{name}, line {error.lineno}: not valid XML: {expat.ErrorString(error.code)}",
                line=error.lineno,
            )
        ) from None
    except (LookupError, ValueError) as error:
        raise LedgerError(
            Message("bank-line", f"{name}, line 1: the encoding can't be read: {error!s:.80}", line=1)
        ) from None
    return tree.builder.close()


class _Tree:
    def __init__(self, name: str, most_elements: int, take: Takers) -> None:
        self.name, self.most_elements, self.take = name, most_elements, take
        self.builder = TreeBuilder()
        self.depth = self.count = 0

    def refuse_dtd(self, *_: object) -> None:
        """Entities can only be declared in a DTD."""
        raise LedgerError(
            Message("bank-xml", f"{self.name}: XML with a DTD or entities is refused; banks do not send it")
        )

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        # An element brings one attribute for free: an amount has its currency.
        self.count += len(attributes) or 1
        if self.depth > MAX_DEPTH or self.count > self.most_elements:
            raise LedgerError(
                Message("bank-xml", f"{self.name}: the XML is nested too deeply, or has too many elements")
            )
        self.builder.start(tag.rpartition(":")[2], attributes)

    def end(self, tag: str) -> None:
        self.depth -= 1
        element = self.builder.end(tag.rpartition(":")[2])
        if element.tag in self.take:
            self.take[element.tag](element)
            element.clear()


def _find(element: Element, path: str) -> Element | None:
    """As `element.find`, which is several times slower for a path than for a tag."""
    tag, _, rest = path.partition("/")
    if not rest:
        return element.find(tag)
    for child in element.findall(tag):
        if (found := _find(child, rest)) is not None:
            return found
    return None


def text(element: Element, *paths: str) -> str | None:
    """The first of these that is there and not blank."""
    for path in paths:
        if (found := _find(element, path)) is not None and (value := (found.text or "").strip()):
            return value[:_LONGEST_VALUE]
    return None


def code(element: Element, *paths: str) -> str:
    """In capitals. Empty if there is none."""
    return (text(element, *paths) or "").upper()[:35]


def cents(element: Element, place: str, *paths: str) -> int | None:
    """None if the amount is not stated, or not in euros."""
    amount = next((found for path in paths if (found := _find(element, path)) is not None), None)
    if amount is None or amount.get("Ccy", "EUR").strip().upper() != "EUR":
        return None
    parts = _AMOUNT.fullmatch((amount.text or "").strip())
    if not parts:
        raise LedgerError(
            Message(
                "bank-value",
                f"{place}: the amount {(amount.text or '')[:30]!r} is not in euros and cents",
                value=(amount.text or "")[:30],
            )
        )
    return int(parts[1] or 0) * 100 + int((parts[2] or "").ljust(2, "0"))


def count(element: Element, place: str, path: str) -> int | None:
    written = text(element, path)
    if written and not re.fullmatch("[0-9]{1,15}", written):
        raise LedgerError(
            Message(
                "bank-value", f"{place}: the number {written!r:.40} can't be read ({path})", value=(written or "")[:40]
            )
        )
    return int(written) if written else None


def day(element: Element, place: str, what: str, *paths: str) -> date | None:
    written = text(element, *paths)
    try:
        return date.fromisoformat(written[:10]) if written else None
    except ValueError:
        raise LedgerError(
            Message("bank-value", f"{place}: the {what} {written!r:.40} can't be read", value=(written or "")[:40])
        ) from None


def account(element: Element, path: str) -> str | None:
    number = text(element, f"{path}/Id/IBAN")
    return number and iban.compact(number)
