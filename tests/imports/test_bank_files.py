"""The bank's XML files and zips, and what is refused for what it is."""

import io
import zipfile
from datetime import UTC, date, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from consumers.bank.files import MAX_BANK_BYTES
from domain.errors import LedgerError
from domain.payments.bank.bank_answer import BankEntry, Status
from tests.imports.bank_samples import (
    BATCH,
    FIRST,
    PAYEE,
    RUN,
    SECOND,
    amount,
    damage,
    damaged,
    entry,
    read,
    sample,
    statement,
    tag,
)
from tests.imports.support import zipped


def detail(*content, reference=None):
    return tag("TxDtls", tag("Refs/EndToEndId", reference) if reference else "", *content)


def batch_of(size):
    return tag("Btch", tag("PmtInfId", BATCH.lower()), tag("NbOfTxs", str(size)))


def entries(*content, **options):
    return read(statement(*content, **options)).entries


def statuses(content):
    [report] = read(content).reports
    return report.statuses


def test_a_report_gives_every_status_in_order_also_if_it_contradicts_itself():
    [report] = read(sample("unsigned-2.xml").replace(RUN, RUN.lower())).reports
    assert (report.message, report.at) == (RUN, datetime(2026, 12, 20, 11, tzinfo=UTC))
    assert [(each.level, each.status, each.reference) for each in report.statuses] == [
        ("file", "ACTC", None),
        ("batch", "RJCT", BATCH),
        *[("payment", "ACWC", f"{RUN}-00000{number}") for number in (1, 2, 3)],
    ]


@pytest.mark.parametrize(
    ("written", "at"), [("2026-12-20T12:00:00.0Z", datetime(2026, 12, 20, 12, tzinfo=UTC)), ("", None)]
)
def test_the_time_of_a_report(written, at):
    assert read(sample("no-funds.xml").replace("2026-12-20T12:00:00", written)).reports[0].at == at


def test_of_several_reasons_a_duplicate_comes_first():
    more = sample("no-funds.xml").replace("</TxInfAndSts>", tag("StsRsnInf/Rsn/Cd", "am05") + "</TxInfAndSts>", 1)
    assert [each.code for each in statuses(more)] == [None, None, "AM05", "AM04", "AM04"]


@pytest.mark.parametrize("placeholder", ["NOTPROVIDED", "", "Not provided", "N/A"])
def test_a_payment_without_a_reference_keeps_the_id_of_release_1_0(placeholder):
    original = tag("OrgnlTxRef", tag("Amt/InstdAmt", "115.00"), tag("CdtrAcct/Id/IBAN", PAYEE))
    report = sample("no-funds.xml").replace(f"{SECOND}</OrgnlEndToEndId>", f"{placeholder}</OrgnlEndToEndId>{original}")
    assert statuses(report)[3] == Status(
        level="payment", status="RJCT", code="AM04", cents=11500, iban=PAYEE, entry="E9399ED864469"
    )


@pytest.mark.parametrize(
    ("after", "counted", "shown", "expected"),
    [
        ("</GrpSts>", 1, 0, ["PART", "ACTC"]),
        ("</PmtInfSts>", 1, 0, ["ACTC", "PART"]),
        ("</PmtInfSts>", 2, 1, ["ACTC", "PART"]),
        ("</PmtInfSts>", 1, 1, ["ACTC", "ACTC"]),
        ("</GrpSts>", 0, 0, ["ACTC", "ACTC"]),
    ],
)
def test_rejections_that_are_only_counted_make_a_level_partly_accepted(after, counted, shown, expected):
    tally = tag("NbOfTxsPerSts", tag("DtldNbOfTxs", str(counted)), tag("DtldSts", "RJCT"))
    report = sample("unsigned-1.xml").replace(after, after + tally).replace("<TxSts>ACTC", "<TxSts>RJCT", shown)
    assert [each.status for each in statuses(report)[:2]] == expected


