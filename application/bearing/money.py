"""What can bear on the claims, payments and balances of one connection, beyond its rows."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import select

from application.bearing.outages import Bearing
from application.bearing.periods import span_of
from domain.claims.claim import Claim
from domain.events.decisions import PaymentMade, RunRecorded, RunRedacted, RunWritten
from domain.events.envelope import AnyEvent, of_type
from domain.events.facts import ClaimDecided, ClaimSubmitted, CustomerRegistered, OutageReported
from domain.outages.outage import Outage
from domain.payments.customer import Customer, iban_of
from domain.payments.run import Run
from projections.engine import rulebook_texts
from projections.engine.unit_of_work import A, UnitOfWork
from projections.money import balances, balancing, credits, milestones, payments, runs
from projections.outages import homes, mentions
from projections.stages import MONEY

# Holds go by local days, and these are looked up by instants.
_A_DAY_AT_MOST = timedelta(days=2)


class NeedsWholeLog(Exception):
    """The answer can't be had exactly from a part of the log."""


@dataclass(frozen=True)
class _WithSomePayments(UnitOfWork):
    """The bank's reports can only be read against all payments of a run, so other runs are loaded without them."""

    whole_runs: Collection[str]

    def load_or_new(self, kind: type[A], subject: str, *, personal: bool = False) -> A:
        found = super().load_or_new(kind, subject, personal=personal)
        if isinstance(found, Run) and subject not in self.whole_runs:
            found.reports = []
        return found


