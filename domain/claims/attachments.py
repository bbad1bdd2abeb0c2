"""Which files a claim can carry. A file is known by its content, whatever its name says."""

from domain.errors import LedgerError
from domain.events.casework import FileKind

MOST_BYTES = 10 << 20
MOST_FILES = 20
_LONGEST_NAME = 100

_BEGINNINGS: dict[FileKind, bytes] = {"pdf": b"%PDF-", "jpeg": b"\xff\xd8\xff", "png": b"\x89PNG\r\n\x1a\n"}
_HEIC_BRANDS = {b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx"}
_ENDINGS: dict[FileKind, tuple[str, ...]] = {
    "pdf": (".pdf",),
    "jpeg": (".jpg", ".jpeg"),
    "png": (".png",),
    "heic": (".heic",),
}


class FileTooLarge(LedgerError):
    pass


class UnknownFileKind(LedgerError):
    pass


class TooManyFiles(LedgerError):
    pass


def kind_of(content: bytes) -> FileKind:
    """Refuses what can't be an attachment."""
    if len(content) > MOST_BYTES:
        raise FileTooLarge(f"an attachment can be {MOST_BYTES >> 20} MiB at most")
    for kind, beginning in _BEGINNINGS.items():
        if content.startswith(beginning):
            return kind
    # The first box lists the file's brands, four bytes each. Videos have that box too, with other brands.
    box_end = min(int.from_bytes(content[:4]), 256)
    if content[4:8] == b"ftyp" and any(content[at : at + 4] in _HEIC_BRANDS for at in range(8, box_end, 4)):
        return "heic"
    raise UnknownFileKind("an attachment must be a PDF, JPEG, PNG or HEIC file")


def safe_name(given: str, kind: FileKind) -> str:
    """Without a folder, and with the ending of its content, so that no computer opens it as something else."""
    name = "".join(filter(str.isprintable, given.replace("\\", "/").rpartition("/")[2])).strip()[-_LONGEST_NAME:]
    return name if name.lower().endswith(_ENDINGS[kind]) else (name or kind) + _ENDINGS[kind][0]