def test_a_report_of_version_2_has_its_payments_outside_a_batch():
    payment = tag("OrgnlEndToEndId", FIRST), tag("TxSts", "RJCT"), tag("StsRsnInf/StsRsn/Cd", "AC01")
    report = tag("Document/pain.002.001.02", tag("OrgnlGrpInfAndSts/OrgnlMsgId", RUN), tag("TxInfAndSts", *payment))
    assert statuses(report)[1:] == [Status(level="payment", status="RJCT", code="AC01", reference=FIRST)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_return_is_the_same_in_every_kind_of_statement(encoding):
    [first], [second] = (
        read(sample(name).replace("UTF-8", encoding[:6].rstrip("-")).encode(encoding)).entries
        for name in ("camt052.xml", "padded-amount.xml")
    )
    assert first == second
    assert first == BankEntry(
        entry=first.entry,
        is_credit=True,
        cents=11500,
        booked_on=date(2026, 12, 20),
        is_return=True,
        reference=SECOND,
        code="AC04",
        mentions=(SECOND,),
    )


def test_a_reversed_batch_and_a_reversal_as_a_debit():
    [batch], [debit] = read(sample("batch-reversed.xml")).entries, read(sample("reversal-as-debit.xml")).entries
    assert (batch.batch, batch.reference, batch.cents, batch.mentions) == (BATCH, None, 34500, (RUN, BATCH))
    assert (batch.is_credit, batch.is_return, debit.is_credit, debit.is_return) == (True, True, False, True)


def test_a_returned_direct_debit_is_no_return_of_a_transfer():
    assert not entries(entry(detail("<RtrInf/>", tag("Refs/MndtId", "M"))))[0].is_return


def test_nothing_is_dropped_and_booked_credits_keep_the_ids_of_release_1_0():
    several = (
        detail(amount("15.00")),
        detail(amount("15.00"), tag("CdtDbtInd", "DBIT")),
        detail(),
        detail(amount("1", "USD")),
    )
    found = entries(
        entry(direction="DBIT"), entry(status="PDNG"), entry(currency="USD"), entry(), entry(), entry(*several)
    )
    assert [(each.is_credit, each.is_booked, each.cents) for each in found] == [
        (False, True, 11500),
        (True, False, 11500),
        (True, True, None),
        (True, True, 11500),
        (True, True, 11500),
        (True, True, 1500),
        (False, True, 1500),
        (True, True, None),
        (True, True, None),
    ]
    pinned = ["E6CA4D0969FBE", "EB4C19E62CAC5", "EBCA57D4A226F", "E70F29B68E538", "EB0269F9122B1"]
    assert [found[number].entry for number in (3, 4, 5, 7, 8)] == pinned
    assert len({each.entry for each in found}) == 9 and not any(each.former_entry for each in found)


def test_two_returns_of_one_day_without_a_bank_reference_are_told_apart():
    [first], [second] = (read(sample(f"same-day-{number}.xml")).entries for number in (1, 2))
    assert first.entry != second.entry and first.former_entry == second.former_entry == "E67E03CF0F75B"
    assert entries(entry(reference=""))[0].former_entry == "ED1907C8CD78C"


@pytest.mark.parametrize("placeholder", ["", "NONREF", "NOTPROVIDED", "not provided", "N/A", "0000", "-"])
def test_a_placeholder_is_no_bank_reference(placeholder):
    ids = [entries(entry(reference=placeholder), message=message)[0].entry for message in ("M1", "M2", "M1")]
    assert ids[0] == ids[2] != ids[1]


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (detail(reference=FIRST), [(FIRST, None), (None, 34500)]),
        (detail(amount("115.00"), reference=FIRST), [(FIRST, 11500), (None, 23000)]),
        (detail(amount("345.00"), reference=FIRST), [(FIRST, 34500)]),
        (detail(tag("Refs/MsgId", RUN)), [(None, 34500)]),
    ],
    ids=["no amount", "a part", "all", "about the batch"],
)
def test_one_transaction_of_a_batch_does_not_get_the_total_and_the_rest_is_kept(shown, expected):
    found = entries(entry(batch_of(3), shown, euros="345.00"))
    assert [(each.reference, each.cents) for each in found] == expected
    assert {each.batch for each in found} == {BATCH}


