"""Importing outages again: repeats, corrections and further rows."""

import pytest

from projections.outages.results import summaries
from projections.reports import register
from tests.imports.support import as_xlsx, erase, load, logged, refusal, taken
from tests.support.events import connection, event, send

HEAD = "outage,segment,start,end,location,cause,description\n"


def row(name="S1", segment="A", start="3 06:00", end="3 19:00", kind="network,technical", text=""):
    def time(short):
        return short and "{}-2-2025 {}".format(*short.split())

    return f"{name},{segment},{time(start)},{time(end)},{kind},{text}\n"


@pytest.fixture(autouse=True)
def connections(ledger):
    send(ledger, connection("CA", segment="A", building="X"), connection("CB", segment="B"))


def put(ledger, *rows, **options):
    return taken(ledger, "outages", HEAD + "".join(rows), **options)


def spells(cli):
    rows = cli.json("entitlements")
    return sorted((r["connection"], r["start"][8:13], r["end"] and r["end"][8:13]) for r in rows if r["outage"] == "S1")


def summary(ledger):
    with ledger.reading() as uow:
        return next(register.outage_lines(uow, summaries.in_order(uow.sql)))


def test_the_same_rows_in_another_form_and_order_record_nothing(ledger):
    rows = [row(text="lek"), row(segment="B", text="klep"), row("S2", kind=",", text="koud")]
    first = put(ledger, *rows)
    cells = [line.strip().split(",")[::-1] for line in [HEAD, *rows[::-1]]]
    again = taken(ledger, "outages", as_xlsx({"A": cells}))
    assert (first.recorded, again.recorded, again.duplicates, again.corrected) == (7, 0, 7, 0)


def test_a_row_can_be_changed_and_changed_back(ledger, cli):
    for end, corrected in [("", 0), ("3 19:00", 1), ("3 21:00", 1), ("3 19:00", 1), ("", 1), ("3 19:00", 1)]:
        assert put(ledger, row(end=end)).corrected == corrected
        assert spells(cli) == [("CA", "03T06", f"03T{end[2:4]}" if end else None)]
        assert put(ledger, row(end=end)).recorded == 0


@pytest.mark.parametrize(
    ("changed", "right"),
    [
        (row(start="3 08:00"), ("CA", "03T08", "03T19")),
        (row(segment="B"), ("CB", "03T06", "03T19")),
        (row(start="4 06:00", end="4 19:00"), ("CA", "04T06", "04T19")),
        (row(segment="B", start="4 06:00", end="4 19:00"), ("CB", "04T06", "04T19")),
    ],
)
def test_in_a_new_edition_of_a_file_a_changed_row_replaces_the_old(ledger, cli, changed, right):
    other = row("S2", start="20 06:00", end="20 07:00")
    put(ledger, row(), other)
    assert put(ledger, changed, other).corrected == 1
    assert spells(cli) == [right]
    put(ledger, row(), other)
    assert spells(cli) == [("CA", "03T06", "03T19")]


def test_a_changed_scope_is_a_correction_that_the_user_is_told_of(ledger, cli):
    put(ledger, row())
    assert "which was segment A from 2025-02-03 06:00" in put(ledger, row(segment="B")).warnings[0]
    assert spells(cli) == [("CB", "03T06", "03T19")]
    put(ledger, row(), intent={"add": True})
    assert len(spells(cli)) == 2


@pytest.mark.parametrize("second", [[row(start="5 06:00", end="5 19:00")], [row(segment="B"), row("S2", "B")]])
def test_another_file_with_other_rows_of_an_outage_needs_the_users_word(ledger, cli, second):
    put(ledger, row())
    assert "use --correct if this row replaces that, --add if" in refusal(ledger, "outages", HEAD + "".join(second))
    put(ledger, *second, intent={"add": True})
    assert [put(ledger, row()).recorded, put(ledger, *second).recorded, len(spells(cli))] == [0, 0, 2]
    assert put(ledger, row(), intent={"correct": True}).corrected == 1
    assert spells(cli) == [("CA", "03T06", "03T19")]


def test_what_a_file_leaves_out_stays(ledger):
    put(ledger, row(text="lek"), row(segment="B", text="klep"), row("S2"))
    part = put(ledger, row(text="lek"))
    assert part.recorded == 0 and "that stays" in part.warnings[0]
    bare = "outage,segment,start\nS2,A,3-2-2025 6:00\n"
    assert taken(ledger, "outages", bare, columns={"end": ""}).recorded == 0


def test_each_row_ends_only_its_own_scope_and_period(ledger, cli):
    put(ledger, row(end="3 10:00"), row(segment="B"), row(start="3 12:00", end="3 14:00"))
    assert spells(cli) == [("CA", "03T06", "03T10"), ("CA", "03T12", "03T14"), ("CB", "03T06", "03T19")]


