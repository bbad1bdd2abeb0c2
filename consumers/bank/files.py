"""Tells from its content what a bank's file is, and hands it to the reader for that."""

import re

from consumers.bank import archives, text, xml
from consumers.bank.mt940 import read_mt940
from consumers.bank.statements import STATEMENT_TAGS, read_statements
from consumers.bank.status_reports import read_status_report
from domain.errors import LedgerError, Message
from domain.payments.bank.bank_answer import BankAnswer

MAX_BANK_BYTES = 50 << 20

_INSTEAD = "download the statement as camt.053 or MT940 instead"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_MT940 = re.compile(r"(?:^|[\r\n\x01])[ \t]*(?::940:|:20:|:6[01][FM]?:|\{1:)")
_PAYMENT_FILE = re.compile(r"<(?:[\w.-]+:)?CstmrCdtTrfInitn\b")


def read_bank_file(raw: bytes, name: str) -> BankAnswer:
    """Raises LedgerError with the place and the cause."""
    answer = BankAnswer()
    if not archives.is_zip(raw):
        _read(raw, name, answer)
        return answer
    _check_size(raw, name)
    try:
        for content, place in archives.members(raw, name, MAX_BANK_BYTES):
            if archives.is_zip(content):
                raise LedgerError(
                    Message("bank-zip", f"{place}: a zip or a workbook inside a zip is not read; unpack it first")
                )
            _read(content, place, answer)
    except archives.Workbook:
        raise LedgerError(Message("bank-format", f"{name}: a workbook is not read; {_INSTEAD}")) from None
    return answer


def _check_size(raw: bytes, name: str) -> None:
    if len(raw) > MAX_BANK_BYTES:
        raise LedgerError(
            Message("bank-large", f"{name}: a bank file can be 50 MiB at most; ask the bank for a shorter period")
        )


def _read(raw: bytes, name: str, answer: BankAnswer) -> None:
    start = text.start_of(raw)
    # Before the size, which a large run's file exceeds.
    if _PAYMENT_FILE.search(start):
        raise LedgerError(
            Message(
                "bank-payment-file",
                f"{name}: this is a payment file (pain.001), not the bank's answer; "
                "`heatledger runs adopt` reads those",
            )
        )
    _check_size(raw, name)
    if not start or start.startswith("<"):
        _read_xml(raw, name, answer)
    elif start.startswith("%PDF"):
        raise LedgerError(Message("bank-format", f"{name}: a PDF is not read; {_INSTEAD}"))
    elif raw.startswith(_OLD_WORKBOOK):
        raise LedgerError(Message("bank-format", f"{name}: a workbook is not read; {_INSTEAD}"))
    elif _MT940.search(start):
        answer.entries += read_mt940(text.decoded(raw), name)
    else:
        raise LedgerError(
            Message(
                "bank-format", f"{name}: this is neither XML nor MT940, and a bank's own CSV is not read; {_INSTEAD}"
            )
        )


def _read_xml(raw: bytes, name: str, answer: BankAnswer) -> None:
    # At any depth, since some banks put an envelope around one or more documents.
    messages = [each for each in xml.parse(raw, name).iter() if each.tag in STATEMENT_TAGS or _is_report(each.tag)]
    if not messages:
        raise LedgerError(
            Message("bank-format", f"{name}: this is no pain.002, camt.053 or camt.054 file, nor camt.052; {_INSTEAD}")
        )
    for message in messages:
        if message.tag in STATEMENT_TAGS:
            answer.entries += read_statements(message, name)
        else:
            answer.reports.append(read_status_report(message, name))


def _is_report(tag: str) -> bool:
    """Before version 3, the tag is the name of the version."""
    return tag == "CstmrPmtStsRpt" or tag.startswith("pain.002.")
