"""camt.052, camt.053 and camt.054 in any version: what was booked on an account, or is about to be."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple
from xml.etree.ElementTree import Element

from consumers.bank import references, xml
from consumers.bank.entry_ids import EntryIds
from domain.errors import LedgerError, Message
from domain.payments.bank.bank_answer import BankEntry

# The tag of each message, and that of the statements in it.
STATEMENT_TAGS = {"BkToCstmrAcctRpt": "Rpt", "BkToCstmrStmt": "Stmt", "BkToCstmrDbtCdtNtfctn": "Ntfctn"}
# They are repeated for each transaction of the entry.
MAX_SHARED_MENTIONS = 100
_RETURN_FAMILIES = ("RRTN", "ARET", "XRTN")
_OWN_AMOUNT = ("Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/InstdAmt/Amt")
_NOTHING = Element("Nothing")


class _Batch(NamedTuple):
    payment_information: str | None = None
    message: str | None = None
    mentions: tuple[str, ...] = ()


class _Part(NamedTuple):
    """A transaction, or what a batch holds besides the transactions that are shown."""

    detail: Element
    batch: _Batch
    cents: int | None
    is_credit: bool


def read_statements(message: Element, name: str) -> Iterator[BankEntry]:
    statements, message_id = message.findall(STATEMENT_TAGS[message.tag]), xml.text(message, "GrpHdr/MsgId")
    if not statements:
        raise LedgerError(Message("bank-incomplete", f"{name}: it holds no statement ({STATEMENT_TAGS[message.tag]})"))
    for index, statement in enumerate(statements, 1):
        own_account, statement_id = xml.account(statement, "Acct"), xml.text(statement, "Id")
        ids, where = EntryIds(own_account), f"{name}, statement {index}" if len(statements) > 1 else name
        for number, entry in enumerate(statement.iterfind("Ntry"), 1):
            place = f"{where}, entry {number}"
            bank_reference, entry_reference = xml.text(entry, "AcctSvcrRef"), xml.text(entry, "NtryRef")
            found = list(_read_entry(entry, place, own_account))
            counted = _cents_in_release_1_0(entry, place) if found[0].is_booked else []
            for part, (each, cents) in enumerate(zip_longest(found, counted), 1):
                known_by = bank_reference or (statement_id, entry_reference)
                credit_id = None if cents is None else ids.of_credit(each, cents, known_by)
                position = message_id, statement_id, entry_reference, index, number, part
                yield ids.named(each, bank_reference, position, credit_id)


def _cents_in_release_1_0(entry: Element, place: str) -> list[int | None]:
    """For each transaction of a booked entry, the amount that went into its id. None if it got no id."""
    if xml.code(entry, "CdtDbtInd") != "CRDT":
        return []
    details = entry.findall("NtryDtls/TxDtls") or [_NOTHING]
    if len(details) == 1:
        amounts = [xml.cents(entry, place, "Amt")]
    else:
        amounts = [xml.cents(detail, place, *_OWN_AMOUNT) or 0 for detail in details]
    return [cents if _is_credit(detail, place, True) else None for detail, cents in zip(details, amounts, strict=True)]


def _read_entry(entry: Element, place: str, own_account: str | None) -> Iterator[BankEntry]:
    """Without their ids."""
    is_booked = xml.code(entry, "Sts/Cd", "Sts") in ("", "BOOK")
    booked_on = xml.day(entry, place, "booking date", "BookgDt/Dt", "BookgDt/DtTm")
    is_reversal, is_direct_debit = _is_marked_as_return(entry), _is_direct_debit(entry)
    shared = _mentions_outside(entry, "NtryDtls", place)
    for detail, batch, cents, is_credit in _parts(entry, place):
        # Banks differ in which side of a return they call the creditor.
        sides = (xml.account(detail, f"RltdPties/{side}") for side in ("CdtrAcct", "DbtrAcct"))
        yield BankEntry(
            entry="",
            is_credit=is_credit,
            cents=cents,
            is_booked=is_booked,
            booked_on=booked_on,
            is_return=(is_reversal or _is_marked_as_return(detail))
            and not (is_direct_debit or xml.text(detail, "Refs/MndtId")),
            reference=references.usable(xml.text(detail, "Refs/EndToEndId")),
            batch=references.usable(
                xml.text(detail, "Refs/PmtInfId"),
                batch.payment_information,
                xml.text(detail, "Refs/MsgId"),
                batch.message,
            ),
            iban=next((side for side in sides if side and side != own_account), None),
            code=xml.code(detail, "RtrInf/Rsn/Cd", "RtrInf/Rsn/Prtry") or None,
            mentions=tuple(dict.fromkeys(references.mentions(*detail.itertext()) + batch.mentions + shared)),
        )


def _parts(entry: Element, place: str) -> list[_Part]:
    """At least one. The transactions come first."""
    is_credit = _is_credit(entry, place)
    if entry.find("Amt") is None:
        raise LedgerError(Message("bank-entry", f"{place}: it has no amount (Amt)"))
    total, groups = xml.cents(entry, place, "Amt"), entry.findall("NtryDtls")
    groups = [group for group in groups if len(group)] or [_NOTHING]
    shown: list[_Part] = []
    hidden: list[_Part] = []
    for group in groups:
        batch = _Batch(
            xml.text(group, "Btch/PmtInfId"), xml.text(group, "Btch/MsgId"), _mentions_outside(group, "TxDtls", place)
        )
        details, size = group.findall("TxDtls"), xml.count(group, place, "Btch/NbOfTxs") or 1
        if len(groups) == 1 and len(details) <= 1:
            detail = details[0] if details else _NOTHING
            if size == 1 or not _is_one_of_many(detail, total, place):
                return [_Part(detail, batch, total, is_credit and _is_credit(detail, place, True))]
        parts = [
            _Part(detail, batch, xml.cents(detail, place, *_OWN_AMOUNT), _is_credit(detail, place, is_credit))
            for detail in details
        ]
        shown += parts
        if size > len(parts):
            rest = total if len(groups) == 1 else xml.cents(group, place, "Btch/TtlAmt")
            if rest is not None:
                rest -= sum((part.cents or 0) * (1 if part.is_credit == is_credit else -1) for part in parts)
            if rest != 0 or not parts:
                hidden.append(_Part(_NOTHING, batch, rest if rest is None or rest >= 0 else None, is_credit))
    return shown + hidden


def _is_one_of_many(detail: Element, total: int | None, place: str) -> bool:
    """The only transaction that a batch shows may describe the whole. If not, the batch's total is not its amount."""
    if (own := xml.cents(detail, place, *_OWN_AMOUNT)) is not None:
        return own != total
    return bool(references.usable(xml.text(detail, "Refs/EndToEndId")))


def _is_credit(part: Element, place: str, unless_stated: bool | None = None) -> bool:
    is_credit = {"CRDT": True, "DBIT": False, "": unless_stated}.get(xml.code(part, "CdtDbtInd"))
    if is_credit is None:
        raise LedgerError(Message("bank-entry", f"{place}: it says neither credit nor debit (CdtDbtInd)"))
    return is_credit


def _is_marked_as_return(part: Element) -> bool:
    return (
        part.find("RtrInf") is not None
        or xml.code(part, "RvslInd") in ("TRUE", "1")
        or xml.code(part, "BkTxCd/Domn/Fmly/SubFmlyCd") in _RETURN_FAMILIES
    )


def _is_direct_debit(entry: Element) -> bool:
    return xml.code(entry, "BkTxCd/Domn/Fmly/Cd") in ("RDDT", "IDDT")


def _mentions_outside(parent: Element, tag: str, place: str) -> tuple[str, ...]:
    found = references.mentions(*(text for child in parent if child.tag != tag for text in child.itertext()))
    if len(found) > MAX_SHARED_MENTIONS:
        raise LedgerError(
            Message(
                "bank-entry", f"{place}: it names more than {MAX_SHARED_MENTIONS} payments outside its transactions"
            )
        )
    return found
