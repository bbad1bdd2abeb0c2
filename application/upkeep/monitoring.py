"""The figures that monitoring reads. They never wait for the read models."""

from dataclasses import dataclass

from sqlalchemy import func, select

from application.intake import dead_letters, gaps
from application.ledger import Ledger
from application.outbox.outcomes import queued
from application.upkeep import consumer_lag
from projections.money.balances.outlook import outlook_of
from projections.outages.results import summaries
from projections.stages import MONEY, OUTAGES, STAGES


@dataclass(frozen=True)
class Vitals:
    events: int
    # For each stage of the read models, the events that it has yet to take in.
    projection_lag: dict[str, int]
    built: bool
    consumer_lag: list[consumer_lag.Lag]
    dead_letters: int
    # Those that nobody has acknowledged, and the most records that they are known to have cost.
    gaps: int
    missed_records: int
    queued_outcomes: int
    # None while the read model is not there.
    running_outages: int | None
    overdue_cents: int | None


def vitals(ledger: Ledger, *, with_money: bool) -> Vitals:
    with ledger.reading(wait=False) as uow:
        sql, head = uow.sql, uow.log.head()
        built = [stage for stage in STAGES if stage.is_built(sql)]
        running = select(func.count()).where(
            summaries.table.c.attention.is_(True), summaries.table.c.status == "running"
        )
        open_gaps = gaps.load(sql).open
        return Vitals(
            events=head,
            projection_lag={stage.name: stage.behind(sql, head) for stage in STAGES},
            built=len(built) == len(STAGES),
            consumer_lag=consumer_lag.lags(sql),
            dead_letters=dead_letters.count(sql),
            gaps=len(open_gaps),
            missed_records=sum(gap.records or 0 for gap in open_gaps),
            queued_outcomes=queued(sql),
            running_outages=sql.value(running) if OUTAGES in built else None,
            overdue_cents=outlook_of(uow).overdue_cents if with_money and MONEY in built else None,
        )
