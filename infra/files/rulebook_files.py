"""Reads the rulebooks that ship, and the user's own, from YAML."""

from functools import lru_cache
from importlib.resources import files
from pathlib import Path

import msgspec

from domain.errors import LedgerError
from domain.events.validation import error_path, plain_words
from domain.rules.release_1_0 import text_in_1_0
from domain.rules.rulebook import Document, InvalidRulebook, Rulebooks, build_rulebooks
from infra.files.yaml_files import YamlFile

SHIPPED = Path(str(files("domain") / "rulebooks"))
SHIPPED_IN_1_0 = Path(str(files("domain") / "rulebooks_1_0"))

# Each with the time of its last change, and its size.
_Files = tuple[tuple[Path, int, int], ...]


def load_rulebooks(folder: Path | None = None) -> Rulebooks:
    """Cheap to call again: files are read anew only when one has changed."""
    return _load(SHIPPED, _own_files(folder))


def texts_in_1_0(folder: Path | None = None) -> dict[str, bytes]:
    """By rulebook, the text that release 1.0 would take the hash of: for those that it shipped, and for your own."""
    try:
        books = _load(SHIPPED_IN_1_0, _own_files(folder))
    except LedgerError:
        # One of your own builds on what came later.
        books = _load(SHIPPED_IN_1_0, ())
    return {name: text_in_1_0(book.versions) for name, book in books.items()}


def _own_files(folder: Path | None) -> _Files:
    if folder is not None and not folder.is_dir():
        raise LedgerError(f"{folder}: the folder of rulebooks does not exist")
    own = [path for path in sorted(folder.iterdir()) if path.suffix.lower() in (".yaml", ".yml")] if folder else []
    return tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in own)


@lru_cache(maxsize=8)
def _load(shipped: Path, own: _Files) -> Rulebooks:
    documents: dict[str, Document] = {}
    origins: dict[str, YamlFile] = {}
    for path in (*sorted(shipped.glob("*.yaml")), *(path for path, _, _ in own)):
        file = YamlFile(path)
        try:
            document = msgspec.convert(file.content, Document)
        except msgspec.ValidationError as error:
            raise LedgerError(f"{file.place(error_path(error))}: {plain_words(error, Document)}") from None
        if document.id in documents:
            taken = f"the id {document.id!r} is taken by {origins[document.id].path.name}"
            raise LedgerError(f"{file.place(['id'])}: {taken}; choose another, and use `extends`")
        documents[document.id], origins[document.id] = document, file
    try:
        return build_rulebooks(documents)
    except InvalidRulebook as error:
        raise LedgerError(f"{origins[error.rulebook].place(error.path)}: {error}") from None