def test_the_end_of_a_wide_row_does_not_end_a_narrow_one_within_it(ledger, cli):
    head = "outage,network,building,start,end\nS1,N1,X,3-2-2025 6:00,3-2-2025 20:00\n"
    for hour in (10, 11):
        taken(ledger, "outages", head + f"S1,N1,,3-2-2025 6:00,3-2-2025 {hour}:00\n")
        assert spells(cli) == [("CA", "03T06", "03T20"), ("CB", "03T06", f"03T{hour}")]


@pytest.mark.parametrize("second", ["3 08:00", "3 10:00"])
def test_periods_that_overlap_or_touch_are_one_spell(ledger, cli, second):
    put(ledger, row(end="3 10:00"), row(start=second))
    assert spells(cli) == [("CA", "03T06", "03T19")]


def test_rows_that_contradict_each_other_are_refused(ledger):
    for second, words in [
        (row(segment="B", kind="network,works"), "line 3, column 'cause': line 2 gives outage S1 the cause technical"),
        (row(end="3 20:00"), "line 2 has the same outage, scope and start"),
        (row(start="3 19:00"), "it lasts no time at all"),
    ]:
        assert words in refusal(ledger, "outages", HEAD + row() + second)
    put(ledger, row())
    other = HEAD + row(segment="B", kind="source,technical")
    assert "classified outage S1 as network" in refusal(ledger, "outages", other, intent={"add": True})


def test_a_description_is_public_only_on_a_classified_row(ledger):
    assert "has no cause" in put(ledger, row(kind="network,", text="belt over koude kamer")).warnings[0]
    assert (summary(ledger).location, summary(ledger).description) == (None, None)
    assert put(ledger, row(text="lek")).corrected == 1
    assert (summary(ledger).location, summary(ledger).description) == ("network", "lek")
    put(ledger, row(kind=","))
    assert summary(ledger).location is None


def test_announced_work_is_planned_on_each_of_its_days(ledger, cli):
    rows = (f"S1,{segment},{day}-2-2025 6:00,{day}-2-2025 19:00,20-1-2025\n" for segment, day in [("A", 3), ("B", 4)])
    taken(ledger, "outages", "outage,segment,start,end,announced\n" + "".join(rows))
    assert [row["reason"] for row in cli.json("entitlements")] == ["planned", "planned"]


def test_an_import_does_not_undo_what_a_handler_did(ledger, cli):
    put(ledger, row())
    [restored] = [each for each in logged(ledger) if each.data.TOPIC == "outage.restored"]
    retraction = event("event.retracted", "S1", "2025-02-04 09:00", reason="too early")
    retraction["data"].update(id=restored.id, source=restored.source)
    send(ledger, retraction, event("outage.classified", "S1", "2025-02-04 09:00", location="source", cause="extreme"))
    assert put(ledger, row()).recorded == 0
    assert "classified outage S1 later" in put(ledger, row(text="lek")).warnings[0]
    assert (spells(cli), summary(ledger).cause) == ([("CA", "03T06", None)], "extreme")


def test_erased_words_do_not_come_back(ledger):
    put(ledger, row(kind=",", text="mevrouw Voorbeeld belt"))
    erase(ledger, "outage", "S1")
    assert put(ledger, row(kind=",", text="mevrouw Voorbeeld belt")).recorded == 0
    assert put(ledger, row(start="3 07:00", kind=",", text="mevrouw Voorbeeld belt")).corrected == 1
    assert "description is not taken" in put(ledger, row(text="mevrouw Voorbeeld belt")).warnings[0]
    assert "Voorbeeld" not in repr(logged(ledger))


def test_skipping_a_bad_row_skips_its_whole_outage_and_retracts_nothing(ledger, cli):
    put(ledger, row())
    table = HEAD + row(end="3 20:00") + row(segment="B", end="3 05:00") + row("S2", "B")
    result = load(ledger, "outages", table, skip_bad=True)
    assert (result.accepted, result.recorded, result.refused, result.corrected) == (True, 3, 2, 0)
    assert spells(cli) == [("CA", "03T06", "03T19")]


def test_a_dry_run_gives_the_counts_of_the_real_one_and_records_nothing(ledger):
    put(ledger, row())
    before, rows = logged(ledger), (row(end="3 20:00"), row("S2", "typo"))
    dry = put(ledger, *rows, dry_run=True)
    assert logged(ledger) == before and "segment 'typo' of S2 matches no connection" in dry.warnings[0]
    real = put(ledger, *rows)
    assert {(each.recorded, each.duplicates, each.corrected) for each in (dry, real)} == {(5, 2, 1)}
