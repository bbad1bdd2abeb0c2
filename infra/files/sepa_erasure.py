"""Takes payees out of a payment file, and leaves all other bytes as they were sent.

An adopted file may have been reformatted or saved in another encoding. A stored one may be damaged, and must lose the
name all the same: so this works on text, and needs no well-formed XML.
"""

import codecs
import re
from collections.abc import Collection
from html import unescape

_PREFIX = r"(?:[^\s<>:/]+:)?"


def _element(tag: str) -> re.Pattern[str]:
    start = rf"<(?P<prefix>{_PREFIX}){tag}(?:\s[^<>]*)?>"
    return re.compile(rf"{start}(?P<content>.*)</(?P=prefix){tag}\s*>", re.DOTALL)


_BEFORE_A_TRANSFER = re.compile(rf"(?=<{_PREFIX}CdtTrfTxInf[\s>])")
_REFERENCE = _element("EndToEndId")
_NO_TEXT = re.compile(r"<!--.*?-->|<\?.*?\?>|<!\[CDATA\[|\]\]>", re.DOTALL)
_NO_NAME, _NO_ACCOUNT = "<{0}Nm>ERASED</{0}Nm>", "<{0}Id><{0}Othr><{0}Id>ERASED</{0}Id></{0}Othr></{0}Id>"
_BLANKS = {_element("Cdtr"): _NO_NAME, _element("UltmtCdtr"): _NO_NAME, _element("CdtrAcct"): _NO_ACCOUNT}
_ERASED_ACCOUNT = re.compile(rf">ERASED</{_PREFIX}Id>")


def without_payees(file: bytes, references: Collection[str]) -> bytes:
    """The same file, still valid and with the same sums, without the names and accounts of these transfers."""
    text, encoding, rest = _read(file)
    parts = (_erased(part) if _reference(part) in references else part for part in _BEFORE_A_TRANSFER.split(text))
    return "".join(parts).encode(encoding, "surrogatepass") + rest


def has_erasures(file: bytes) -> bool:
    return bool(_ERASED_ACCOUNT.search(_read(file)[0]))


def _read(file: bytes) -> tuple[str, str, bytes]:
    """Its text, an encoding that gives the same bytes back, and half a character at its end if it was cut off."""
    if file.startswith((codecs.BOM_UTF16_BE, b"\0")):
        encoding = "utf-16-be"
    elif file.startswith(codecs.BOM_UTF16_LE) or file[1:2] == b"\0":
        encoding = "utf-16-le"
    else:
        return file.decode("latin-1"), "latin-1", b""
    whole = len(file) - len(file) % 2
    return file[:whole].decode(encoding, "surrogatepass"), encoding, file[whole:]


def _reference(transfer: str) -> str:
    found = _REFERENCE.search(_NO_TEXT.sub("", transfer))
    return unescape(found["content"]).strip() if found else ""


def _erased(transfer: str) -> str:
    for element, blank in _BLANKS.items():
        if found := element.search(transfer):
            content = blank.format(found["prefix"])
            transfer = transfer[: found.start("content")] + content + transfer[found.end("content") :]
    return transfer
