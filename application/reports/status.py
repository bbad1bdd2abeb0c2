"""What needs attention."""

from collections.abc import Iterator
from datetime import timedelta

from msgspec import Struct

from application.intake import dead_letters, gaps
from application.payments.planning import MONEY_PHRASES
from application.payments.unknown_rates import rates_warning
from application.phrases import Phrases
from domain.calendars import MINUTE, whole_minutes
from domain.compensation.outage_summary import Summary
from domain.payments.holds.kinds import kinds_of
from projections.engine import retractions
from projections.engine.unit_of_work import UnitOfWork
from projections.money.balances import balances
from projections.money.balances.outlook import outlook_of
from projections.money.claims import claims
from projections.money.payments import bank_entries, runs
from projections.outages import entitlements
from projections.outages.results import summaries
from projections.reports import cautions, queues

SOON = timedelta(days=30)
MOST_HELD_LISTED = 1000
_IDLE_RETRACTIONS: dict[retractions.State, str] = {
    "waiting": "has not arrived",
    "no-effect": "its sender can't retract",
}


class Item(Struct, frozen=True):
    """`count` is the number of rows or balances that the item stands for."""

    topic: str
    subject: str | None
    detail: str
    count: int = 1
    amount_cents: int | None = None


TOPICS = {
    "caution": "Rules that may be out of date",
    "missed-records": "Kafka records that may have been missed",
    "unknown-run": "Runs that the bank names and the ledger lacks",
    "in-doubt": "Payments in doubt",
    "run-unanswered": "Runs that the bank has not answered",
    "overdue": "Overdue",
    "due-soon": "Due in the next 30 days",
    "due-later": "Due later, or without a due date",
    "interest": "Statutory interest",
    "interest-rate": "Interest at a rate that is not known",
    "unwritten-run": "Runs whose file was never written",
    "running": "Running outages",
    "unclassified": "Unclassified outages",
    "flagged": "Flagged outages",
    "pending": "Pending rows",
    "below-floor": "Rows that pay less than the statute",
    "claim": "Claims to handle",
    "held": "Held balances",
    "overpaid": "Overpaid balances",
    "return": "Returns to match",
    "dead-letter": "Kafka records that were refused",
    "waiting": "Waiting for something that has not arrived",
    "no-effect": "Retractions without effect",
}


def attention(uow: UnitOfWork) -> list[Item]:
    """Needs the stage MONEY."""
    say = Phrases("en", MONEY_PHRASES)
    attended = summaries.for_attention(uow.sql)
    items = [*_money(uow, say), *_outages(uow, attended, say), *_rows(uow), *_claims(uow)]
    items += _waiting(uow, attended)
    for caution in cautions.in_use(uow):
        items.append(Item("caution", ", ".join(caution.rulebooks), f"{caution.en} ({caution.article})", caution.rows))
    for gap in gaps.load(uow.sql).open:
        detail = f"{gaps.in_words(gap)}; see `heatledger missed-records`"
        items.append(Item("missed-records", gap.topic, detail, gap.records or 1))
    if refused := dead_letters.count(uow.sql):
        items.append(Item("dead-letter", None, "`heatledger dead-letters` lists them", refused))
    order = list(TOPICS)
    return sorted(items, key=lambda item: order.index(item.topic))


