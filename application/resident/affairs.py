"""What is one customer's own: their homes, their outages and their claims. The page shows nothing else."""

from functools import cached_property
from typing import NamedTuple

from application.privacy.traces import Traces
from domain.claims.claim import Claim
from domain.claims.ownership import theirs_since
from domain.claims.shared_caps import AssessedClaim
from domain.errors import LedgerError
from domain.events.facts import ConnectionRegistered
from domain.outages.connection import Connection
from domain.payments.accounts.customer import Customer
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.outages import entitlements
from projections.outages.facts import connections
from projections.outages.results import groups
from projections.outages.results.groups import Member


class NotTheirs(LedgerError):
    """It does not exist, or it is someone else's."""


class OwnOutage(NamedTuple):
    member: Member
    # The terms pay only on a claim, and it is not too late.
    needs_claim: bool


class OwnClaim(NamedTuple):
    assessed: AssessedClaim
    # What was recorded before this position may be someone else's.
    since: int


class Affairs:
    """Needs the stage MONEY."""

    def __init__(self, uow: UnitOfWork, customer: str) -> None:
        self.uow = uow
        self.customer = uow.load_or_new(Customer, customer, personal=True)
        self._connections = uow.load_many(
            Connection, {e.connection for e in connections.of_customer(uow.sql, customer)}
        )

    @cached_property
    def homes(self) -> dict[str, ConnectionRegistered]:
        """As each was when they last had it."""
        return {
            name: event.data
            for name, connection in sorted(self._connections.items())
            for *_, event in connection.timeline()
            if event.data.customer == self.customer.id
        }

    @cached_property
    def outages(self) -> list[OwnOutage]:
        """One for each outage and home. Those to claim come first, and then the latest."""
        uow = self.uow
        members = [each for each in entitlements.members_of(uow.sql, self.homes) if each.customer == self.customer.id]
        waiting = {
            name
            for name, group in groups.of_members(uow.sql, members).items()
            if (group.assessment.by_terms or group.assessment).claim_by
            if entitlements.shared_row(uow, group).status == "pending" or entitlements.more_by_terms(uow, group)
        }
        found: dict[tuple[str, str], OwnOutage] = {}
        for member in sorted(members, key=lambda each: (each.group_id not in waiting, -each.began)):
            found.setdefault((member.outage, member.connection), OwnOutage(member, member.group_id in waiting))
        return list(found.values())

    @cached_property
    def claims(self) -> dict[str, OwnClaim]:
        """The latest first."""
        name, found = self.customer.id, {}
        named = [each for each in claims.of_connections(self.uow.sql, self.homes) if each.case.customer == name]
        loaded = self.uow.load_many(Claim, [each.case.claim for each in named])
        for each in sorted(named, key=lambda each: (each.case.submitted_on, each.case.claim), reverse=True):
            case = each.case
            if since := theirs_since(name, loaded[case.claim], self._connections[case.connection], case.day):
                found[case.claim] = OwnClaim(each, since)
        return found

    def claim(self, name: str) -> OwnClaim:
        if name not in self.claims:
            raise NotTheirs(f"customer {self.customer.id} has no claim {name!r}")
        return self.claims[name]

    def masked(self, text: str) -> str:
        """A handler may have typed their whole IBAN."""
        for iban in self.customer.ibans_ever():
            text = Traces([iban]).blanked(text, f"…{iban[-4:]}")
        return text
