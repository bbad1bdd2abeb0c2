"""Reads the rulebooks that ship, and the user's own, from YAML."""

from functools import lru_cache
from importlib.resources import files
from pathlib import Path

import msgspec

from domain.errors import LedgerError
from domain.events.validation import error_path, plain_words
from domain.rules.rulebook import Document, InvalidRulebook, Rulebooks, build_rulebooks
from infra.files.yaml_files import YamlFile

SHIPPED = Path(str(files("domain") / "rulebooks"))


def load_rulebooks(folder: Path | None = None) -> Rulebooks:
    """Cheap to call again: files are read anew only when one has changed."""
    if folder is not None and not folder.is_dir():
        raise LedgerError(f"{folder}: the folder of rulebooks does not exist")
    own = [path for path in sorted(folder.iterdir()) if path.suffix.lower() in (".yaml", ".yml")] if folder else []
    return _load(tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in own))


@lru_cache(maxsize=4)
def _load(own: tuple[tuple[Path, int, int], ...]) -> Rulebooks:
    documents: dict[str, Document] = {}
    origins: dict[str, YamlFile] = {}
    for path in (*sorted(SHIPPED.glob("*.yaml")), *(path for path, _, _ in own)):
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
