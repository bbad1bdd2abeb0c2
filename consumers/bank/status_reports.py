"""pain.002 in any version: what the bank says of a payment file, its batches and its payments."""

from dataclasses import replace
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from consumers.bank import references, xml
from consumers.bank.entry_ids import entry_id
from domain.calendars import LOCAL
from domain.errors import LedgerError, Message
from domain.payments.bank.bank_answer import DUPLICATE_CODES, Status, StatusReport


def read_status_report(report: Element, name: str) -> StatusReport:
    group = report.find("OrgnlGrpInfAndSts")
    if group is None or not (message := xml.text(group, "OrgnlMsgId")):
        raise LedgerError(
            Message("bank-incomplete", f"{name}: the report does not say which file it is about (OrgnlMsgId)")
        )
    ids = xml.text(report, "GrpHdr/MsgId"), message
    below: list[Status] = []
    for batch in report.iterfind("OrgnlPmtInfAndSts"):
        written = xml.text(batch, "OrgnlPmtInfId")
        payments = _payments(batch, name, (*ids, written))
        stated = Status(
            level="batch",
            status=xml.code(batch, "PmtInfSts"),
            code=_reason(batch),
            reference=references.usable(written),
        )
        below += _with_counts(stated, batch, payments, name), *payments
    # Before version 3, payments stand in the report itself.
    below += _payments(report, name, (*ids, None))
    stated = Status(level="file", status=xml.code(group, "GrpSts"), code=_reason(group))
    statuses = [_with_counts(stated, group, below, name), *below]
    return StatusReport(references.as_we_write_it(message), _made_at(report, name), statuses)


def _payments(batch: Element, name: str, ids: tuple[str | None, ...]) -> list[Status]:
    statuses = []
    for number, payment in enumerate(batch.iterfind("TxInfAndSts"), 1):
        reference = references.usable(xml.text(payment, "OrgnlEndToEndId"))
        status = Status(level="payment", status=xml.code(payment, "TxSts"), code=_reason(payment), reference=reference)
        if reference is None:
            status = replace(
                status,
                cents=xml.cents(payment, f"{name}, payment {number}", "OrgnlTxRef/Amt/InstdAmt"),
                iban=xml.account(payment, "OrgnlTxRef/CdtrAcct"),
                entry=entry_id(*ids, number),
            )
        statuses.append(status)
    return statuses


def _reason(part: Element) -> str | None:
    paths = "Rsn/Cd", "Rsn/Prtry", "StsRsn/Cd", "StsRsn/Prtry"
    codes = [code for reason in part.findall("StsRsnInf") if (code := xml.code(reason, *paths))]
    return min(codes, key=lambda code: code not in DUPLICATE_CODES, default=None)


def _with_counts(stated: Status, part: Element, below: list[Status], name: str) -> Status:
    """PART if the bank counts more rejections than it shows."""
    counts = [
        xml.count(tally, name, "DtldNbOfTxs")
        for tally in part.findall("NbOfTxsPerSts")
        if xml.code(tally, "DtldSts") == "RJCT"
    ]
    counted = sum(1 if count is None else count for count in counts)
    shown = sum(each.level == "payment" and each.status == "RJCT" for each in below)
    shown_by_batch = any(each.level == "batch" and each.status in ("RJCT", "PART") for each in below)
    if counted <= shown or shown_by_batch or stated.status == "RJCT":
        return stated
    return replace(stated, status="PART", hides_rejections=True)


def _made_at(report: Element, name: str) -> datetime | None:
    if not (written := xml.text(report, "GrpHdr/CreDtTm")):
        return None
    try:
        moment = datetime.fromisoformat(written)
        # A date alone would pass for midnight, and so come before that day's other reports.
        if ":" in written:
            return moment.replace(tzinfo=moment.tzinfo or LOCAL).astimezone(UTC)
    except (ValueError, OverflowError):
        pass
    raise LedgerError(
        Message(
            "bank-value",
            f"{name}: the time of the report, {written!r:.40}, can't be read (CreDtTm)",
            value=written[:40],
        )
    )
