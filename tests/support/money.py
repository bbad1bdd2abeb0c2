"""A payer, payment files read back, and the bank's answers."""

from decimal import Decimal
from xml.etree import ElementTree

from domain.payments.bank.bank_answer import BankAnswer, Status, StatusReport
from infra.settings import Settings

PAYER = {"payer_name": "Test Warmte B.V.", "payer_iban": "NL20INGB0001234567", "payer_bic": "INGBNL2A"}
_ISO = "urn:iso:std:iso:20022:tech:xsd:"


def settings_with_payer(database_url, **more):
    return Settings(database_url=database_url, **PAYER, **more)


def transfers_in(file):
    return [
        {
            "reference": found.findtext("{*}PmtId/{*}EndToEndId"),
            "cents": int(Decimal(found.findtext("{*}Amt/{*}InstdAmt")) * 100),
            "name": found.findtext("{*}Cdtr/{*}Nm"),
            "iban": found.findtext("{*}CdtrAcct/{*}Id/{*}IBAN"),
            "remittance": found.findtext("{*}RmtInf/{*}Ustrd"),
        }
        for found in ElementTree.fromstring(file).iterfind(".//{*}CdtTrfTxInf")
    ]


def status_report(run, *, file=None, batch=None, rejected=(), code="AC01", at=None, lines=()):
    """`lines` are the status of single payments, beside those that are `rejected`."""
    reason = f"<StsRsnInf><Rsn><Cd>{code}</Cd></Rsn></StsRsnInf>" if code else ""
    made = f"<CreDtTm>{at}</CreDtTm>" if at else ""
    payments = "".join(
        f"<TxInfAndSts><OrgnlEndToEndId>{name}</OrgnlEndToEndId><TxSts>{status}</TxSts>{reason}</TxInfAndSts>"
        for name, status in (*((name, "RJCT") for name in rejected), *lines)
    )
    group_status = f"<GrpSts>{file}</GrpSts>{reason}" if file else ""
    batches = (
        f"<OrgnlPmtInfAndSts><OrgnlPmtInfId>{run}-B</OrgnlPmtInfId><PmtInfSts>{batch}</PmtInfSts>{reason}{payments}"
    )
    return (
        f'<Document xmlns="{_ISO}pain.002.001.03"><CstmrPmtStsRpt><GrpHdr><MsgId>ANSWER-1</MsgId>{made}</GrpHdr>'
        f"<OrgnlGrpInfAndSts><OrgnlMsgId>{run}</OrgnlMsgId>{group_status}</OrgnlGrpInfAndSts>"
        f"{batches + '</OrgnlPmtInfAndSts>' if batch else ''}</CstmrPmtStsRpt></Document>"
    )


def entry(
    euros,
    *,
    iban=None,
    reference=None,
    bank_reference="B1",
    direction="CRDT",
    returned=True,
    status="BOOK",
    day="2026-01-05",
):
    refs = f"<Refs><EndToEndId>{reference}</EndToEndId></Refs>" if reference else ""
    party = f"<RltdPties><DbtrAcct><Id><IBAN>{iban}</IBAN></Id></DbtrAcct></RltdPties>" if iban else ""
    reason = "<RtrInf><Rsn><Cd>AC04</Cd></Rsn></RtrInf>" if returned else ""
    return (
        f'<Ntry><Amt Ccy="EUR">{euros}</Amt><CdtDbtInd>{direction}</CdtDbtInd><Sts>{status}</Sts>'
        f"<BookgDt><Dt>{day}</Dt></BookgDt><AcctSvcrRef>{bank_reference}</AcctSvcrRef>"
        f"<NtryDtls><TxDtls>{refs}{party}{reason}</TxDtls></NtryDtls></Ntry>"
    )


def statement(*entries, kind="053"):
    outer, inner = {"053": ("BkToCstmrStmt", "Stmt"), "054": ("BkToCstmrDbtCdtNtfctn", "Ntfctn")}[kind]
    account = f"<Id>{kind}-1</Id><Acct><Id><IBAN>{PAYER['payer_iban']}</IBAN></Id></Acct>"
    body = f"<{outer}><{inner}>{account}{''.join(entries)}</{inner}></{outer}>"
    return f'<Document xmlns="{_ISO}camt.{kind}.001.02">{body}</Document>'


def rejection(run, reference=None):
    """Of one payment, whose account is closed, or of the whole file."""
    said = Status(level="payment" if reference else "file", status="RJCT", code="AC04", reference=reference)
    return BankAnswer([StatusReport(run, None, [said])])


def batch_entry(run, euros, *, direction="DBIT", day="2026-01-05"):
    """A whole batch on a statement."""
    return (
        f'<Ntry><Amt Ccy="EUR">{euros}</Amt><CdtDbtInd>{direction}</CdtDbtInd><Sts>BOOK</Sts>'
        f"<BookgDt><Dt>{day}</Dt></BookgDt><NtryDtls><Btch><PmtInfId>{run}-B</PmtInfId></Btch></NtryDtls></Ntry>"
    )
