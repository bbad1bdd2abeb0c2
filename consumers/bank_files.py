"""The bank's answers, in any version: pain.002 status reports, camt.053 statements and camt.054 notifications."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from hashlib import sha256
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from domain.errors import LedgerError
from domain.payments import iban
from domain.payments.returns import BankAnswer, MoneyIn, Rejection

MAX_BANK_BYTES = 50 << 20
MAX_BANK_DEPTH = 40
MAX_BANK_ELEMENTS = 2_000_000
_RETURN_FAMILIES = ("RRTN", "ARET", "XRTN")
_NO_REFERENCE = (None, "NOTPROVIDED")


def read_bank_file(raw: bytes, name: str) -> BankAnswer:
    """Raises LedgerError with the place and the cause."""
    if len(raw) > MAX_BANK_BYTES:
        raise LedgerError(f"{name}: a bank file can be 50 MiB at most; ask the bank for a shorter period")
    root, answer = _parse(raw, name), BankAnswer()
    if (report := root.find("CstmrPmtStsRpt")) is not None:
        _read_status_report(report, name, answer)
    elif statements := root.findall("BkToCstmrStmt/Stmt") + root.findall("BkToCstmrDbtCdtNtfctn/Ntfctn"):
        for statement in statements:
            _read_statement(statement, name, answer)
    else:
        raise LedgerError(f"{name}: this is no pain.002, camt.053 or camt.054 file")
    return answer


def _parse(raw: bytes, name: str) -> Element:
    depth = count = 0
    try:
        for step, element in iterparse(io.BytesIO(raw.lstrip(b" \t\r\n")), ("start", "end"), forbid_dtd=True):
            depth += 1 if step == "start" else -1
            count += step == "start"
            if depth > MAX_BANK_DEPTH or count > MAX_BANK_ELEMENTS:
                raise LedgerError(f"{name}: the XML is nested too deeply, or has too many elements")
            element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise LedgerError(f"{name}: XML with a DTD or entities is refused; banks do not send it") from None
    except ParseError as error:
        raise LedgerError(f"{name}, line {error.position[0]}: not valid XML: {str(error).partition(':')[0]}") from None
    except (LookupError, ValueError) as error:
        raise LedgerError(f"{name}, line 1: the encoding can't be read: {error}") from None
    root: Element = element
    return root


def _text(element: Element, *paths: str) -> str | None:
    """The first of these that is there and not blank."""
    return next((text for path in paths if (text := (element.findtext(path) or "").strip())), None)


def _cents(element: Element, place: str, *paths: str) -> int | None:
    """None if the amount is not stated, or not in euros."""
    amount = next((found for path in paths if (found := element.find(path)) is not None), None)
    if amount is None or amount.get("Ccy", "EUR") != "EUR":
        return None
    parts = re.fullmatch(r"([0-9]{1,12})(?:\.([0-9]{0,2})0*)?", (amount.text or "").strip())
    if not parts:
        raise LedgerError(f"{place}: the amount {(amount.text or '')[:30]!r} is not in euros and cents")
    return int(parts[1]) * 100 + int((parts[2] or "").ljust(2, "0"))


def _entry_id(*parts: object) -> str:
    """Goes into the log, so no account of a customer is among its parts."""
    return "E" + sha256(repr(parts).encode()).hexdigest()[:12].upper()


def _code(element: Element, path: str) -> str | None:
    code = _text(element, f"{path}/Rsn/Cd", f"{path}/Rsn/Prtry")
    return code and code[:35]


def _account(element: Element, *paths: str) -> str | None:
    number = _text(element, *(f"{path}/Id/IBAN" for path in paths))
    return number and iban.compact(number)


def _read_status_report(report: Element, name: str, answer: BankAnswer) -> None:
    group = report.find("OrgnlGrpInfAndSts")
    if group is None or not (message := _text(group, "OrgnlMsgId")):
        raise LedgerError(f"{name}: the report does not say which file it is about (OrgnlMsgId)")
    accepting = [status for status in ("GrpSts", "PmtInfSts", "TxSts") if _accepts(report, status)]
    answer.accepted += [message] * bool(accepting)
    if _text(group, "GrpSts") == "RJCT":
        if accepting:
            raise LedgerError(
                f"{name}: it rejects the whole file, and yet accepts a part ({accepting[0]}); ask the bank"
            )
        answer.rejections.append(Rejection(message, _code(group, "StsRsnInf")))
    for batch in report.iterfind("OrgnlPmtInfAndSts"):
        batch_name, batch_rejected = _text(batch, "OrgnlPmtInfId"), _text(batch, "PmtInfSts") == "RJCT"
        if batch_rejected and _accepts(batch, "TxSts"):
            raise LedgerError(f"{name}: it rejects batch {batch_name}, and yet accepts a payment in it; ask the bank")
        if batch_rejected:
            answer.rejections.append(Rejection(message, _code(batch, "StsRsnInf"), batch_name))
        for number, payment in enumerate(batch.iterfind("TxInfAndSts"), 1):
            reference, code = _text(payment, "OrgnlEndToEndId"), _code(payment, "StsRsnInf")
            if _text(payment, "TxSts") != "RJCT":
                answer.others += not batch_rejected
            elif reference not in _NO_REFERENCE:
                answer.rejections.append(Rejection(message, code, batch_name, reference))
            else:
                entry = _entry_id(_text(report, "GrpHdr/MsgId"), message, batch_name, number)
                cents = _cents(payment, f"{name}, payment {number}", "OrgnlTxRef/Amt/InstdAmt") or 0
                account = _account(payment, "OrgnlTxRef/CdtrAcct")
                answer.credits.append(MoneyIn(entry, cents, None, True, None, account, code, message))


def _accepts(part: Element, status: str) -> bool:
    """All codes for acceptance begin with AC."""
    return any((found.text or "").strip().startswith(("AC", "PART")) for found in part.iter(status))


def _read_statement(statement: Element, name: str, answer: BankAnswer) -> None:
    own_account = _account(statement, "Acct")
    alike: Counter[tuple[object, ...]] = Counter()
    for number, entry in enumerate(statement.iterfind("Ntry"), 1):
        place = f"{name}, entry {number}"
        direction = _text(entry, "CdtDbtInd")
        if direction not in ("CRDT", "DBIT"):
            raise LedgerError(f"{place}: it says neither credit nor debit (CdtDbtInd)")
        if direction == "DBIT" or _text(entry, "Sts/Cd", "Sts") not in (None, "BOOK"):
            answer.others += 1
            continue
        booked_on = _booking_date(entry, place)
        for detail, cents in _transactions(entry, place):
            if cents is None:
                answer.others += 1
                continue
            reference = _text(detail, "Refs/EndToEndId")
            # A statement and a notification number their entries differently, but share the bank's own reference.
            bank_reference = _text(entry, "AcctSvcrRef") or (_text(statement, "Id"), _text(entry, "NtryRef"))
            identity = own_account, booked_on, cents, bank_reference
            alike[identity] += 1
            # Banks differ in which side of a return they call the creditor.
            sides = (_account(detail, f"RltdPties/{side}") for side in ("CdtrAcct", "DbtrAcct"))
            answer.credits.append(
                MoneyIn(
                    entry=_entry_id(*identity, alike[identity]),
                    cents=cents,
                    booked_on=booked_on,
                    is_return=_is_return(entry, detail),
                    reference=None if reference in _NO_REFERENCE else reference,
                    iban=next((side for side in sides if side and side != own_account), None),
                    code=_code(detail, "RtrInf"),
                )
            )


def _transactions(entry: Element, place: str) -> Iterator[tuple[Element, int | None]]:
    details = entry.findall("NtryDtls/TxDtls") or [Element("TxDtls")]
    if entry.find("Amt") is None:
        raise LedgerError(f"{place}: it has no amount (Amt)")
    for detail in details:
        own = _cents(detail, place, "Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/InstdAmt/Amt")
        if _text(detail, "CdtDbtInd") == "DBIT":
            yield detail, None
        elif len(details) == 1:
            yield detail, _cents(entry, place, "Amt")
        else:
            # Without an amount of its own, a return in a batch fits no payment, and so goes to a handler.
            yield detail, own or 0


def _is_return(entry: Element, detail: Element) -> bool:
    families = (_text(part, "BkTxCd/Domn/Fmly/SubFmlyCd") for part in (entry, detail))
    marked = detail.find("RtrInf") is not None or _text(entry, "RvslInd") in ("true", "1")
    is_direct_debit = _text(detail, "Refs/MndtId") or _text(entry, "BkTxCd/Domn/Fmly/Cd") in ("RDDT", "IDDT")
    return not is_direct_debit and (marked or any(family in _RETURN_FAMILIES for family in families))


def _booking_date(entry: Element, place: str) -> date | None:
    text = _text(entry, "BookgDt/Dt", "BookgDt/DtTm")
    try:
        return date.fromisoformat(text[:10]) if text else None
    except ValueError:
        raise LedgerError(f"{place}: the booking date {text!r:.40} can't be read") from None
