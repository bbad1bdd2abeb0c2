"""Warns when a new connection would be owed what has been paid already. The holds do the stopping."""

from collections.abc import Sequence

from sqlalchemy import select

from application.importing.statements import Comparison
from domain.errors import Message
from domain.events.envelope import Event
from domain.events.facts import ConnectionRegistered
from domain.outages.connection import home_of, keys_of
from projections.money.payments import milestones
from projections.outages.facts import homes
from projections.outages.results.summaries import scopes


class PaidHistory:
    """Needs the stage MONEY."""

    def __init__(self, comparison: Comparison) -> None:
        self.sql, self.result = comparison.uow.sql, comparison.result
        paid = [about.outage for about in milestones.first_paid(self.sql) if about.outage]
        self.paid_for = dict(
            self.sql.rows(select(scopes.c.entry, scopes.c.outage).where(self.sql.among(scopes.c.outage, paid)))
        )

    def warn_of(self, new: Sequence[tuple[int, Event[ConnectionRegistered]]]) -> None:
        """Each event comes with its row."""
        known = homes.at(self.sql, {home for _, event in new if (home := home_of(event.data))})
        for row, event in new:
            name, facts = event.subject, event.data
            if twins := sorted(known.get(home_of(facts) or "", {}).keys() - {name}):
                text = (
                    f"connection {name} has the address of {twins[0]}. What both are owed is held as same-home only "
                    f"if they have one customer or IBAN: if it replaces {twins[0]}, register that one as not active"
                )
                self.result.warn(Message("same-home", text, sample=f"{name}, {twins[0]}"), row)
            entries = (f"{kind}:{value}" for kind, value in sorted(keys_of(name, facts))) if self.paid_for else ()
            if facts.since is None and (outage := next(filter(None, map(self.paid_for.get, entries)), None)):
                text = f"connection {name} is new and has no `from` date, so it picks up {outage}, which has been paid"
                self.result.warn(
                    Message("new-connection", f"{text}: that is held as new-connection", sample=f"{name}, {outage}"),
                    row,
                )
