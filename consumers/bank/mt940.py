"""MT940 statements, with the code words that ING, Rabobank and ABN AMRO put in field :86:."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from mt940 import models, tags

from consumers.bank import references
from consumers.bank.entry_ids import EntryIds
from consumers.bank.mt940_fields import CUT_OFF, Field, statements
from domain.errors import LedgerError, Message
from domain.payments.accounts import iban
from domain.payments.bank.bank_answer import BankEntry

# This form of :61: takes a reference of any length; some banks put an IBAN there.
_TRANSACTION, _BALANCE = tags.StatementGLS(), tags.OpeningBalance()
_NO_CONTEXT = models.Transactions()
_CODE_WORD = re.compile(
    "/(ACCW|ADDR|BBAN|BENM|BIC|CDTRREF|CDTRREFTP|CHGS|CNTP|CREF|CSID|EREF|EXCH|IBAN|ID|IREF|ISDT|MARF|NAME|NRTX|OCMT"
    "|ORDP|PREF|PURP|REMI|RTRN|RTYP|SVCL|SWOC|SWOD|TRCD|TRTP|ULTB|ULTC|ULTD)(?=/)",
    re.IGNORECASE | re.ASCII,
)
_IBAN = re.compile("[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}")


class _Balance(NamedTuple):
    currency: str
    amount: Decimal


def read_mt940(text: str, name: str) -> list[BankEntry]:
    entries: list[BankEntry] = []
    ids: dict[str, EntryIds] = {}
    # By account: the closing balance of a page that says that another follows.
    carried: dict[str, _Balance] = {}
    for fields in statements(text, name):
        by_tag = {field.tag[:2]: field for field in fields}
        account, first, last = _own_account(by_tag["25"]), by_tag["60"], by_tag["62"]
        opening, closing = _balance(first, name), _balance(last, name)
        before = carried.pop(account, None)
        if before != opening and (before or first.tag == "60M"):
            raise LedgerError(
                Message(
                    "bank-line",
                    f"{name}, line {first.line}: a page before this one is missing: {CUT_OFF}",
                    line=first.line,
                )
            )
        if last.tag == "62M":
            carried[account] = closing
        page = tuple(by_tag[tag].value for tag in ("20", "28", "60") if tag in by_tag)
        amount, of_account = opening.amount, ids.setdefault(account, EntryIds(account))
        for number, (field, details) in enumerate(_transactions(fields), 1):
            line = _decoded(_TRANSACTION, field, name)
            entry = _entry(line, field, details, _cents(line, opening.currency, field, name), account)
            amount += abs(line["amount"].amount) * (1 if entry.is_credit else -1)
            reference, credit_id = (line["bank_reference"] or "").strip(), None
            # Where the bank gives the same reference as in camt, the id is the same too.
            if entry.is_credit and entry.cents is not None and not references.is_placeholder(reference):
                credit_id = of_account.of_credit(entry, entry.cents, reference)
            entries.append(of_account.named(entry, reference, (*page, number), credit_id))
        if (opening.currency, amount) != closing:
            raise LedgerError(
                Message(
                    "bank-line",
                    f"{name}, line {last.line}: the amounts do not add up to this balance: {CUT_OFF}",
                    line=last.line,
                )
            )
    if carried:
        raise LedgerError(
            Message("bank-incomplete", f"{name}: the last page is missing (:62M: says that one follows): {CUT_OFF}")
        )
    return entries


def _decoded(tag: tags.Tag, field: Field, name: str) -> dict[str, Any]:
    # Not `tag.parse`, which logs the field and quotes it in its errors.
    try:
        if found := tag.re.fullmatch(field.value):
            return tag(_NO_CONTEXT, found.groupdict())
    except (ValueError, ArithmeticError):
        pass
    raise LedgerError(
        Message(
            "bank-line", f"{name}, line {field.line}: field :{field.tag}: can't be read: {CUT_OFF}", line=field.line
        )
    )


def _balance(field: Field, name: str) -> _Balance:
    balance = _decoded(_BALANCE, field, name)[_BALANCE.slug]
    sign = -1 if balance.status.upper() == "D" else 1
    return _Balance(balance.amount.currency.upper(), sign * abs(balance.amount.amount))


def _own_account(field: Field) -> str:
    """Without the bank's code before it, or the currency behind it."""
    return iban.compact(field.value.partition("\n")[0].rpartition("/")[2]).removesuffix("EUR")


def _transactions(fields: list[Field]) -> list[tuple[Field, list[str]]]:
    """Each :61: with the lines of text that follow it. Text after the closing balance is the statement's own."""
    found: list[tuple[Field, list[str]]] = []
    for field in fields:
        if field.tag.startswith("62"):
            break
        if field.tag == "61":
            found.append((field, []))
        elif field.is_text and found:
            found[-1][1].extend(field.value.split("\n"))
    return found


def _cents(line: dict[str, Any], currency: str, field: Field, name: str) -> int | None:
    if currency != "EUR":
        return None
    cents = abs(line["amount"].amount) * 100
    if cents % 1:
        raise LedgerError(
            Message("bank-line", f"{name}, line {field.line}: the amount is not in euros and cents", line=field.line)
        )
    return int(cents)


def _entry(line: dict[str, Any], field: Field, details: list[str], cents: int | None, own_account: str) -> BankEntry:
    """Without its id."""
    words = dict(reversed(list(_code_words("".join(details)))))
    mark, kind, booked_on = line["status"].upper(), (line["id"] or "").upper(), line.get("entry_date", line["date"])
    is_marked = mark.startswith("R") or kind == "NRTI" or "RTRN" in words or "RTYP" in words
    is_direct_debit = kind == "NDDT" or references.usable(words.get("MARF"), words.get("CSID"))
    stated = words.get("CNTP"), words.get("IBAN"), line["extra_details"], words.get("ACCW"), line["customer_reference"]
    accounts = (iban.compact(re.split("[/,]", each)[0]) for each in stated if each)
    return BankEntry(
        entry="",
        # RD takes back a debit, so money comes in.
        is_credit=mark in ("C", "RD"),
        cents=cents,
        booked_on=date(booked_on.year, booked_on.month, booked_on.day),
        is_return=is_marked and not is_direct_debit,
        reference=references.usable(words.get("EREF")),
        batch=references.usable(words.get("PREF")),
        iban=next((each for each in accounts if each != own_account and _is_iban(each)), None),
        code=words.get("RTRN", "").partition("/")[0].upper()[:35] or None,
        mentions=references.mentions(field.value, *details),
    )


def _is_iban(text: str) -> bool:
    return bool(_IBAN.fullmatch(text)) and iban.is_valid(text)


def _code_words(text: str) -> Iterator[tuple[str, str]]:
    pieces = _CODE_WORD.split(text)
    for word, value in zip(pieces[1::2], pieces[2::2], strict=True):
        yield word.upper(), value[1:].rstrip("/ ").lstrip()
