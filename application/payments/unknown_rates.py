"""The command line's warning that interest rests on a rate that is not known."""

from collections.abc import Collection
from datetime import date


def rates_warning(half_years: Collection[date]) -> str:
    starts = ", ".join(map(str, sorted(half_years)))
    return (
        f"the statutory interest rate is not known for the half-year{'s' * (len(half_years) > 1)} from {starts}, "
        "so the last one known, if any, is used; add it to the file that HEATLEDGER_INTEREST_RATES names"
    )
