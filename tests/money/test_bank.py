from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from consumers.bank.files import MAX_BANK_BYTES, read_bank_file
from domain.errors import LedgerError
from heatledger.demo.world import made_up_iban
from tests.support.events import connection, customer, outage
from tests.support.money import entry, statement, status_report

SHARED, OWN = made_up_iban(1), made_up_iban(3)


@pytest.fixture
def run(cli, payer):
    """Three payments of 115 euros. The first two went to the same account."""
    people = [customer(f"K-C{n}", iban=iban) for n, iban in enumerate([SHARED, SHARED, OWN], 1)]
    cli.ingest([connection(f"C{n}") for n in (1, 2, 3)], people, outage("A", "2025-01-14 06:00", 24))
    return cli.json("pay", "--output", "run.xml")["run"]


def answer(cli, xml, *options):
    Path("bank.xml").write_text(xml)
    return cli.json("import", "bank", "bank.xml", *options)


def states(cli):
    return [line["hold"] or line["state"] for line in cli.json("balances")]


@pytest.mark.parametrize(
    ("statuses", "rejected", "expected"),
    [
        ({"file": "RJCT"}, [], ["open", "open", "open"]),
        ({"batch": "RJCT"}, [], ["open", "open", "open"]),
        ({"file": "PART", "batch": "PART"}, [3], ["paid", "paid", "returned"]),
        ({"batch": "RJCT"}, [3], ["open", "open", "returned"]),
        ({"file": "ACCP", "batch": "ACCP"}, [], ["paid", "paid", "paid"]),
    ],
)
def test_a_rejection_reopens_its_balances_and_only_a_single_one_is_held(cli, run, statuses, rejected, expected):
    xml = status_report(run, rejected=[f"{run}-{n:06}" for n in rejected], **statuses)
    answer(cli, xml, "--dry-run")
    assert states(cli) == ["paid"] * 3
    assert answer(cli, xml)["reopened"] == 3 - expected.count("paid")
    assert states(cli) == expected
    cli("pay", "--output", "second.xml")
    head = cli.json("verify")["head"]
    assert answer(cli, xml)["recorded"] == 0 and cli.json("verify")["head"] == head


def test_a_file_rejected_as_a_duplicate_is_not_paid_again(cli, run):
    assert answer(cli, status_report(run, file="RJCT", code="DU01"))["in_doubt"] == 3
    assert states(cli) == ["paid"] * 3


def test_a_return_holds_every_balance_of_that_iban_until_it_is_released(cli, run):
    assert answer(cli, statement(entry("115.00", reference=f"{run}-000001")))["reopened_cents"] == 11500
    cli.ingest(outage("B", "2025-03-01 06:00", 9))
    assert states(cli) == ["returned", "returned", "open"]
    cli("release", "C1", "--reason", "The account is open again")
    assert cli.json("pay", "--output", "second.xml")["amount_cents"] == 11500 + 2 * 3500


def test_a_return_without_a_reference_is_matched_where_account_and_amount_are_unique(cli, run):
    xml = statement(entry("115.00", iban=OWN), entry("115.00", iban=SHARED, bank_reference="B2"))
    result = answer(cli, xml)
    assert (result["reopened"], result["listed"], states(cli)) == (1, 1, ["paid", "paid", "returned"])
    [listed] = cli.json("returns")
    assert (listed["why"], listed["iban"], len(listed["candidates"])) == ("several-payments", SHARED, 2)
    cli("returns", "match", listed["entry"], listed["candidates"][1])
    assert (states(cli), cli.json("returns"), answer(cli, xml)["duplicates"]) == (
        ["paid", "returned", "returned"],
        [],
        2,
    )


def test_a_return_told_twice_never_undoes_the_payment_that_replaced_it(cli, run):
    answer(cli, statement(entry("115.00", iban=OWN), kind="054"))
    cli("release", "C3", "--reason", "Try again")
    cli("pay", "--output", "second.xml")
    assert answer(cli, statement(entry("115.00", iban=OWN)))["duplicates"] == 1
    assert answer(cli, statement(entry("115.00", iban=OWN, bank_reference="other")))["listed"] == 1
    cli("returns", "dismiss", cli.json("returns")[0]["entry"], "--reason", "Told before")
    assert (states(cli), cli.json("returns")) == (["paid"] * 3, [])


