"""What a duration pays."""

from datetime import timedelta
from decimal import Decimal
from functools import cache

from msgspec import Struct

from domain.events.facts import Voltage
from domain.money import round_cents
from domain.outages.connection import Contract
from domain.rules.compensation_terms import Rate, Tariff, VoltageHours


@cache
def hours(count: float) -> timedelta:
    return timedelta(hours=count)


class Price(Struct, frozen=True, gc=False):
    rate: Rate
    # None where a fault at this voltage never pays.
    threshold: timedelta | None
    passed: bool
    steps: int
    cents: int
    # The voltage is not known, and whether the threshold was passed depends on it.
    needs_voltage: bool
    needs_capacity: bool


def price(tariff: Tariff, contract: Contract, voltage: Voltage | None, duration: timedelta) -> Price:
    rate = tariff.rate(contract.size)
    assert rate is not None
    thresholds = _thresholds(rate, voltage)
    reaching = tariff.threshold == "reaching"
    outcomes = [limit is not None and (duration >= limit if reaching else duration > limit) for limit in thresholds]
    passed = any(outcomes)
    steps = _steps(tariff, duration) if passed else 0
    cents = rate.first_cents + steps * rate.step_cents if passed else 0
    if rate.per_kw:
        cents = round_cents(cents * Decimal(str(contract.capacity_kw or 0)))
    lowest = min((limit for limit in thresholds if limit is not None), default=None)
    needs_capacity = rate.per_kw and contract.capacity_kw is None
    return Price(rate, lowest, passed, steps, cents, passed and not all(outcomes), needs_capacity)


def _thresholds(rate: Rate, voltage: Voltage | None) -> list[timedelta | None]:
    """The threshold for this voltage, or for each that it might be."""
    limits = rate.threshold_hours
    if not isinstance(limits, VoltageHours):
        return [hours(limits)]
    options = [getattr(limits, voltage, None)] if voltage else [limits.lv, limits.mv, limits.hv]
    return [None if option is None else hours(option) for option in options]


def _steps(tariff: Tariff, duration: timedelta) -> int:
    beyond = duration - hours(tariff.first_until_hours)
    if beyond.days < 0:
        return 0
    completed, rest = divmod(beyond, hours(tariff.step_hours))
    if tariff.periods == "begun":
        return completed + 1
    return completed + (tariff.periods == "begun-after-boundary" and bool(rest))
