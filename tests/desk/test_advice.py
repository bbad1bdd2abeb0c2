import pytest

from heatledger.web.desk.advice import without_flags


@pytest.mark.parametrize(
    ("advice", "left"),
    [
        ("use one of a, b, or say what it stands for with --word 'cause:x; y=…'", "use one of a, b"),
        ("give a column or with --from DATE, or use --correct if wrong", "give a column, or use --correct if wrong"),
        ("choose one with --sheet", ""),
    ],
)
def test_advice_keeps_only_what_the_page_offers(advice, left):
    assert without_flags(advice) == left


def test_an_upload_advises_no_flag_that_a_handler_lacks(sqlite_desk):
    table = b"outage,start,end,network,cause\nS1,2026-01-13 06:00,2026-01-13 09:00,N1,gremlins\n"
    problems = sqlite_desk.open("/upload").press("Bekijk vooraf", {"file": ("a.csv", table)}).text("problems")
    assert "gremlins" in problems and "Verbeter de cel" in problems and "--" not in problems