@pytest.mark.parametrize(
    "lines", [[f"retour {FIRST.lower()} 115 euro"], [f"{FIRST[:7]}\n  {FIRST[7:]}"], [FIRST[:21], FIRST[21:], "115"]]
)
def test_our_id_is_found_however_it_is_written(lines):
    text = tag("RmtInf", *(tag("Ustrd", line) for line in lines))
    found = entries(entry(detail(text), detail(), more=tag("AddtlNtryInf", BATCH)))
    assert [each.mentions for each in found] == [(FIRST, BATCH), (BATCH,)]


def test_a_zip_gives_what_its_files_give():
    files = {f"december/{name}": sample(name) for name in ("no-funds.xml", "camt052.xml", "mt940.sta")}
    answer = read(zipped({"december/": "", "__MACOSX/._camt052.xml": "\0", **files}))
    assert answer.reports == read(sample("no-funds.xml")).reports
    assert answer.entries == read(sample("camt052.xml")).entries + read(sample("mt940.sta")).entries


def packed_with_bzip2():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("a.xml", sample("camt052.xml"))
    return out.getvalue()


LONG = 2 << 20
REFUSED = {
    "DTD or entities": lambda: '<!DOCTYPE d [<!ENTITY a "aaaa">]><Document>&a;</Document>',
    "line 2: not valid XML": lambda: "<Document>\n<open>",
    "not valid XML: no element": lambda: "",
    "encoding can't be read": lambda: '<?xml version="1.0" encoding="nonsense"?><a/>',
    "no pain.002, camt.053 or camt.054": lambda: "<Document/>",
    "payment file .* `heatledger runs adopt`": lambda: "<Document><CstmrCdtTrfInitn/></Document>",
    "nested too deeply": lambda: "<a>" * 100_000,
    "50 MiB at most": lambda: " " * (MAX_BANK_BYTES + 1),
    "a tag, .* over 1 MiB": lambda: "<" + "a" * LONG + "/>",
    "over 1 MiB long": lambda: '<a b="' + ">" * LONG + '"/>',
    "comment is over 1 MiB": lambda: "<a><!--" + "<b/>" * LONG + "--></a>",
    "entry 1: the amount '1,50'": lambda: statement(entry(euros="1,50")),
    "not in euros and cents": lambda: statement(entry(euros="1.505")),
    "neither credit nor debit": lambda: statement(entry(direction="")),
    "time of the report": lambda: sample("no-funds.xml").replace("T12:00:00", ""),
    "CSV is not read; .* camt.053 or MT940": lambda: sample("statement.csv"),
    "PDF is not read; .* camt.053 or MT940": lambda: "%PDF-1.7",
    "workbook is not read; .* camt.053 or MT940": lambda: zipped({"[Content_Types].xml": ""}),
    "workbook is not read": lambda: b"\xd0\xcf\x11\xe0",
    "'b.csv': .* CSV": lambda: zipped({"a.xml": sample("camt052.xml"), "b.csv": sample("statement.csv")}),
    "'a.zip': .* inside a zip": lambda: zipped({"a.zip": zipped({"a.xml": sample("camt052.xml")})}),
    "holds no files": lambda: zipped({}),
    "2000 files at most": lambda: zipped(dict.fromkeys(map(str, range(2001)), "")),
    "unpacks to more than 50 MiB": lambda: zipped(dict.fromkeys("ab", bytes(26 << 20))),
    "zip is damaged": lambda: zipped({"a.xml": sample("camt052.xml")})[:-30],
    "unusual way": packed_with_bzip2,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_with_its_cause(cause):
    with pytest.raises(LedgerError, match=f"^bank.*{cause}"):
        read(REFUSED[cause]())


@pytest.mark.parametrize("name", ["no-funds.xml", "camt052.xml", "batch-reversed.xml", "same-day-1.xml"])
@settings(max_examples=300)
@given(damage, st.booleans())
def test_a_damaged_file_or_zip_is_read_or_refused_cleanly(name, changes, in_zip):
    content = zipped({zipfile.ZipInfo(name): sample(name)}) if in_zip else sample(name).encode()
    try:
        answer = read(damaged(content, changes))
    except LedgerError as error:
        assert str(error).startswith("bank")
    else:
        assert len(answer.reports) + len(answer.entries) == 1
