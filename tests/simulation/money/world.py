"""The truth: homes, people, their accounts, and what each home is owed. It asks the ledger nothing."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from itertools import count

from heatledger.demo.world import made_up_iban
from tests.support.events import event


def tariff(hours):
    """Warmteregeling art. 4, from 24 hours on, where it no longer matters whether it is a first outage."""
    return 3500 + 2000 * ((hours - 12) // 4 + 1)


@dataclass(eq=False)
class Person:
    number: str
    account: str


@dataclass(eq=False)
class Debt:
    """What one home is owed for one outage or one claim."""

    # As a remittance line has it: the outage's day, or the claim's id.
    name: str
    day: date
    cents: int
    arose_at: datetime
    awarded: int | None = None
    # The claim or its payee has changed since the decision, so it may wait for a handler.
    is_contested: bool = False
    # For a claim whose decision names no submission: the home and the cents for which it was stated again.
    restated_as: "tuple[Home, int] | None" = None
    # The most that was owed when any run was made.
    most: int = 0
    # The accounts on file when it arose, and those that a handler has checked since.
    seen: set[str] = field(default_factory=set)
    # Accounts that a second id for the same home has brought in.
    strangers: set[str] = field(default_factory=set)

    @property
    def is_claim(self):
        return self.name.startswith("L")

    @property
    def owed(self):
        return self.cents if self.awarded is None else self.awarded

    @property
    def least(self):
        if not self.is_contested:
            return self.owed
        return 0 if self.is_claim else min(self.cents, self.owed)


@dataclass(eq=False)
class Home:
    address: str
    network: str
    # From which day, and who. The first is from always.
    tenancies: list[tuple[date | None, Person]]
    # The last is the one in use.
    ids: list[str]
    debts: dict[str, Debt] = field(default_factory=dict)

    @property
    def tenant(self):
        return self.tenancies[-1][1]


@dataclass(eq=False)
class Outage:
    id: str
    network: str
    start: datetime
    hours: int
    events: list[dict] = field(default_factory=list)

    @property
    def name(self):
        return f"{self.start:%d-%m-%Y}"


class World:
    def __init__(self, chance, homes=3):
        self.chance, self.counts = chance, Counter()
        self.now = datetime(2025, 1, 6, 9, tzinfo=UTC)
        self._numbers = count(1)
        self.people, self.outages = [], []
        self.homes = [
            Home(f"Proeflaan {n}", "N2" if n == 3 else "N1", [(None, self.new_person())], [self.new_id("C")])
            for n in range(1, homes + 1)
        ]
        if chance.random() < 0.3:
            landlord = self.homes[0].tenant
            self.people.remove(self.homes[1].tenant)
            self.homes[1].tenancies = [(None, landlord)]
        # What the supplier's own systems say now, rightly or wrongly, and all that they ever said.
        self.on_file, self.ever_stated = [], []

    def clock(self):
        """Each look is a moment later, so that no two things happen at once."""
        self.now += timedelta(seconds=1)
        return self.now

    def next_morning(self, days=1):
        self.now = (self.now + timedelta(days=days)).replace(hour=7, minute=0, second=0)

    def new_id(self, letter):
        return f"{letter}{next(self._numbers)}"

    def new_account(self):
        return made_up_iban(next(self._numbers))

    def new_person(self):
        self.people.append(Person(self.new_id("K"), self.new_account()))
        return self.people[-1]

    def home_of(self, connection):
        return next(home for home in self.homes if connection in home.ids)

    def state(self, topic, subject, /, *, time=None, **data):
        data = {name: value for name, value in data.items() if value is not None}
        self.on_file.append(event(topic, subject, time or self.clock(), id=self.new_id("e"), **data))
        self.ever_stated.append(self.on_file[-1])
        return self.on_file[-1]

    def retract(self, stated):
        self.on_file.remove(stated)
        aim = event("event.retracted", stated["subject"], self.clock(), id=self.new_id("e"), reason="a mistake")
        aim["data"]["id"] = stated["id"]
        return aim

    def about(self, subject):
        return [stated for stated in self.on_file if stated["subject"] == subject]

    def account_of(self, customer):
        return self.about(customer)[-1]["data"]["iban"]

    def customer_on(self, connection, day):
        begun = [each["data"] for each in self.about(connection) if each["data"].get("from", "") <= str(day)]
        facts = max(reversed(begun), key=lambda data: data.get("from", ""), default={})
        return facts.get("customer") if facts.get("active", True) else None

    def customers_ever_for(self, home):
        return {each["data"].get("customer") for each in self.ever_stated if each["subject"] in home.ids}

    def payees(self, home, day):
        """By each id that is in force on that day, the account on file."""
        customers = {name: self.customer_on(name, day) for name in home.ids}
        return {name: self.account_of(customer) for name, customer in customers.items() if customer}

    def note_payees(self, home, debt):
        accounts = list(self.payees(home, debt.day).values())
        debt.seen.update(accounts)
        debt.strangers.update(set(accounts) - set(accounts[-1:]))
