"""Our own payment files, read back."""

import io
from datetime import UTC, date, datetime

import pytest
from hypothesis import given, settings

from application.records import write_csv
from consumers.bank.billing_files import COLUMNS
from consumers.bank.payment_files import read_payment_file
from domain.errors import LedgerError
from domain.payments.runs.sent_run import SentRun, SentTransfer
from infra.files import sepa, sepa_erasure
from tests.imports.bank_samples import BATCH, FIRST, OWN, PAYEE, RUN, SECOND, damage, damaged, sample

DAY, EAN = date(2026, 12, 20), "871699990000000019"
SEPA = sepa.payment_file(
    RUN,
    datetime(2026, 12, 20, 12, tzinfo=UTC),
    DAY,
    sepa.Payer("Warmte", OWN, "TESTNL2A"),
    [sepa.Transfer(FIRST, "Aap", PAYEE, 11500, "Storing"), sepa.Transfer(SECOND, "Noot", PAYEE, 3550, "")],
)


def billing_file():
    rows = [
        (RUN, FIRST, DAY, EAN, "-K1", 11500, 0, "115.00", ["outage:S1", "claim:C1"], "Storing, één"),
        (RUN, SECOND, DAY, "A2", "'t Hof", 3500, 50, "35.50", [], "=rente"),
    ]
    out = io.StringIO()
    write_csv([dict(zip(COLUMNS, row, strict=True)) for row in rows], COLUMNS, out)
    return out.getvalue().encode("utf-8-sig")


BILLING = billing_file()
FROM_EXCEL = (
    f"{';'.join(COLUMNS)}\r\n"
    f'{RUN};{FIRST};20-12-2026;{EAN};\'-K1;11500;0;115;"outage:S1; claim:C1";Storing, één\r\n'
    f"{RUN};{SECOND};20-12-2026;A2;'t Hof;3500;50;35,5;;'=rente\r\n;;;;;;;;;;\r\n"
).encode("cp1252")


def test_a_file_for_the_bank():
    transfers = [
        SentTransfer(reference=FIRST, cents=11500, remittance="Storing", iban=PAYEE),
        SentTransfer(reference=SECOND, cents=3550, iban=PAYEE),
    ]
    expected = SentRun(run=RUN, by="bank", execution_date=DAY, transfers=transfers, content=SEPA)
    assert read_payment_file(SEPA, "run") == expected


@pytest.mark.parametrize("content", [BILLING, FROM_EXCEL], ids=["as written", "from Excel"])
def test_a_file_for_billing(content):
    transfers = [
        SentTransfer(
            reference=FIRST,
            cents=11500,
            remittance="Storing, één",
            connection=EAN,
            customer="-K1",
            interest_cents=0,
            paid_for=("outage:S1", "claim:C1"),
        ),
        SentTransfer(
            reference=SECOND, cents=3550, remittance="=rente", connection="A2", customer="'t Hof", interest_cents=50
        ),
    ]
    expected = SentRun(run=RUN, by="billing", execution_date=DAY, transfers=transfers, content=content)
    assert read_payment_file(content, "run") == expected


@pytest.mark.parametrize("written", [b"2-1-2026", b"1/2/2026", b"02.01.26"])
def test_the_id_of_the_run_settles_the_order_of_day_and_month(written):
    content = FROM_EXCEL.replace(b"R20261220", b"R20260102").replace(b"20-12-2026", written)
    assert read_payment_file(content, "run").execution_date == date(2026, 1, 2)


def changed(content, old, new):
    return content.replace(old.encode(), new.encode())


REFUSED = {
    "not the id of a run": changed(SEPA, RUN, "OTHER"),
    "one batch": changed(SEPA, BATCH, "B"),
    "not the id of a payment of run": changed(SEPA, SECOND, "R20261220-FFFFFFFF-000002"),
    "not the id of a payment": changed(BILLING, SECOND, BATCH),
    "twice": changed(SEPA, SECOND, FIRST),
    "not its count": changed(SEPA, "<NbOfTxs>2", "<NbOfTxs>3"),
    "not its control sum": changed(SEPA, "35.50", "35.51"),
    "transfer 2: its payee was erased": sepa_erasure.without_payees(SEPA, [SECOND]),
    "no payment file .pain.001": sample("no-funds.xml").encode(),
    "no payment file: neither": sample("statement.csv").encode(),
    "000002 is missing": changed(BILLING, SECOND, f"{RUN}-000003"),
    "line 3: its run": changed(BILLING, f"{RUN},{SECOND}", f"R20261220-FFFFFFFF,{SECOND}"),
    "line 3: .* do not add up": changed(BILLING, "35.50", "35.00"),
    "line 2: a spreadsheet has rounded the connection": changed(FROM_EXCEL, EAN, "8,717E+17"),
    "line 3: it has 8 cells": BILLING.rpartition(b",,")[0],
    "can't be read for sure": changed(FROM_EXCEL, "20-12-2026", "1-2-2027"),
    "holds no payments": BILLING.splitlines()[0],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_with_its_cause(cause):
    with pytest.raises(LedgerError, match=f"^run.*{cause}"):
        read_payment_file(REFUSED[cause], "run")


@pytest.mark.parametrize("content", [SEPA, BILLING], ids=["bank", "billing"])
@settings(max_examples=300)
@given(damage)
def test_a_damaged_file_is_read_or_refused_cleanly(content, changes):
    try:
        sent = read_payment_file(damaged(content, changes), "run")
    except LedgerError as error:
        assert str(error).startswith("run")
    else:
        assert [transfer.cents for transfer in sent.transfers] == [11500, 3550]