class MoneyBearing:
    """Needs today's stage MONEY. Only the holds of `connection` come out right."""

    def __init__(self, bearing: Bearing, connection: str) -> None:
        self.bearing, self.part, self.sql, self.connection = bearing, bearing.part, bearing.part.today, connection
        self._connections: set[str] = set()
        self._runs: set[str] = set()
        # Runs that have not changed since. Today's row spares reading all their payments.
        self._unchanged: set[str] = set()
        self._whole_runs: set[str] = set()
        self._has_holds = False
        # In a running service, the money may be a few events behind the outages.
        if MONEY.checkpoint(self.sql) < self.part.position:
            raise NeedsWholeLog
        self._add_balances({connection, *homes.twins_of(self.sql, [connection]).get(connection, ())})
        self._add_reports_of_those_days()

    def __len__(self) -> int:
        """Grows with all that a replay depends on."""
        return len(self.part) + len(self._connections) + len(self._runs)

    def replay(self, then: UnitOfWork) -> None:
        """After the stage OUTAGES. Other connections have only some of their events, so they get no balance."""
        MONEY.catch_up(_WithSomePayments(**vars(then), whole_runs=self._whole_runs), rebuild=True, most_parts=0)
        rows = self.sql.rows(select(runs.table).where(self.sql.among(runs.table.c.run, self._unchanged)))
        then.sql.delete(runs.table, [(row.run,) for row in rows])
        then.sql.insert(runs.table, list(map(tuple, rows)))
        balancing.redo(then, sorted(self._connections))

    def add_for_holds(self, replayed: UnitOfWork) -> None:
        """Only a balance with something left to pay can be held."""
        if self._has_holds or not balances.unsettled_among(replayed.sql, [self.connection]):
            return
        self._has_holds = True
        self._add_for_earlier_rulebooks(replayed)
        paid, upto = milestones.paid.c, self.part.position
        theirs = self.sql.among(paid.about, [f"outage:{name}" for name in self.bearing.outages])
        first_paid = self.part.log.at(self.sql.values(select(paid.position).where(theirs, paid.position <= upto)))
        self._add_payments({event.subject for event in first_paid})
        self.part.add_streams(PaymentMade.STREAM, mentions.subjects(self.sql, [mentions.CAME_BACK], upto))
        if self.sql.row(select(milestones.bases.c.basis).where(milestones.bases.c.position <= upto).limit(1)):
            self._add_balances(self._paid_to_the_same_people(replayed) | self._paid_to_erased_people(replayed))

    def _add_balances(self, connections: set[str]) -> None:
        """Their debts, and what was paid on them or carried to them."""
        bearing, part = self.bearing, self.part
        if not (new := connections - self._connections):
            return
        self._connections |= new
        bearing.ask_for(new)
        if any(map(_is_decided_damage, bearing.claims.values())):
            raise NeedsWholeLog
        bearing.add_outages(part.look_up(Outage, {facts.outage for facts in bearing.claimed() if facts.outage}))
        carries = [event for event in self._carries() if {event.data.connection, event.data.source_connection} & new]
        part.add_events(carries)
        made = payments.of_connections(self.sql, new)
        self._add_payments({*(payment.payment for payment in made), *(event.data.origin for event in carries)})
        payees = {*(payment.customer for payment in made), *(event.data.customer for event in carries)}
        part.add_streams(Customer.STREAM, payees | self._customers())

    def _customers(self) -> set[str]:
        registered = (facts.customer for facts in self.bearing.registered())
        return set(filter(None, (*registered, *(facts.customer for facts in self.bearing.claimed()))))

    def _carries(self) -> list[AnyEvent]:
        position = credits.carried.c.position
        return self.part.log.at(self.sql.values(select(position).where(position <= self.part.position)))

    def _add_payments(self, names: Collection[str]) -> None:
        for run in {event.data.run for event in of_type(self.part.add_streams(PaymentMade.STREAM, names), PaymentMade)}:
            if run not in self._runs:
                self._runs.add(run)
                self._add_run(run)

    def _add_run(self, run: str) -> None:
        """What the bank says of a run is read against all its payments, and so is whether any of them counts."""
        part, turns = self.part, mentions.turned_in(run)
        events = part.log.streams(Run.STREAM, [run])
        by_then = [event.data for event in part.add_events(events)]
        if events[-1].position <= part.position and not mentions.any_since(self.sql, turns, part.position):
            self._unchanged.add(run)
            return
        is_answered = not all(isinstance(data, RunRecorded | RunRedacted | RunWritten) for data in by_then)
        if is_answered or mentions.subjects(self.sql, [turns], part.position):
            self._whole_runs.add(run)
            part.add_streams(PaymentMade.STREAM, [payment.payment for payment in payments.of_run(self.sql, run)])

    def _add_reports_of_those_days(self) -> None:
        """A hold asks what was recorded since any outage was first reported on a debt's days."""
        part, names = self.part, set[str]()
        margin = _A_DAY_AT_MOST + part.rulebooks.longest_gap
        for outage in self.bearing.outages.values():
            if outage.ever_stated(OutageReported):
                since, until = span_of(outage)
                names |= mentions.between(self.sql, mentions.REPORTED, since - margin, until + margin, part.position)
        part.add_streams(Outage.STREAM, names)

    def _paid_to_the_same_people(self, replayed: UnitOfWork) -> set[str]:
        """The connections where an overpayment would hold ours: of the same customer, IBAN or claim."""
        log, ours = self.part.log, self._customers()
        ours.update(payment.customer for payment in payments.of_connections(replayed.sql, [self.connection]))
        ours.update(event.data.customer for event in self._carries() if event.data.connection == self.connection)
        ibans = {
            iban for each in replayed.load_all(Customer, ours, personal=True).values() for iban in each.ibans_ever()
        }
        alike = log.personal.reveal(log.at([n for iban in ibans for n in log.personal.maybe_with_iban(iban)]))
        ours.update(event.subject for event in of_type(alike, CustomerRegistered) if iban_of(event) in ibans)
        column, claims = payments.table.c, {f"claim:{name}" for name in self.bearing.claims}
        carries = (event.data for event in self._carries())
        return {
            *self.sql.values(select(column.connection).where(self.sql.among(column.customer, ours))),
            *(carry.connection for carry in carries if carry.customer in ours or carry.about in claims),
            *(facts.connection for facts in self.bearing.claimed()),
        }

    def _paid_to_erased_people(self, replayed: UnitOfWork) -> set[str]:
        """Their IBANs are gone, so any of them who was paid for one of our outages may hold ours.

        If it is ours that are gone, anyone may.
        """
        log = self.part.log
        if not (erased := {event.subject for event in of_type(log.at(log.personal.erased()), CustomerRegistered)}):
            return set()
        ours = balances.of_connections(replayed, [self.connection])
        if any(each.line.customer in erased and (each.line.balance_cents or each.line.interest_cents) for each in ours):
            raise NeedsWholeLog
        paid = [
            (each.connection, about) for each in payments.of_customers(self.sql, erased) for about, _ in each.covers
        ]
        days = milestones.days_of(self.sql, {about for _, about in paid})
        debts = [debt for each in ours for debt in each.balance.debts]
        return {
            *(name for name, about in paid if any(debt.is_for(about, days.get(about, ())) for debt in debts)),
            *(event.data.connection for event in self._carries() if event.data.customer in erased),
        }

    def _add_for_earlier_rulebooks(self, replayed: UnitOfWork) -> None:
        """A debt is also held against the rulebooks of earlier runs, which may look at other history and weather."""
        books = self.part.rulebooks
        bases = [basis for basis in milestones.all_bases(self.sql).values() if basis.position <= self.part.position]
        changed = {pair for basis in bases for pair in basis.hashes.items()} - books.hashes().items()
        if self.bearing.rulebooks() & {name for name, _ in changed}:
            self.part.add_events(self.part.log.at([basis.position for basis in bases]))
            texts = rulebook_texts.find(replayed, {digest for _, digest in changed}).values()
            earlier = [rules for text in texts for rules in rulebook_texts.versions_in(text)]
            self.bearing.add_for_rules([*earlier, *(rules for book in books.values() for rules in book.versions)])


def _is_decided_damage(claim: Claim) -> bool:
    """It may share a cap with claims on any other connection."""
    is_damage = any(event.data.kind == "damage" for event in claim.ever_stated(ClaimSubmitted))
    return is_damage and bool(claim.ever_stated(ClaimDecided))
