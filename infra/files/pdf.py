"""PDFs, set by typst. A template reads its text with `json(bytes(sys.inputs.data))`, so no text becomes markup."""

import subprocess
import sys
from functools import cache
from importlib.resources import files
from pathlib import Path

import msgspec
import typst

# Source Sans Pro. No font of the machine is used, so that a document looks the same everywhere.
FONT_FOLDER = Path(str(files("font_source_sans_pro"))) / "files"
# typst holds on to the memory that a document took, which for a long one is hundreds of megabytes.
OWN_PROCESS_ABOVE_BYTES = 50_000


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(FONT_FOLDER)])


def render_pdf(template: Path, data: object) -> bytes:
    """The template may import files from its own folder, and no others."""
    encoded = msgspec.json.encode(data)
    if len(encoded) <= OWN_PROCESS_ABOVE_BYTES:
        return _compile(template, encoded)
    done = subprocess.run([sys.executable, "-P", __file__, template], input=encoded, capture_output=True, check=False)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise OSError(f"the PDF could not be made: {cause or 'its process was stopped, perhaps for lack of memory'}")
    return done.stdout


def _compile(template: Path, encoded: bytes) -> bytes:
    inputs = {"data": encoded.decode()}
    pdf = typst.Compiler(template, root=template.parent, font_paths=_fonts(), sys_inputs=inputs).compile(format="pdf")
    assert isinstance(pdf, bytes)
    return pdf


if __name__ == "__main__":
    sys.stdout.buffer.write(_compile(Path(sys.argv[1]), sys.stdin.buffer.read()))