def test_the_reason_for_dismissing_a_return_is_erased_with_the_holder_of_its_account(cli, run):
    answer(cli, statement(entry("80.00", iban=OWN)))
    cli("returns", "dismiss", cli.json("returns")[0]["entry"], "--reason", "Her rent")
    assert "Her rent" not in cli("export", "--for-audit").out
    assert "Her rent" in [each["text"] for each in cli.json("personal-data", "K-C3")["texts"]]
    cli("erase", "K-C3")
    assert "Her rent" not in cli("export").out


def test_entries_that_are_not_ours_are_passed_over_and_counted(cli, run):
    ours = f"{run}-000003"
    entries = [
        entry("115.00", iban=OWN, returned=False),
        entry("115.00", reference="INVOICE-6", direction="DBIT"),
        entry("115.00", iban=OWN, status="PDNG"),
        entry("80.00", iban=OWN, reference="INVOICE-7"),
    ]
    assert (
        answer(cli, statement(*entries))["passed_over"],
        answer(cli, status_report("X", file="RJCT"))["passed_over"],
    ) == (4, 1)
    assert answer(cli, statement(entry("110.00", reference=ours)))["listed"] == 1
    assert states(cli) == ["paid"] * 3


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ('<!DOCTYPE d [<!ENTITY a "aaaa">]><Document>&a;</Document>', "DTD or entities"),
        ("<!DOCTYPE Document><Document/>", "DTD or entities"),
        ("<Document>\n<open>", "line 2: not valid XML"),
        ("", "not valid XML"),
        ("<Document><CstmrCdtTrfInitn/></Document>", "this is a payment file"),
        ("<Document><Other/></Document>", "no pain.002"),
        ("<a>" * 100_000, "nested too deeply"),
        (statement(entry("1,50")), "entry 1: the amount '1,50'"),
        (statement(entry("1.505")), "not in euros and cents"),
        (" " * (MAX_BANK_BYTES + 1), "50 MiB at most"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_bank_file_is_refused_with_its_cause(sqlite_cli, xml, cause):
    Path("bank.xml").write_text(xml)
    error = sqlite_cli("import", "bank", "bank.xml", code=1).err
    assert error.startswith("error: bank.xml") and cause in error


@settings(max_examples=300)
@given(
    st.sampled_from([statement(entry("115.00", iban=OWN)), status_report("R", batch="PART", rejected=["P"])]), st.data()
)
def test_a_damaged_bank_file_is_read_or_refused_cleanly(xml, data):
    start = data.draw(st.integers(0, len(xml)))
    raw = (
        xml[:start].encode() + data.draw(st.binary(max_size=4)) + xml[start + data.draw(st.integers(0, 12)) :].encode()
    )
    try:
        read = read_bank_file(raw, "bank.xml")
    except LedgerError as error:
        assert str(error).startswith("bank.xml")
    else:
        assert len(read.entries) + len(read.reports) <= 1


def test_a_run_that_the_bank_has_accepted_can_not_be_cancelled(cli, run):
    assert [answer(cli, status_report(run, file="ACSC"))["accepted"] for _ in range(2)] == [1, 0]
    assert "the bank has paid" in cli("runs", "cancel", run, "--reason", "Oops", code=1).err


def test_an_acceptance_of_a_cancelled_run_warns_of_paying_twice(cli, run):
    cli("runs", "cancel", run, "--reason", "Oops")
    Path("bank.xml").write_text(status_report(run, batch="ACCP"))
    assert "check for double payments" in cli("import", "bank", "bank.xml").err


def test_a_report_that_contradicts_itself_reopens_nothing(cli, run):
    xml = status_report(run, batch="RJCT", rejected=[f"{run}-000001"]).replace("<TxSts>RJCT", "<TxSts>ACSC")
    for contradictory in xml, status_report(run, file="RJCT", batch="ACCP"):
        assert answer(cli, contradictory)["in_doubt"] == 3
    assert states(cli) == ["paid"] * 3


def test_a_return_of_another_amount_is_matched_only_on_purpose(cli, run):
    answer(cli, statement(entry("105.00", reference=f"{run}-000003")))
    matching = "returns", "match", cli.json("returns")[0]["entry"], f"{run}-000003"
    assert "€ 105.00 came back, but" in cli(*matching, code=1).err
    cli(*matching, "--despite-amount")
    assert states(cli) == ["paid", "paid", "returned"]
