"""The parts that all sections of a rulebook are made of."""

from datetime import date, timedelta
from typing import Annotated

from msgspec import Meta, Struct

from domain.calendars import add_months, add_working_days

Hours = Annotated[float, Meta(ge=0, le=100_000)]
Months = Annotated[int, Meta(ge=0, le=240)]
Days = Annotated[int, Meta(ge=0, le=3660)]
Article = Annotated[str, Meta(min_length=1)]


class Section(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    """Figures, with the article that they rest on."""

    article: Article


class Term(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    days: Days | None = None
    working_days: Days | None = None
    weeks: Days | None = None
    months: Months | None = None

    def __post_init__(self) -> None:
        if sum(unit is not None for unit in (self.days, self.working_days, self.weeks, self.months)) != 1:
            raise ValueError("give exactly one of `days`, `working_days`, `weeks` and `months` (null takes one back)")

    def last_day(self, start: date, country: str) -> date:
        if self.months is not None:
            return add_months(start, self.months)
        if self.working_days is not None:
            return add_working_days(start, self.working_days, country)
        return start + timedelta(days=self.days or 0, weeks=self.weeks or 0)
