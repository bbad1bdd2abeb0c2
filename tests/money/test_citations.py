"""Letters, explanations and amounts keep to what the cited texts say."""

from pathlib import Path

import pytest

from domain.rules.rulebook import text_of
from infra.files.rulebook_files import load_rulebooks
from tests.support.claims import FLUVIUS, FOUR, HEZELAER, NIEUW, decided, submitted
from tests.support.events import connection, customer, outage

START = "2025-01-14 06:00"


def plain(result):
    return " ".join(result.out.split())


def letter(cli, rulebook, start=START, **fault):
    cli.ingest(connection(rulebook=rulebook), customer(language="en"), outage("A", start, 24, **fault))
    return plain(cli("letters", "A"))


@pytest.fixture
def own_rulebook(sqlite_cli, monkeypatch):
    def write(extends, version):
        Path("own.yaml").write_text(f"id: own\ntitle: Made-up terms\nextends: {extends}\nversions:\n  - {version}\n")
        monkeypatch.setenv("HEATLEDGER_RULEBOOKS", ".")
        return "own"

    return write


@pytest.mark.parametrize(("day", "article"), [("2019-06-30", "art. 3 lid 2;"), ("2019-07-01", "art. 3b;")])
def test_the_dispute_rule_is_that_of_the_day(sqlite_cli, day, article):
    text = letter(sqlite_cli, "nl-warmtewet", f"{day} 06:00")
    assert f"Warmtewet {article} art. 12 lid 2 (vergunninghouders)" in text and "or the court." in text


@pytest.mark.parametrize(
    ("rulebook", "words"),
    [
        ("boex-2014", "the Huurcommissie or the court. Is it a matter for the Huurcommissie? Then you cannot"),
        ("boex-2014-owners", "(degeschillencommissie.nl) or the court. Kind regards"),
        (FOUR, "or the court. Do you choose the Geschillencommissie? Then do that within 12 months"),
        (HEZELAER, "or the court. Do you choose the Geschillencommissie?"),
    ],
)
def test_a_letter_names_the_court_and_the_limits_of_the_committee(sqlite_cli, rulebook, words):
    assert words in letter(sqlite_cli, rulebook)


def test_a_power_failure_is_given_as_a_reading_of_the_statute(sqlite_cli):
    text = letter(sqlite_cli, "nl-warmtewet", cause="utility-failure")
    assert "We see a power or gas failure as such a case. The rules themselves do not say that." in text
    assert "they do name: extreme situation. (Warmtewet art. 3a lid 2 sub a)" in text


@pytest.mark.parametrize(
    ("rulebook", "day", "fault", "is_reading"),
    [
        ("nl-warmtewet", "2018-01-14", {"location": "indoor"}, True),
        ("nl-warmtewet", "2025-01-14", {"location": "indoor"}, False),
        ("nl-grid-electricity", "2025-01-14", {"cause": "agreed"}, True),
        ("boex-2014", "2025-01-14", {"cause": "customer-fault"}, True),
        ("boex-2014", "2025-01-14", {"cause": "utility-failure"}, False),
    ],
)
def test_only_what_the_rules_do_not_name_is_a_reading(sqlite_cli, rulebook, day, fault, is_reading):
    text = letter(sqlite_cli, rulebook, f"{day} 06:00", **fault)
    assert ("As we read the rules" in text, "The rules do not name" in text) == (is_reading, is_reading)


def test_terms_that_name_a_power_failure_themselves_inherit_no_reading(sqlite_cli, own_rulebook):
    own = own_rulebook("nl-warmtewet", "exempt: {causes: {utility-failure: Art. 9}}")
    assert "is exempt: power or gas failure. (Art. 9)" in letter(sqlite_cli, own, cause="utility-failure")


@pytest.mark.parametrize(("rulebook", "short"), [("boex-2014", 0), ("boex-2014-owners", 11500)])
def test_the_statute_stays_the_floor_for_owner_occupiers(sqlite_cli, rulebook, short):
    sqlite_cli.ingest(connection(rulebook=rulebook), outage("A", "2025-07-14 06:00", 24))
    [row] = sqlite_cli.json("entitlements")
    assert (row["reason"], row["below_floor_cents"]) == ("out-of-season", short)


