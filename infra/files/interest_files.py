"""Reads the statutory interest rates that ship, and the user's additions."""

from datetime import date
from decimal import Decimal
from functools import lru_cache
from importlib.resources import files
from pathlib import Path

from domain.errors import LedgerError
from domain.payments.balances.interest import Rates
from infra.files.yaml_files import YamlFile

SHIPPED = Path(str(files("domain") / "interest_rates.yaml"))


def load_rates(own: str | None = None) -> Rates:
    if own and not Path(own).is_file():
        raise LedgerError(f"{own}: the file of interest rates does not exist")
    return _load(own, Path(own).stat().st_mtime_ns if own else 0)


@lru_cache(maxsize=4)
def _load(own: str | None, _changed_at: int) -> Rates:
    shipped = _read(SHIPPED)
    return Rates(shipped | (_read(Path(own)) if own else {}), complete_through=max(shipped))


def _read(path: Path) -> dict[date, Decimal]:
    file, percentages = YamlFile(path), {}
    for since, rate in file.content.items() if isinstance(file.content, dict) else [("", 0)]:
        if type(since) is not date or type(rate) not in (int, float) or not 0 <= rate <= 100:
            raise LedgerError(f"{file.place([str(since)])}: write a date and a percentage, such as 2027-01-01: 4.5")
        percentages[since] = Decimal(str(rate))
    return percentages
