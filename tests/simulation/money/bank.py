"""A bank that holds the true accounts, and loses, repeats, delays and reorders what it says about them."""

import csv
import io
import re
from dataclasses import dataclass, field
from datetime import datetime

from tests.simulation.money.world import Home
from tests.support.money import batch_entry, entry, statement, status_report, transfers_in

FATES = {"paid": 10, "no funds": 4, "unsigned": 2, "never executed": 1}


@dataclass(eq=False)
class Transfer:
    reference: str
    home: Home
    cents: int
    # None where the bill is credited.
    account: str | None
    debts: list[str]
    # The part of `cents` that is interest.
    interest: int
    # "waiting", "stopped", "paid" or "returned".
    state: str = "waiting"
    # When a handler last recorded that it was not paid.
    written_off_at: datetime | None = None
    on_the_banks_word: bool = False
    repeated_in_good_faith: bool = False

    @property
    def principal(self):
        return self.cents - self.interest


@dataclass(eq=False)
class Order:
    """A run's file."""

    run: str
    content: bytes
    made_at: datetime
    transfers: list[Transfer]
    # "unsent", "validated", "accepted", "settled", "no funds" or "dead".
    stage: str = "unsent"
    fate: str = "paid"
    was_handed_over: bool = False

    @property
    def is_under_way(self):
        return self.stage in ("validated", "accepted")

    def will_see_to(self, transfer):
        return self.is_under_way and transfer.state == "waiting"


@dataclass(eq=False)
class Answer:
    order: Order
    at: datetime
    # "validated", "going ahead", "duplicate", "rejected", or "other" for what is about single payments.
    means: str
    xml: str
    is_statement: bool = False
    imported_at: list[datetime] = field(default_factory=list)


def euros(cents):
    return f"{cents // 100}.{cents % 100:02}"


def interest_in(remittance):
    stated = re.search(r"rente EUR (\d+)\.(\d\d)", remittance)
    return int(stated[1] + stated[2]) if stated else 0


def read_order(world, run, content):
    if content.startswith(b"<"):
        lines = [(t["reference"], t["cents"], t["iban"], t["remittance"]) for t in transfers_in(content)]
    else:
        rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
        lines = [(row["payment"], int(row["amount_cents"]), None, row["description"]) for row in rows]
    transfers = [
        Transfer(
            reference,
            world.home_of(text.split()[-1]),
            cents,
            account,
            re.findall(r"\d\d-\d\d-\d{4}|L\d+", said),
            interest_in(text),
        )
        for reference, cents, account, text in lines
        # The date behind a claim is no outage's.
        for said in [re.sub(r"(L\d+)[^,]*", r"\1", text)]
    ]
    return Order(run, content, world.clock(), transfers)


