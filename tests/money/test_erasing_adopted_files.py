"""A payment file may have been through an editor before it is adopted."""

import re
from pathlib import Path
from xml.dom import minidom
from xml.etree import ElementTree

import pytest

from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, outage
from tests.support.money import transfers_in


def in_utf_16(order, mark):
    return lambda file: (mark + file.decode().replace("UTF-8", "UTF-16")).encode(f"utf-16-{order}")


REFORMATTED = {
    "as written": lambda file: file,
    "indented": lambda file: minidom.parseString(file).toprettyxml(newl="\r\n", encoding="UTF-8"),
    "on one line": lambda file: file.replace(b"\n", b""),
    "with prefixes": lambda file: ElementTree.tostring(ElementTree.fromstring(file)),
    "with room in its tags": lambda file: re.sub(rb"(</?\w+)>", rb"\1\n>", file),
    "with padded ids": lambda file: re.sub(rb"(<EndToEndId>)([^<]*)", rb"\1\n <![CDATA[\2]]><!-- id -->\n", file),
    "with escaped ids": lambda file: file.replace(b"-00000", b"&#45;00000"),
    "in UTF-16": in_utf_16("le", "\ufeff"),
    "in UTF-16 without a mark": in_utf_16("be", ""),
}


@pytest.mark.parametrize("how", REFORMATTED)
def test_one_payee_goes_and_the_others_stay(sqlite_books, monkeypatch, tmp_path, how):
    books, cli = sqlite_books, sqlite_books.cli
    for number, name in enumerate(["Eerste Buur", "Wilhelmina Proefmans", "Derde Buur"], 1):
        cli.ingest(connection(f"C{number}"), customer(f"K-C{number}", name=name, iban=made_up_iban(number)))
    cli.ingest(outage("A", "2025-01-14 06:00", 24))
    cli("export", "--output", "backup.jsonl")
    books.pay()
    lost = REFORMATTED[how](Path("run.xml").read_bytes())
    Path("lost.xml").write_bytes(lost)
    monkeypatch.setenv("HEATLEDGER_DATABASE_URL", f"sqlite:///{tmp_path}/restored.db")
    cli("restore", "backup.jsonl")
    cli("runs", "adopt", "lost.xml")

    assert "payment files: 1" in cli("erase", "K-C2").out
    assert "has been erased" in cli("runs", "write", books.run, "--output", "again.xml").err
    first, second, third = transfers_in(lost)
    assert transfers_in(Path("again.xml").read_bytes()) == [first, {**second, "name": "ERASED", "iban": None}, third]
    assert cli.json("verify")["problems"] == []
    assert "payment files: 0" in cli("erase", "K-C2").out
