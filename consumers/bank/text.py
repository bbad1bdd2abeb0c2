"""The text of a file that may have been saved again on its way here."""

import codecs

# Enough to get past any header, and tell what a file is.
_START = 8192


def decoded(raw: bytes) -> str:
    """Never fails: what is read from it is ASCII, and a name's accents do not matter."""
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", "replace")
    for encoding, high_bytes in (("utf-16-le", raw[1:8:2]), ("utf-16-be", raw[:8:2])):
        if high_bytes == bytes(4):
            return raw.decode(encoding, "replace")
    return raw.decode("utf-8-sig", "replace")


def start_of(raw: bytes) -> str:
    return decoded(raw.lstrip(b" \t\r\n")[:_START]).lstrip()
