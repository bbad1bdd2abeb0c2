"""Input past a stated limit is refused without being held in memory."""

import resource
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

MIB = 1 << 20


def zeros(start, size):
    """A sparse file: it is large, and costs nothing to make."""

    def make(path):
        with path.open("wb") as file:
            file.write(start)
            file.truncate(size)

    return make


def zip_bomb(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", "<workbook/>")
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            for _ in range(600):
                sheet.write(b" " * MIB)


def text(start, repeated="", times=0, end=""):
    return lambda path: path.write_text(start + repeated * times + end)


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 60))
ENTITIES = "".join(f'<!ENTITY a{n} "{f"&a{n - 1};" * 10}">' for n in range(1, 12))
CASES = {
    "one event": ("in.jsonl", zeros(b'{"id": "', 900 * MIB), ["ingest"], "larger than 1 MiB"),
    "an array of events": ("in.json", zeros(b'[{"id": "', 900 * MIB), ["ingest"], "100 MiB at most"),
    "an array of very many": ("in.json", text("[", "0,", 45 * MIB, "0]"), ["ingest"], "too many values"),
    "a table": ("in.csv", zeros(b"connection,network\n", 900 * MIB), ["import", "connections"], "256 MiB"),
    "a workbook, unpacked": ("in.xlsx", zip_bomb, ["import", "connections"], "256 MiB"),
    "a bank file": ("in.xml", zeros(b"<Document>", 900 * MIB), ["import", "bank"], "50 MiB at most"),
    "its elements": ("in.xml", text("<a>", "<b/>", 12 * MIB), ["import", "bank"], "too many elements"),
    "its entities": (
        "in.xml",
        text(f'<!DOCTYPE a [<!ENTITY a0 "x">{ENTITIES}]><a>&a11;</a>'),
        ["import", "bank"],
        "DTD",
    ),
    "a line of an export": ("in.jsonl", zeros(b"{", 900 * MIB), ["restore"], "longer than 256 MiB"),
    "a rulebook": ("books/a.yaml", zeros(b"id: a", 900 * MIB), ["rulebooks", "--rulebooks"], "larger than 1 MiB"),
    "its aliases": ("books/a.yaml", text(LAUGHS), ["rulebooks", "--rulebooks"], "more than 50,000 values"),
    "its nesting": ("books/a.yaml", text("", "[", 40), ["rulebooks", "--rulebooks"], "nested too deeply"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux holds a process to a limit on its memory")
@pytest.mark.parametrize("case", CASES)
def test_input_past_a_limit_is_refused_under_a_cap_on_memory(sqlite_cli, case):
    name, make, command, cause = CASES[case]
    Path(name).parent.mkdir(exist_ok=True)
    make(Path(name))

    def capped():
        resource.setrlimit(resource.RLIMIT_DATA, (700 * MIB, 700 * MIB))

    arguments = [sys.executable, "-m", "heatledger", *command, Path(name).parts[0]]
    done = subprocess.run(arguments, preexec_fn=capped, capture_output=True, text=True, check=False)
    Path(name).unlink()
    assert done.returncode == 1 and cause in done.stderr and "Traceback" not in done.stderr, done.stderr[-500:]
    assert sqlite_cli.json("verify")["events"] == 0
