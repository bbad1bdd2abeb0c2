"""Holds a payment file of our own against the payments that it should make."""

import re
from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from infra.files import sepa, sepa_erasure

_HEAD = re.compile(
    r"<CreDtTm>(?P<at>[^<]*)<.*?<Dt>(?P<day>[^<]*)<.*?<Nm>(?P<name>[^<]*)<.*?<IBAN>(?P<iban>[^<]*)<"
    r".*?<BICFI>(?P<bic>[^<]*)<",
    re.DOTALL,
)
_TRANSFER = re.compile(r"<Cdtr><Nm>([^<]*)</Nm></Cdtr><CdtrAcct><Id>(?:<IBAN>([^<]*))?.*?<Ustrd>([^<]*)<")
ERASED = "", ""


class Expected(NamedTuple):
    reference: str
    cents: int
    # The name and the IBAN, or ERASED. None if they are no longer known, but may still be in the file.
    payee: tuple[str, str] | None


def pays_just(file: bytes, run: str, payments: Sequence[Expected]) -> bool:
    """It writes the file again. What the log does not hold is taken from the file: the payer, dates and remittances."""
    text = file.decode(errors="replace")
    head, lines = _HEAD.search(text[:2000]), _TRANSFER.findall(text)
    if head is None or len(lines) != len(payments):
        return False
    transfers, erased = [], set()
    for (reference, cents, payee), (name, iban, remittance) in zip(payments, lines, strict=True):
        name, iban = payee or (name, iban)
        transfers.append(sepa.Transfer(reference, name, iban, cents, remittance))
        if not iban:
            erased.add(reference)
    payer = sepa.Payer(head["name"], head["iban"], head["bic"])
    try:
        again = sepa.payment_file(
            run, datetime.fromisoformat(head["at"]), date.fromisoformat(head["day"]), payer, transfers
        )
    except (ValueError, OverflowError):
        return False
    return file == (sepa_erasure.without_payees(again, erased) if erased else again)
