"""PDFs, set by typst. A template reads its text with `json(bytes(sys.inputs.data))`, so no text becomes markup."""

from functools import cache
from importlib.resources import files
from pathlib import Path

import msgspec
import typst

# Source Sans Pro. No font of the machine is used, so that a document looks the same everywhere.
FONT_FOLDER = Path(str(files("font_source_sans_pro"))) / "files"


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(FONT_FOLDER)])


def render_pdf(template: Path, data: object) -> bytes:
    """The template may import files from its own folder, and no others."""
    inputs = {"data": msgspec.json.encode(data).decode()}
    pdf = typst.Compiler(template, root=template.parent, font_paths=_fonts(), sys_inputs=inputs).compile(format="pdf")
    assert isinstance(pdf, bytes)
    return pdf