class Bank:
    def __init__(self, world):
        self.world, self.chance, self.counts = world, world.chance, world.counts
        self.orders, self.answers, self.waiting = [], [], []
        self.closed_accounts = set()
        # Some banks debit the whole batch, and credit what they have rejected.
        self.debits_in_full = self.chance.random() < 0.3
        self.is_faultless = False

    @property
    def transfers(self):
        return [transfer for order in self.orders for transfer in order.transfers]

    def credit_bills(self, order):
        order.stage, order.was_handed_over = "settled", True
        for transfer in order.transfers:
            transfer.state = "paid"

    def upload(self, order):
        if order.stage not in ("unsent", "no funds"):
            self.counts["bank: second upload refused"] += 1
            level = self.chance.choice(["file", "batch"])
            self._report(order, "duplicate", **{level: "RJCT"}, code=self.chance.choice(["DU01", "DUPL", "AM05"]))
            return
        self.counts["bank: uploaded again after no funds"] += order.stage == "no funds"
        order.fate = "paid" if self.is_faultless else self.chance.choices(list(FATES), list(FATES.values()))[0]
        order.stage, order.was_handed_over = "validated", True
        self._report(order, "validated", file="ACTC")

    def work(self):
        if self.chance.random() < 0.04:
            self.closed_accounts.add(self.chance.choice(self.world.people).account)
        for order in self.orders:
            if order.stage == "settled":
                self._return_some(order)
            while order.is_under_way and (self.is_faultless or self.chance.random() < 0.7):
                (self._judge if order.stage == "validated" else self._settle)(order)

    def download(self):
        """Some of what is waiting, in any order. Some of it will come again."""
        given = [answer for answer in self.waiting if self.is_faultless or self.chance.random() < 0.7]
        repeated = [] if self.is_faultless else [answer for answer in given if self.chance.random() < 0.15]
        self.waiting = [answer for answer in self.waiting if answer not in given] + repeated
        self.counts["bank: answers repeated"] += len(repeated)
        self.chance.shuffle(given)
        return given

    def _judge(self, order):
        self.counts[f"bank: {order.fate}"] += 1
        if order.fate == "no funds":
            order.stage = "no funds"
            each = [transfer.reference for transfer in order.transfers]
            self._report(order, "rejected", batch="RJCT", code="AM04", rejected=self.chance.choice([(), each]))
        elif order.fate == "unsigned":
            order.stage = "dead"
            self._report(order, "rejected", batch="CANC")
        else:
            order.stage = "accepted"
            self._accept(order)

    def _accept(self, order):
        stopped = [t for t in order.transfers if t.account in self.closed_accounts and self.chance.random() < 0.6]
        if stopped and not self.is_faultless:
            self.counts["bank: payments rejected"] += len(stopped)
            names, is_all = [t.reference for t in stopped], len(stopped) == len(order.transfers)
            means, status = ("rejected", "RJCT") if is_all else ("going ahead", "PART")
            self._report(order, means, batch=status, code="AC04", rejected=names)
        elif len(order.transfers) > 1 and not self.is_faultless and self.chance.random() < 0.25:
            self.counts["bank: payments withdrawn"] += 1
            stopped = [self.chance.choice(order.transfers)]
            self._report(order, "going ahead", batch="ACCP", lines=[(stopped[0].reference, "ACWC")])
        else:
            stopped = []
            self._report(order, "going ahead", batch=self.chance.choice(["ACCP", "ACSP"]))
        for transfer in stopped:
            transfer.state = "stopped"
        if len(stopped) == len(order.transfers):
            order.stage = "dead"

    def _settle(self, order):
        if order.fate == "never executed":
            order.stage = "dead"
            return
        order.stage = "settled"
        stopped = [transfer for transfer in order.transfers if transfer.state == "stopped"]
        paid = [transfer for transfer in order.transfers if transfer not in stopped]
        for transfer in paid:
            transfer.state = "paid"
        self._report(order, "going ahead", batch="ACSC")
        debited = sum(transfer.cents for transfer in (order.transfers if self.debits_in_full else paid))
        debit = batch_entry(order.run, euros(debited), day=self.world.now.date())
        self._book(order, "going ahead", debit, *map(self._credit, stopped if self.debits_in_full else ()))

    def _return_some(self, order):
        for transfer in order.transfers if not self.is_faultless else ():
            odds = 0.4 if transfer.account in self.closed_accounts else 0.01
            if transfer.state == "paid" and transfer.account and self.chance.random() < odds:
                self.counts["bank: payments returned"] += 1
                transfer.state = "returned"
                self._book(order, "other", self._credit(transfer))

    def _credit(self, transfer):
        named = {"reference": transfer.reference, "bank_reference": self.world.new_id("B")}
        return entry(euros(transfer.cents), iban=transfer.account, day=self.world.now.date(), **named)

    def _book(self, order, means, *entries):
        xml = statement(*entries, kind=self.chance.choice(["053", "054"]))
        self._say(Answer(order, self.world.clock(), means, xml, is_statement=True))

    def _report(self, order, means, *, code=None, **said):
        at = self.world.clock()
        self._say(Answer(order, at, means, status_report(order.run, at=at.isoformat(), code=code, **said)))

    def _say(self, answer):
        if not (answer.is_statement or self.is_faultless) and self.chance.random() < 0.25:
            self.counts["bank: answers lost"] += 1
            return
        self.answers.append(answer)
        self.waiting.append(answer)
