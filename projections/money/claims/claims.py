"""Claims, each held against its terms together with those that share its caps."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from itertools import islice
from typing import Any

import msgspec
from sqlalchemy import Boolean, Column, Index, Integer, Text, select

from domain.claims.awards import replaced_by
from domain.claims.claim import Claim, awarded_for
from domain.claims.shared_caps import AssessedClaim, ClaimResult, results_of_pool
from domain.claims.terms_applied import AS_THE_ROWS, Case, ClaimStatus, open_case
from domain.compensation.entitlement import Entitlement
from domain.compensation.floors import AT_THE_FLOOR
from domain.compensation.group import guaranteed_cents, leading
from domain.events.facts import ClaimKind
from domain.outages.connection import Connection
from domain.outages.spells import Period
from infra.database.sql import Code, Sql, batches, from_micros, to_json
from projections.engine.schema import index_where, read_model
from projections.engine.unit_of_work import UnitOfWork
from projections.outages import entitlements
from projections.outages.results import groups, summaries
from projections.outages.results.groups import NO_END

table = read_model(
    "claims",
    Column("claim", Code, primary_key=True),
    # The rest is null for a claim of which only a decision has come.
    Column("connection", Code),
    # The customer, where the claim gives or takes away money.
    Column("payee", Code),
    Column("outage", Code),
    Column("pool", Code),
    Column("submitted_on", Integer),
    # The day by which it should be answered, while it waits for a handler or for a fact.
    Column("deadline", Integer),
    Column("waiting", Boolean, nullable=False),
    Column("assessed", Text),
    Column("outcome", Text, key="result"),
    Index("claims_by_connection", "connection"),
    Index("claims_by_outage", "outage"),
    Index("claims_by_pool", "pool"),
)
index_where("claims_by_deadline", table.c.deadline.is_not(None), table.c.deadline, table.c.claim)
index_where("claims_by_payee", table.c.payee.is_not(None), table.c.payee)
index_where("claims_waiting", table.c.waiting.is_(True), table.c.claim)

# What each award was made for, also if it has since lapsed or lost its outage.
awarded = read_model(
    "awarded",
    Column("claim", Code, primary_key=True),
    Column("connection", Code, nullable=False),
    Column("outage", Code, nullable=False),
    Index("awarded_by_connection", "connection"),
)

# The reasons with which a claim for compensation takes its answer, or the least of it, from its outage's rows.
_BY_ITS_ROWS = (AS_THE_ROWS, "awarded")
_decode_case = msgspec.json.Decoder(Case).decode
_decode_result = msgspec.json.Decoder(ClaimResult).decode


class ClaimLine(msgspec.Struct, frozen=True):
    claim: str
    kind: ClaimKind
    connection: str
    outage: str | None
    status: ClaimStatus
    reason: str
    claimed_cents: int
    amount_cents: int
    answer_due: date | None
    customer: str | None
    submitted_on: date
    flags: tuple[str, ...]


def naming(sql: Sql, column: str, values: Collection[str]) -> Sequence[str]:
    """The claims with one of these values for `outage` or `connection`."""
    return sql.values(select(table.c.claim).where(sql.among(table.c[column], values))) if values else ()


def owed_to(sql: Sql, customers: Collection[str]) -> Sequence[str]:
    """The connections on which these customers have money from a claim."""
    return sql.values(select(table.c.connection).where(sql.among(table.c.payee, customers)))


def with_an_award(sql: Sql, connections: Iterable[str]) -> Sequence[str]:
    """Those of them that have or had one."""
    if sql.row(select(awarded.c.claim).limit(1)) is None:
        return ()
    return sql.values(select(awarded.c.connection).where(sql.among_sparse(awarded.c.connection, set(connections))))


def redo(uow: UnitOfWork, names: Iterable[str]) -> set[str]:
    """Returns the connections for which an owed amount may have changed."""
    sql = uow.sql
    touched: set[str] = set()
    for batch in batches(sorted(names), 5000):
        claims = uow.load_many(Claim, batch)
        touched |= _keep_awarded(sql, batch, claims.values())
        cases = _open_cases(uow, [claim for claim in claims.values() if claim.submission])
        before = {case.claim: (case, result) for case, result in select_claims(sql, sql.among(table.c.claim, batch))}
        pools = {case.pool for case in cases.values()} | {case.pool for case, _ in before.values()}
        for case, result in select_claims(sql, sql.among(table.c.pool, pools)):
            if case.claim not in before:
                before[case.claim], cases[case.claim] = (case, result), case
        by_pool = defaultdict(list)
        for case in cases.values():
            by_pool[case.pool].append(case)
        after = {
            name: (cases[name], result)
            for pool in by_pool.values()
            for name, result in results_of_pool(pool, uow.rulebooks).items()
        }
        rewritten = set(batch) | {name for name in after if after[name] != before.get(name)}
        sql.delete(table, [(name,) for name in rewritten])
        sql.insert(table, [_row(*after[name]) for name in sorted(rewritten) if name in after])
        only_decided = [name for name, claim in claims.items() if claim.last_decision and name not in after]
        sql.insert(table, [(name, *[None] * 6, True, None, None) for name in only_decided])
        for name in rewritten:
            both = (side[name] for side in (before, after) if name in side)
            touched.update(case.connection for case, result in both if result.counts_in_balance)
    return touched


def _keep_awarded(sql: Sql, names: Collection[str], found: Iterable[Claim]) -> set[str]:
    """Returns the connections that had or have such an award."""
    before = sql.rows(select(awarded).where(sql.among(awarded.c.claim, names)))
    after = [(claim.id, *about) for claim in found if (about := awarded_for(claim))]
    sql.delete(awarded, [(row.claim,) for row in before])
    sql.insert(awarded, after)
    return {connection for _, connection, _ in (*before, *after)}


def _open_cases(uow: UnitOfWork, claims: list[Claim]) -> dict[str, Case]:
    stated = {claim.id: claim.submission.data for claim in claims if claim.submission}
    connections = uow.load_many(Connection, {facts.connection for facts in stated.values()})
    outages = summaries.stored(uow.sql, {facts.outage for facts in stated.values() if facts.outage})
    spells: defaultdict[tuple[str | None, str], list[Period]] = defaultdict(list)
    needing = {facts.connection for facts in stated.values() if facts.prevention_cents}
    for outage, connection, began, ended, *_ in entitlements.members_of(uow.sql, needing):
        spells[outage, connection].append((from_micros(began), None if ended == NO_END else from_micros(ended)))
    cases = {}
    for claim in claims:
        facts = stated[claim.id]
        summary = outages[facts.outage].summary if facts.outage in outages else None
        own = spells.get((facts.outage, facts.connection), ())
        cases[claim.id] = open_case(claim, connections.get(facts.connection), summary, own, uow.rulebooks)
    return cases


def _row(case: Case, result: ClaimResult) -> tuple[Any, ...]:
    needs_someone = result.status == "pending" and result.reason != AS_THE_ROWS
    deadline = (case.answer_due or date.max).toordinal() if needs_someone else None
    waiting = result.reason in ("connection-unknown", "outage-unknown")
    day = case.submitted_on.toordinal()
    whose = case.claim, case.connection, case.customer if result.counts_in_balance else None, case.outage
    return *whose, case.pool, day, deadline, waiting, to_json(case), to_json(result)


def select_claims(
    sql: Sql, *conditions: Any, order: Sequence[Any] = (), limit: int | None = None
) -> list[AssessedClaim]:
    query = select(table.c.assessed, table.c.result).where(table.c.assessed.is_not(None), *conditions)
    rows = sql.rows(query.order_by(*order).limit(limit))
    return [AssessedClaim(_decode_case(case), _decode_result(result)) for case, result in rows]


def of_connections(sql: Sql, connections: Collection[str]) -> list[AssessedClaim]:
    return select_claims(sql, sql.among_sparse(table.c.connection, connections))


def looking_like(sql: Sql, claim: str) -> list[str]:
    """Others on its connection that ask for money too, and have not come to nothing."""
    if (found := one(sql, claim)) is None or not any(found.case.claimed):
        return []
    others = (
        case for case, result in of_connections(sql, [found.case.connection]) if result.status in ("pending", "owed")
    )
    return sorted(other.claim for other in others if found.case.looks_like(other))


def one(sql: Sql, claim: str) -> AssessedClaim | None:
    return next(iter(select_claims(sql, table.c.claim == claim)), None)


def lines(
    uow: UnitOfWork,
    *,
    connection: str | None = None,
    outage: str | None = None,
    kind: ClaimKind | None = None,
    status: ClaimStatus | None = None,
    after: str | None = None,
    limit: int | None = None,
) -> Iterator[ClaimLine]:
    """In order of id. `after` is the last id of the page before."""
    filters = {"connection": connection, "outage": outage}
    conditions = [table.c[name] == value for name, value in filters.items() if value is not None]

    def pages(last: str) -> Iterator[ClaimLine]:
        size = min(limit or 2000, 2000)
        while page := select_claims(uow.sql, table.c.claim > last, *conditions, order=[table.c.claim], limit=size):
            yield from as_lines(uow, page)
            last, size = page[-1].case.claim, min(size * 4, 2000)

    wanted = (line for line in pages(after or "") if kind in (None, line.kind) and status in (None, line.status))
    return islice(wanted, limit)


def by_deadline(uow: UnitOfWork, limit: int | None = None) -> list[ClaimLine]:
    """The claims that wait for a handler or for a fact, the most urgent first."""
    order = [table.c.deadline, table.c.claim]
    return as_lines(uow, select_claims(uow.sql, table.c.deadline.is_not(None), order=order, limit=limit))


def waiting(sql: Sql) -> list[tuple[str, Case | None]]:
    """The claims whose connection or outage has not arrived, and the decisions whose claim has not."""
    rows = sql.rows(select(table.c.claim, table.c.assessed).where(table.c.waiting.is_(True)).order_by(table.c.claim))
    return [(name, _decode_case(case) if case else None) for name, case in rows]


def as_lines(uow: UnitOfWork, found: Sequence[AssessedClaim]) -> list[ClaimLine]:
    with_rows = [case for case, result in found if case.kind == "compensation" and result.reason in _BY_ITS_ROWS]
    theirs = groups.of_connections(uow.sql, {case.connection for case in with_rows})
    awarded_on = {case.connection for case in with_rows if case.award_cents is not None}
    listed, customers = [], groups.guaranteed_to(uow.sql, {name: theirs.get(name, []) for name in awarded_on})
    for case, result in found:
        (status, reason), cents = result.on(uow.today), result.amount_cents
        own = theirs.get(case.connection, []) if case.kind == "compensation" else []
        if reason == AS_THE_ROWS:
            leads = leading(own, case.outage)
            status, reason, cents = _as_the_rows([entitlements.shared_row(uow, lead) for lead in leads])
        elif reason == "awarded":
            leads = replaced_by(case, own, customers)
            to_claimant = (lead for lead in leads if customers.get((case.connection, lead.id)) == case.customer)
            if (least := guaranteed_cents(to_claimant)) > cents:
                status, reason, cents = "owed", AT_THE_FLOOR, least
        about = case.claim, case.kind, case.connection, case.outage
        more = case.answer_due, case.customer, case.submitted_on, case.flags
        listed.append(ClaimLine(*about, status, reason, sum(case.claimed), cents, *more))
    return listed


def _as_the_rows(rows: list[Entitlement]) -> tuple[ClaimStatus, str, int]:
    for status in ("pending", "owed", "not-owed"):
        if first := next((row for row in rows if row.status == status), None):
            return first.status, first.reason, sum(row.amount_cents for row in rows)
    return "not-owed", "not-affected", 0