def _money(uow: UnitOfWork, say: Phrases) -> Iterator[Item]:
    for unknown in runs.unknown(uow.sql):
        detail = (
            f"the bank says {unknown.said}; `pay` waits for `heatledger runs adopt FILE` or `heatledger runs dismiss`"
        )
        yield Item("unknown-run", unknown.run, detail)
    for doubt in runs.doubts(uow.sql):
        detail = f"run {doubt.run}: {say(f'in-doubt.{doubt.why}')}; see `heatledger doubts`"
        yield Item("in-doubt", doubt.report, detail, len(doubt.payments), doubt.amount_cents)
    for run in runs.unanswered(uow.sql, uow.today):
        detail = (
            f"to be paid on {run.execution_date}, and no acceptance or debit is known. Check at the bank; then import "
            "its statement, or use `heatledger runs confirm` or `runs cancel`"
        )
        yield Item("run-unanswered", run.run, detail, run.payments, run.amount_cents - run.returned_cents)
    outlook = outlook_of(uow, soon=SOON)
    if outlook.overdue_cents:
        yield Item("overdue", None, "past the due date", outlook.overdue_balances, outlook.overdue_cents)
    if outlook.due_soon_cents:
        yield Item("due-soon", None, f"by {uow.today + SOON}", outlook.due_soon_balances, outlook.due_soon_cents)
    if outlook.later_cents:
        yield Item("due-later", None, "`heatledger pay` pays it", outlook.later_balances, outlook.later_cents)
    if outlook.interest_cents:
        detail = "`heatledger pay --with-interest` pays it"
        yield Item("interest", None, detail, outlook.interest_balances, outlook.interest_cents)
    if outlook.unknown_rates:
        yield Item("interest-rate", None, rates_warning(outlook.unknown_rates))
    for run in runs.lines(uow.sql):
        if run.status == "recorded":
            detail = f"counts as paid; `heatledger runs write {run.run} --output FILE` writes it"
            yield Item("unwritten-run", run.run, detail, run.payments, run.amount_cents)
    held = list(balances.balances(uow, state="held", limit=MOST_HELD_LISTED))
    for line, _, holds in held:
        why = "; ".join(say(f"hold.{kind}") for kind in kinds_of(holds))
        yield Item("held", line.connection, f"{line.customer}: {why}", 1, line.balance_cents)
    if more := outlook.held_balances - len(held):
        rest = outlook.held_cents - sum(found.line.balance_cents for found in held)
        yield Item("held", None, "more; `heatledger balances --state held` lists all", more, rest)
    for line in balances.lines(uow, state="overpaid"):
        yield Item("overpaid", line.connection, line.customer, 1, -line.balance_cents)
    for event in bank_entries.listed_returns(uow):
        yield Item("return", event.subject, f"{event.data.why}; see `heatledger returns`", 1, event.data.amount_cents)


def _outages(uow: UnitOfWork, attended: list[Summary], say: Phrases) -> Iterator[Item]:
    for summary in attended:
        if summary.status == "running":
            detail = f"for {say.duration(whole_minutes(summary.duration(uow.now)) * MINUTE)}"
            yield Item("running", summary.outage, detail, summary.affected)
        for flag in summary.flags_at(uow.now):
            topic = {"unclassified": "unclassified", "no-connections": "waiting"}.get(flag, "flagged")
            yield Item(topic, summary.outage, say(f"flag.{flag}"), summary.affected)


def _rows(uow: UnitOfWork) -> Iterator[Item]:
    attended = entitlements.for_attention(uow.sql)
    for rows in queues.flagged_in(uow, "pending", attended):
        yield Item("pending", rows.outage, rows.reason, rows.rows, rows.cents)
    for rows in queues.flagged_in(uow, "below-floor", attended, by_rulebook=True):
        detail = f"{rows.rulebook} gives {rows.reason}; its floor pays this much more"
        yield Item("below-floor", rows.outage, detail, rows.rows, rows.cents)


def _claims(uow: UnitOfWork) -> Iterator[Item]:
    for line in claims.by_deadline(uow):
        due = line.answer_due
        term = [f"answer {'was due' if due < uow.today else 'by'} {due}"] if due else []
        yield Item(
            "claim", line.claim, ", ".join([line.kind, line.reason, *term, *line.flags]), 1, line.claimed_cents or None
        )


def _waiting(uow: UnitOfWork, attended: list[Summary]) -> Iterator[Item]:
    sql = uow.sql
    for summary in attended:
        if summary.status == "waiting":
            yield Item("waiting", summary.outage, "this outage has events, but no report")
    for outage, connection in summaries.unknown_connections(sql):
        yield Item("waiting", outage, f"it names connection {connection}, which is not registered")
    for claim, case in claims.waiting(sql):
        if case is None:
            yield Item("waiting", claim, "this claim has a decision, but no submission")
        elif case.reason == "outage-unknown":
            yield Item("waiting", claim, f"it names outage {case.outage}, which is not reported")
        else:
            yield Item(
                "waiting", claim, f"it names connection {case.connection}, which is not registered on {case.day}"
            )
    for state, why in _IDLE_RETRACTIONS.items():
        for event in uow.log.at(retractions.positions_in(sql, state)):
            source, target = retractions.target_of(event)
            yield Item(state, event.subject, f"retraction {event.id} names event {target} of {source}, which {why}")
