"""All read models, in the order in which they are built."""

from projections.engine.stage import Stage
from projections.money.stage import MONEY
from projections.outages.stage import OUTAGES
from projections.search.index import SEARCH

__all__ = ["MONEY", "OUTAGES", "SEARCH", "STAGES", "stages_for"]

STAGES: tuple[Stage, ...] = (OUTAGES, SEARCH, MONEY)


def stages_for(*wanted: Stage) -> list[Stage]:
    """These stages and the one that all others are built on."""
    return [stage for stage in STAGES if stage is OUTAGES or stage in wanted]
