"""The files in a zip, as banks give a period's statements."""

import io
import zlib
from collections.abc import Iterator
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from domain.errors import LedgerError, Message

MAX_MEMBERS = 2000
_DAMAGE = (BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError, OverflowError)
_UNREADABLE = "is damaged or has a password; download it again, or unpack it first"


class Workbook(Exception):
    """The zip is a workbook or another office document."""


def is_zip(raw: bytes) -> bool:
    return raw.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def members(raw: bytes, name: str, most_bytes: int) -> Iterator[tuple[bytes, str]]:
    """Each file with the name to call it by, in the order of the zip."""
    try:
        archive = ZipFile(io.BytesIO(raw))
    except _DAMAGE:
        raise LedgerError(Message("bank-zip", f"{name}: the zip {_UNREADABLE}")) from None
    if {"[Content_Types].xml", "content.xml"} & set(archive.namelist()):
        raise Workbook
    files = list(filter(_is_content, archive.infolist()))
    if not files:
        raise LedgerError(Message("bank-zip", f"{name}: the zip holds no files"))
    if len(files) > MAX_MEMBERS:
        raise LedgerError(
            Message(
                "bank-large", f"{name}: a zip can hold {MAX_MEMBERS} files at most; ask the bank for a shorter period"
            )
        )
    if sum(member.file_size for member in files) > most_bytes:
        raise LedgerError(
            Message(
                "bank-large",
                f"{name}: it unpacks to more than {most_bytes >> 20} MiB; ask the bank for a shorter period",
            )
        )
    for member in files:
        place = f"{name}, {member.filename[-120:]!r}"
        # The other methods unpack without a bound, whatever size the zip states.
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise LedgerError(Message("bank-zip", f"{place}: it is packed in an unusual way; unpack it first"))
        try:
            with archive.open(member) as file:
                content = file.read(member.file_size + 1)
        except _DAMAGE:
            raise LedgerError(Message("bank-zip", f"{place}: it {_UNREADABLE}")) from None
        yield content, place


def _is_content(member: ZipInfo) -> bool:
    path = member.filename.replace("\\", "/").split("/")
    is_folder = not path[-1] and not member.file_size
    return not (is_folder or "__MACOSX" in path or path[-1] == ".DS_Store")
