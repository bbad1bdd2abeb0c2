"""Handlers who keep the register, the outages and the claims: late, wrongly, and then again."""

from contextlib import suppress
from datetime import timedelta

from application.casework.claiming import decide_claim
from application.upkeep.erasing import MoneyOpen, erase
from tests.simulation.money.world import Debt, Outage, tariff
from tests.support.events import TESTER, flatten

MOST_OUTAGES = 4
HOURS = [24, 24, 28, 36, 48]


class Caseworkers:
    def __init__(self, world, office):
        self.world, self.office, self.chance = world, office, world.chance
        # Each submission with its debt.
        self.granted = []

    def load_register(self):
        people = [self._customer(person) for person in self.world.people]
        self.office.send(*people, *(self._connection(home, home.tenant.number) for home in self.world.homes))

    def _customer(self, person):
        return self.world.state("customer.registered", person.number, name="Made Up", iban=person.account)

    def _connection(self, home, customer, since=None, *, name=None, active=None):
        facts = {"network": home.network, "rulebook": "own-terms", "postcode": "9999 AB", "address": home.address}
        dated = {"since": since and str(since), "active": active}
        return self.world.state("connection.registered", name or home.ids[-1], customer=customer, **facts, **dated)

    def _send(self, *steps):
        """Together, or one after the other."""
        for step in [flatten(steps)] if self.chance.random() < 0.5 else filter(None, steps):
            self.office.send(*step)

    def _some_home(self):
        return self.chance.choice(self.world.homes)

    def _home_to_change(self):
        home = self._some_home()
        for debt in home.debts.values():
            debt.is_contested |= debt.awarded is not None or debt.is_claim
        return home

    def _registrations(self, home):
        return self.world.about(home.ids[-1])

    def report_late_move(self):
        home, world = self._home_to_change(), self.world
        since = world.now.date() - timedelta(days=self.chance.choice([0, 3, 8, 20, 60]))
        if any(each["data"].get("from", "") >= str(since) for each in self._registrations(home)):
            since = world.now.date() + timedelta(days=1)
        person = world.new_person()
        home.tenancies.append((since, person))
        self._send([self._customer(person)], [self._connection(home, person.number, since)])

    def retract_move(self):
        home = self._home_to_change()
        *earlier, last = self._registrations(home)
        if earlier and len(home.tenancies) > 1 and last["data"].get("from") == str(home.tenancies[-1][0]):
            home.tenancies.pop()
            self.office.send(self.world.retract(last))

    def correct_customer(self):
        """As `import --correct` does. Another person, or the same under a new number."""
        home, world = self._home_to_change(), self.world
        wrong, (since, person) = self._registrations(home)[-1], home.tenancies[-1]
        if self.chance.random() < 0.5:
            person = world.new_person()
            home.tenancies[-1] = since, person
        else:
            person.number = world.new_id("K")
        known = [self._customer(person)]
        self._send(known, [world.retract(wrong)], [self._connection(home, person.number, wrong["data"].get("from"))])

    def change_account(self):
        person, world = self._some_home().tenant, self.world
        person.account = world.new_account()
        withdrawn = [world.retract(each) for each in world.about(person.number)] if self.chance.random() < 0.4 else []
        self._send(withdrawn, [self._customer(person)])

    def erase_former_tenant(self):
        """By force too, which is how an overpaid one is erased. The backup is then replaced, as the docs say."""
        world = self.world
        current = {home.tenant.number for home in world.homes}
        ever = {name for home in world.homes for name in world.customers_ever_for(home)}
        if former := sorted(ever - current - {None}):
            with suppress(MoneyOpen):
                erase(self.office.ledger, self.chance.choice(former), TESTER, force=self.chance.random() < 0.5)
                world.counts["customers: erased"] += 1
                self.office.back_up()

    def renumber_connection(self):
        home, world, chance = self._home_to_change(), self.world, self.chance
        if len(home.ids) > 2:
            return
        old, tomorrow = self._registrations(home), world.now.date() + timedelta(days=1)
        before = {debt: world.payees(home, debt.day) for debt in home.debts.values()}
        history = [(each["data"]["customer"], each["data"].get("from")) for each in old]
        known, ending = [], chance.choice(["stays", "ends", "is retracted"])
        if chance.random() < 0.25:
            home.tenant.number = world.new_id("K")
            known = [self._customer(home.tenant)]
        starts = [history, [(home.tenant.number, None)]]
        starts += [] if ending == "is retracted" else [[(home.tenant.number, tomorrow)]]
        ended = [world.retract(each) for each in old] if ending == "is retracted" else []
        ended += [self._connection(home, None, tomorrow, active=False)] if ending == "ends" else []
        home.ids.append(world.new_id("C"))
        begun = [*known, *(self._connection(home, customer, since) for customer, since in chance.choice(starts))]
        self._send(*chance.sample([ended, begun], 2))
        for debt in (debt for debt in home.debts.values() if not debt.is_claim):
            *others, new = [None, *world.payees(home, debt.day).items()]
            if any(others) and new[0] == home.ids[-1] and new[1] not in before[debt].values():
                debt.strangers.add(new[1])

    def report_outage(self):
        world = self.world
        if len(world.outages) == MOST_OUTAGES:
            return
        start = (world.now + timedelta(days=2)).replace(hour=6, minute=0, second=0)
        world.next_morning(5)
        outage = Outage(
            world.new_id("S"), self.chance.choice(["N1", "N1", "N1", "N2"]), start, self.chance.choice(HOURS)
        )
        world.outages.append(outage)
        self.office.send(*self._outage_events(outage))
        for home in self._homes_in(outage):
            debt = home.debts[outage.name] = Debt(outage.name, start.date(), tariff(outage.hours), world.clock())
            world.note_payees(home, debt)

    def _homes_in(self, outage):
        return [home for home in self.world.homes if home.network == outage.network]

    def _outage_events(self, outage):
        state = self.world.state
        outage.events = [
            state("outage.reported", outage.id, time=outage.start, scope={"networks": [outage.network]}),
            state("outage.classified", outage.id, time=outage.start, location="network", cause="technical"),
            self._restored(outage),
        ]
        return outage.events

    def _restored(self, outage):
        return self.world.state("outage.restored", outage.id, time=outage.start + timedelta(hours=outage.hours))

    def correct_outage(self):
        outage = self.chance.choice(self.world.outages)
        outage.hours, wrong = self.chance.choice(HOURS), outage.events.pop()
        outage.events.append(self._restored(outage))
        self._send([self.world.retract(wrong)], outage.events[-1:])
        for home in self._homes_in(outage):
            home.debts[outage.name].cents = tariff(outage.hours)

    def give_outage_a_new_id(self):
        outage = self.chance.choice(self.world.outages)
        withdrawn, outage.id = list(map(self.world.retract, outage.events)), self.world.new_id("S")
        self._send(*self.chance.sample([withdrawn, self._outage_events(outage)], 2))
        for home in self._homes_in(outage):
            home.debts[outage.name].is_contested = home.debts[outage.name].awarded is not None

    def _decide(self, claim, **more):
        """At the desk, which names what was judged, or in another system, which does not."""
        fields = {"outcome": "granted", "reason": "Seen", **more}
        if self.chance.random() < 0.5:
            self.office.at_the_desk(lambda ledger: decide_claim(ledger, claim, fields, TESTER))
        else:
            self.office.send(self.world.state("claim.decided", claim, **fields))

    def _id_on(self, home, day):
        """The newest id that is in force, with its account."""
        return list(self.world.payees(home, day).items())[-1]

    def grant_claim(self):
        home, world = self._some_home(), self.world
        if sum(debt.is_claim for debt in home.debts.values()) > 1:
            return
        day, cents = world.now.date() - timedelta(days=self.chance.choice([1, 10])), self.chance.choice([18500, 42000])
        claim, (connection, account) = world.new_id("L"), self._id_on(home, day)
        payee = self.chance.choice([None, world.customer_on(connection, day)])
        content = {"kind": "damage", "connection": connection, "arose_on": str(day), "property_cents": cents}
        self.office.send(submitted := world.state("claim.submitted", claim, customer=payee, **content))
        home.debts[claim] = Debt(claim, day, cents, world.clock(), seen={account})
        if self.chance.random() < 0.15:
            world.counts["handlers: awards mistyped"] += 1
            self._decide(claim, amount_cents=100 * cents)
        else:
            self._decide(claim)
        self.granted.append((submitted, home.debts[claim]))

    def restate_claim(self):
        if not self.granted:
            self.grant_claim()
        if not self.granted:
            return
        world, (first, debt) = self.world, self.granted.pop(self.chance.randrange(len(self.granted)))
        change = self.chance.choice(
            [
                {"property_cents": 2 * debt.cents},
                {"property_cents": 100 * debt.cents},
                {"connection": self._some_home().ids[-1]},
                {"customer": self.chance.choice(world.people).number},
            ]
        )
        debt.is_contested = True
        # Dated just before the decision, or after it.
        time = self.chance.choice([debt.arose_at, debt.arose_at, world.clock()])
        withdrawn = [world.retract(first)] if self.chance.random() < 0.3 else []
        content = first["data"] | change
        if any(each["type"].endswith("claim.decided") for each in world.about(debt.name)):
            debt.restated_as = world.home_of(content["connection"]), content["property_cents"]
        self._send(withdrawn, [world.state("claim.submitted", debt.name, time=time, **content)])

    def award(self):
        outage, world = self.chance.choice(self.world.outages), self.world
        home = self.chance.choice(self._homes_in(outage))
        debt = home.debts[outage.name]
        if debt.awarded is not None or len(world.payees(home, debt.day)) > 1:
            return
        claim, (connection, account) = world.new_id("A"), self._id_on(home, debt.day)
        self.office.send(
            world.state("claim.submitted", claim, kind="compensation", connection=connection, outage=outage.id)
        )
        debt.awarded = self.chance.choice([0, 0, 5000, 30000])
        debt.seen.add(account)
        self._decide(claim, amount_cents=debt.awarded)
