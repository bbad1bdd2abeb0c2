"""Reads back a payment file of our own: pain.001 for the bank, or CSV for billing."""

from xml.etree.ElementTree import Element

from consumers.bank import text, xml
from consumers.bank.billing_files import read_billing_file
from domain.errors import LedgerError
from domain.money import euros
from domain.payments.bank.bank_answer import OUR_ID
from domain.payments.runs.run import batch_id
from domain.payments.runs.sent_run import SentRun, SentTransfer

# A transfer takes 11 elements and at most 520 bytes, so these leave room above 300,000.
MAX_PAYMENT_FILE_BYTES = 256 << 20
MAX_PAYMENT_FILE_ELEMENTS = 6_000_000


def read_payment_file(raw: bytes, name: str) -> SentRun:
    """Raises LedgerError with the place and the cause."""
    if len(raw) > MAX_PAYMENT_FILE_BYTES:
        raise LedgerError(f"{name}: a payment file can be {MAX_PAYMENT_FILE_BYTES >> 20} MiB at most")
    sent = _read_sepa_file(raw, name) if text.start_of(raw).startswith("<") else read_billing_file(raw, name)
    _check_ids(sent, name)
    return sent


def _check_ids(sent: SentRun, name: str) -> None:
    found = OUR_ID.fullmatch(sent.run)
    if not found or found["run"] != sent.run:
        raise LedgerError(f"{name}: {sent.run!r:.40} is not the id of a run; heatledger did not write this file")
    seen: dict[str, int] = {}
    for transfer in sent.transfers:
        found = OUR_ID.fullmatch(transfer.reference[:35])
        if not found or found[0] != transfer.reference or not found["number"] or found["run"] != sent.run:
            raise LedgerError(f"{name}: {transfer.reference!r:.40} is not the id of a payment of run {sent.run}")
        if transfer.reference in seen:
            raise LedgerError(f"{name}: payment {transfer.reference} is in it twice")
        seen[transfer.reference] = int(found["number"])
    # A CSV states no count, but a run numbers its payments from 1.
    if sent.by == "billing" and (missing := set(range(1, len(seen) + 1)) - set(seen.values())):
        raise LedgerError(f"{name}: payment {sent.run}-{min(missing):06} is missing; use the file as it was written")


def _read_sepa_file(raw: bytes, name: str) -> SentRun:
    transfers: list[SentTransfer] = []

    def take(transfer: Element) -> None:
        transfers.append(_transfer(transfer, f"{name}, transfer {len(transfers) + 1}"))

    root = xml.parse(raw, name, most_elements=MAX_PAYMENT_FILE_ELEMENTS, take={"CdtTrfTxInf": take})
    header, batches = root.find("CstmrCdtTrfInitn/GrpHdr"), root.findall("CstmrCdtTrfInitn/PmtInf")
    if header is None:
        raise LedgerError(
            f"{name}: this is no payment file (pain.001); `heatledger import bank` reads the bank's files"
        )
    run = xml.text(header, "MsgId") or ""
    if [xml.text(batch, "PmtInfId") for batch in batches] != [batch_id(run)]:
        raise LedgerError(f"{name}: it does not have the one batch of run {run!r:.40}; heatledger did not write it")
    if not transfers:
        raise LedgerError(f"{name}: it holds no payments")
    total = sum(transfer.cents for transfer in transfers)
    for part in header, batches[0]:
        if xml.count(part, name, "NbOfTxs") != len(transfers):
            raise LedgerError(f"{name}: it holds {len(transfers)} transfers, which is not its count (NbOfTxs)")
        if xml.cents(part, name, "CtrlSum") != total:
            raise LedgerError(f"{name}: its transfers add up to {euros(total)}, which is not its control sum (CtrlSum)")
    day = xml.day(batches[0], name, "execution date", "ReqdExctnDt/Dt", "ReqdExctnDt")
    if day is None:
        raise LedgerError(f"{name}: it has no execution date (ReqdExctnDt)")
    return SentRun(run=run, by="bank", execution_date=day, transfers=transfers, content=raw)


def _transfer(transfer: Element, place: str) -> SentTransfer:
    cents, account = xml.cents(transfer, place, "Amt/InstdAmt"), xml.account(transfer, "CdtrAcct")
    if not account:
        raise LedgerError(f"{place}: its payee was erased, or has no IBAN; use the file as it went to the bank")
    if cents is None:
        raise LedgerError(f"{place}: it has no amount in euros (InstdAmt)")
    return SentTransfer(
        reference=xml.text(transfer, "PmtId/EndToEndId") or "",
        cents=cents,
        remittance=xml.text(transfer, "RmtInf/Ustrd") or "",
        iban=account,
    )
