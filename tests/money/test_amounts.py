import pytest

from domain.money import parse_euros


@pytest.mark.parametrize(
    ("text", "cents"),
    [("1.250,00", 125000), ("1,250.00", 125000), ("€ 1.250.000,5", 125000050), ("1250", 125000), ("1,25", 125)],
)
def test_an_amount_with_one_meaning_is_read(text, cents):
    assert parse_euros(text) == cents


@pytest.mark.parametrize("text", ["1.250", "1,250", "1.250.00", "1,250,00", "12.50,00", "0.250,00", "1.250,000.00"])
def test_an_amount_that_may_be_a_slip_is_refused(text):
    with pytest.raises(ValueError, match="in euros"):
        parse_euros(text)
