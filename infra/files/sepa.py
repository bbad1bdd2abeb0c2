"""SEPA credit transfers as pain.001.001.09, one transfer a line.

The file is written as text. Once cut down to the banks' characters, no value needs escaping; a run of 100,000
needs no tree in memory; and one person's line can be erased while all other bytes stay as they were sent.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from string import ascii_letters, digits

from anyascii import anyascii
from msgspec import Struct

from domain.calendars import LOCAL
from domain.errors import LedgerError, Message
from domain.money import decimal_euros
from domain.payments.accounts import iban
from domain.payments.runs.run import batch_id
from infra.settings import Settings, variable

NAME_LENGTH, REMITTANCE_LENGTH = 70, 140
_TAKEN = f"{ascii_letters}{digits}/-?:().,'+".encode()
_OTHERS_AS_SPACES = bytes(byte if byte in _TAKEN else ord(" ") for byte in range(256))
_BIC = re.compile(r"[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?")


@dataclass(frozen=True)
class Payer:
    name: str
    iban: str
    bic: str


class Transfer(Struct, frozen=True, gc=False):
    reference: str
    name: str
    iban: str
    cents: int
    remittance: str


def payer_of(settings: Settings) -> Payer:
    names = "payer_name", "payer_iban", "payer_bic"
    if missing := [variable(name) for name in names if not (getattr(settings, name) or "").strip()]:
        raise LedgerError(
            Message(
                "no-payer",
                f"the payer is not known: set {', '.join(missing)}. Nothing was recorded",
                names=", ".join(missing),
            )
        )
    name, number, bic = (getattr(settings, name) for name in names)
    payer = Payer(bank_text(name, NAME_LENGTH), iban.compact(number), iban.compact(bic))
    if not payer.name:
        raise LedgerError(
            Message(
                "bad-setting",
                f"{variable('payer_name')} holds no character that banks take",
                name=variable("payer_name"),
            )
        )
    if not iban.is_valid(payer.iban):
        raise LedgerError(
            Message(
                "bad-setting",
                f"{variable('payer_iban')} is not a valid IBAN: its form or its checksum is wrong",
                name=variable("payer_iban"),
            )
        )
    if not _BIC.fullmatch(payer.bic):
        raise LedgerError(
            Message(
                "bad-setting",
                f"{variable('payer_bic')} is not a BIC: it has 8 or 11 letters and digits, such as INGBNL2A",
                name=variable("payer_bic"),
            )
        )
    return payer


def bank_text(text: str, length: int) -> str:
    spelled = (text if text.isascii() else anyascii(text)).replace("&", "+")
    return " ".join(spelled.encode().translate(_OTHERS_AS_SPACES).decode().split())[:length].rstrip()


def payment_file(run: str, at: datetime, execution_date: date, payer: Payer, transfers: Iterable[Transfer]) -> bytes:
    lines, total = [], 0
    for transfer in transfers:
        total += transfer.cents
        lines.append(
            f"<CdtTrfTxInf><PmtId><EndToEndId>{transfer.reference}</EndToEndId></PmtId>"
            f'<Amt><InstdAmt Ccy="EUR">{decimal_euros(transfer.cents)}</InstdAmt></Amt>'
            f"<Cdtr><Nm>{bank_text(transfer.name, NAME_LENGTH) or 'NOTPROVIDED'}</Nm></Cdtr>"
            f"<CdtrAcct><Id><IBAN>{transfer.iban}</IBAN></Id></CdtrAcct>"
            f"<RmtInf><Ustrd>{bank_text(transfer.remittance, REMITTANCE_LENGTH)}</Ustrd></RmtInf>"
            "</CdtTrfTxInf>\n".encode()
        )
    sums = f"<NbOfTxs>{len(lines)}</NbOfTxs><CtrlSum>{decimal_euros(total)}</CtrlSum>"
    head = (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09">\n<CstmrCdtTrfInitn>\n'
        f"<GrpHdr><MsgId>{run}</MsgId><CreDtTm>{at.astimezone(LOCAL).isoformat(timespec='seconds')}</CreDtTm>{sums}"
        f"<InitgPty><Nm>{payer.name}</Nm></InitgPty></GrpHdr>\n"
        f"<PmtInf><PmtInfId>{batch_id(run)}</PmtInfId><PmtMtd>TRF</PmtMtd><BtchBookg>true</BtchBookg>{sums}\n"
        f"<PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl></PmtTpInf><ReqdExctnDt><Dt>{execution_date}</Dt></ReqdExctnDt>\n"
        f"<Dbtr><Nm>{payer.name}</Nm></Dbtr><DbtrAcct><Id><IBAN>{payer.iban}</IBAN></Id></DbtrAcct>\n"
        f"<DbtrAgt><FinInstnId><BICFI>{payer.bic}</BICFI></FinInstnId></DbtrAgt><ChrgBr>SLEV</ChrgBr>\n"
    )
    return b"".join([head.encode(), *lines, b"</PmtInf>\n</CstmrCdtTrfInitn>\n</Document>\n"])
