"""MT940 as the Dutch banks write it."""

import logging
from datetime import date

import pytest
from hypothesis import given, settings

from domain.errors import LedgerError
from tests.imports.bank_samples import (
    BATCH,
    FIRST,
    OWN,
    PAYEE,
    SECOND,
    damage,
    damaged,
    entry,
    read,
    sample,
    statement,
)

RABOBANK = sample("mt940.sta")
ING = f"""{{1:F01INGBNL2ABXXX0000000000}}{{2:I940INGBNL2AXXXN}}{{4:
:20:P1
:25:{OWN}EUR
:28C:00000
:60F:D261219EUR15,00
:61:2612201220C115,00NRTIEREF//B1
/TRCD/00190/
:86:/RTRN/AC04//EREF/{SECOND[:12].lower()}
{SECOND[12:]}//CN
TP/{PAYEE}/TESTNL2A/Proef Noot///REMI/USTD//Storing 06
:30: uur/
:62F:C261220EUR100,00
:64:C261220EUR100,00
:86:/SUM/0/1/0,00/115,00/
-}}
"""
ABN_AMRO = f"""ABNANL2A
940
ABNANL2A
:20:ABN AMRO BANK NV
:25:999999
:28:35401/1
:60F:C261219EUR0,
:61:2612201220C115,N654NONREF
:86:/RTYP/SEPA OVERBOEKING RETOUR/RTRN/AC04/IBAN/{PAYEE[:9]}
{PAYEE[9:]}/BIC/TESTNL2A/NAME/Proef Noot/REMI/Storing/EREF/{SECOND}
:62F:C261220EUR115,
-
"""
BANKS = pytest.mark.parametrize("text", [RABOBANK, ING, ABN_AMRO], ids=["Rabobank", "ING", "ABN AMRO"])


def page(*lines, opening="F:C261220EUR0,", closing="F:C261220EUR0,"):
    return "\n".join([":20:P", f":25:{OWN}", ":28C:1", f":60{opening}", *lines, f":62{closing}", ""])


@BANKS
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\n"), ("cp1252", "\r\n"), ("utf-16", "\r")])
def test_a_return(text, encoding, line_end):
    [found] = read(text.replace("Noot", "Noët").replace("\n", line_end).encode(encoding)).entries
    assert (found.is_credit, found.is_return, found.cents, found.booked_on) == (True, True, 11500, date(2026, 12, 20))
    assert (found.reference, found.iban, found.code, found.mentions) == (SECOND, PAYEE, "AC04", (SECOND,))


def test_several_statements_with_their_headers():
    found = read(RABOBANK + ING + ING.replace("{4:\n", "{4:") + ABN_AMRO + RABOBANK.replace("EUR", "USD")).entries
    assert [each.cents for each in found] == [11500, 11500, 11500, 11500, None]


def test_the_id_is_that_of_camt_where_the_bank_gives_its_reference_and_else_tells_returns_apart():
    assert read(ING).entries[0].entry == read(statement(entry(reference="B1"))).entries[0].entry
    assert read(RABOBANK).entries[0].entry != read(RABOBANK.replace(SECOND, FIRST)).entries[0].entry


def test_reversal_marks_batches_and_direct_debits():
    text = page(
        *(":61:261220D345,NTRFPREF", f":86:/PREF/{BATCH}/NRTX/3"),
        *(":61:2612310102RD345,NTRFPREF", f":86:/PREF/{BATCH}"),
        ":61:261220RC5,NTRFNONREF",
        *(":61:261220C5,NTRFEREF", ":86:/RTRN/MD06/MARF/M1/EREF/NOTPROVIDED"),
    )
    found = read(text).entries
    assert [(each.is_credit, each.is_return, each.batch, each.reference) for each in found] == [
        (False, False, BATCH, None),
        (True, True, BATCH, None),
        (False, True, None, None),
        (True, False, None, None),
    ]
    assert found[1].booked_on == date(2027, 1, 2)


def test_a_statement_of_two_pages():
    first = page(":61:261220C5,NTRFNONREF", closing="M:C261220EUR5,")
    assert len(read(first + page(":61:261220D5,NTRFNONREF", opening="M:C261220EUR5,")).entries) == 2


REFUSED = {
    "line 9: the amounts do not add up": RABOBANK.replace("115,00N", "15,00N"),
    "do not add up": RABOBANK.replace(":61:", ":86:"),
    "line 6: field :61: can't be read": RABOBANK.replace(":61:261220", ":61:261320"),
    "field :61: can't be read": RABOBANK.replace(":61:261220C", ":61:Proef Noot"),
    "ends too soon": ING.removesuffix("-}\n"),
    "the file ends too soon": ABN_AMRO + "ABNANL2A\n940\n",
    ":25: can't stand here": RABOBANK + RABOBANK.replace(":20:", "20:"),
    "belongs to no statement": RABOBANK + FIRST,
    "last page is missing": page(closing="M:C261220EUR0,"),
    "a page before this one is missing": page(opening="M:C261220EUR0,"),
    "not in euros and cents": page(":61:261220C0,001NTRFNONREF"),
    "MT942": RABOBANK.replace(":60F:", ":34F:"),
    "line is too long": ":20:" + "a" * 20_000,
    "field is too long": RABOBANK.replace("Noot", "Noot\n" * 3000),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_statement_is_refused_without_telling_of_a_customer(cause, caplog, capsys):
    caplog.set_level(logging.DEBUG)
    with pytest.raises(LedgerError, match=f"^bank.*{cause}") as error:
        read(REFUSED[cause])
    assert "Noot" not in str(error.value) and not caplog.records and capsys.readouterr() == ("", "")


@BANKS
def test_a_statement_that_is_cut_off_anywhere_is_never_read_in_part(text):
    whole = read(text).entries
    for length in range(len(text)):
        try:
            found = read(text[:length]).entries
        except LedgerError:
            continue
        assert found == whole


@BANKS
@settings(max_examples=300)
@given(damage)
def test_a_damaged_statement_is_read_or_refused_cleanly(text, changes):
    try:
        found = read(damaged(text.encode(), changes)).entries
    except LedgerError as error:
        assert str(error).startswith("bank")
    else:
        assert [(each.is_credit, each.cents) for each in found] == [(True, 11500)]