@pytest.mark.parametrize(
    ("rulebook", "head", "words"),
    [
        (FLUVIUS, "property", "only with negligence, a serious fault, intent or fraud"),
        (FOUR, "business", "only with intent or deliberate recklessness"),
        (NIEUW, "prevention", "only with intent or deliberate recklessness"),
        (HEZELAER, "business", "only with intent or gross fault"),
    ],
)
def test_a_refusal_names_the_fault_that_these_terms_need(sqlite_cli, rulebook, head, words):
    sqlite_cli.ingest(connection(rulebook=rulebook), submitted(**{head: 100}), decided())
    assert words in plain(sqlite_cli("explain", "--claim", "L1", "--language", "en"))


@pytest.mark.parametrize(
    ("rulebook", "discovered_on", "flags"),
    [
        (FOUR, "2025-02-19", []),
        (FOUR, "2025-02-18", ["filed-late", "no-committee"]),
        (FOUR, None, ["filed-late", "no-committee"]),
        (FOUR, "2052-02-19", ["discovered-after-claim", "filed-late", "no-committee"]),
        (FLUVIUS, "2025-04-08", []),
        (FLUVIUS, "2025-04-07", ["filed-late"]),
        (NIEUW, "2025-04-15", ["filed-late", "forfeited"]),
    ],
)
def test_some_terms_count_from_discovery(sqlite_cli, rulebook, discovered_on, flags):
    days = {"arose_on": "2025-01-14", "discovered_on": discovered_on}
    sqlite_cli.ingest(connection(rulebook=rulebook), submitted(on="2025-04-16", kind="complaint", **days))
    assert sqlite_cli.json("claims")[0]["flags"] == flags
    assert ("vanaf de ontdekking" in plain(sqlite_cli("explain", "--claim", "L1", "--language", "nl"))) == (
        rulebook != NIEUW
    )


def test_the_command_takes_a_day_of_discovery_that_can_be_right(sqlite_cli):
    sqlite_cli.ingest(connection(rulebook=FLUVIUS))
    submit = "claims submit --kind complaint --connection C1 --arose-on 2025-01-14 --received-on 2025-04-16"
    for wrong in ("2025-01-13", "2025-04-17"):
        assert "discovered on" in sqlite_cli(*submit.split(), "--discovered-on", wrong, code=1).err
    assert sqlite_cli.json(*submit.split(), "--discovered-on", "2025-04-10")[0]["flags"] == []


def amounts_of_claims(cli, rulebook):
    """€ 1,500 each: three by one customer, of which one on another connection, and one by the next customer."""
    facts = {"rulebook": rulebook, "contract_value_cents": 100_000}
    moved = connection(customer="K2", since="2025-06-01", **facts)
    cli.ingest(connection(**facts), connection("C2", customer="K-C1", **facts), moved)
    for name, home, on in (("L1", "C1", "01"), ("L2", "C1", "03"), ("L3", "C2", "04"), ("L4", "C1", "07")):
        cli.ingest(submitted(name, on=f"2025-{on}-20", home=home, prevention=1500), decided(name, gross_fault=True))
    assert cli.json("verify")["problems"] == []
    return [line["amount_cents"] // 100 for line in cli.json("claims")]


def test_the_cap_of_nieuw_hollands_is_a_total_for_each_contract(cli):
    assert amounts_of_claims(cli, NIEUW) == [1500, 500, 1500, 1500]
    assert "for all claims under one contract together" in plain(cli("explain", "--claim", "L2", "--language", "en"))
    cli("claims", "withdraw", "L1", "--reason", "Paid by the insurer")
    assert cli.json("claims")[1]["amount_cents"] == 150_000


def test_a_cap_that_a_supplier_restated_stays_one_for_each_outage(sqlite_cli, own_rulebook):
    own = own_rulebook(NIEUW, "damage: {claimant_cap: {times_contract_value: 2}, article: Art. 1}")
    assert amounts_of_claims(sqlite_cli, own) == [1500] * 4


def test_a_total_cap_goes_together_with_a_shared_one(sqlite_cli, own_rulebook):
    own = own_rulebook(NIEUW, "damage: {shared_cap: {per: year, cents: 250000, article: Art. 1}, article: Art. 1}")
    assert amounts_of_claims(sqlite_cli, own) == [750, 250, 750, 750]


def test_the_new_fields_leave_no_trace_in_a_rulebook_without_them(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "id: own\ntitle: Made-up terms\nversions:\n  - compensation: {kind: none, article: Art. 1}\n"
        "    exempt: {causes: {agreed: Art. 2}}\n    complaint: {file_within: {days: 8}, article: Art. 3}\n"
    )
    book = load_rulebooks(tmp_path)["own"]
    text = text_of(book.versions)
    assert [name for name in (b"readings", b"gross_fault", b"from_discovery", b"_first") if name in text] == []
