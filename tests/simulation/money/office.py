"""The ledger in use, with all that would have to be entered again after a restore."""

import io
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from zipfile import ZipFile

from msgspec.structs import replace
from sqlalchemy import select

from application.ledger import Ledger
from application.payments.bank_answers import record_answer
from application.payments.run_files import file_name
from application.upkeep import backup
from consumers.bank.files import read_bank_file
from domain.events.decisions import BalanceSettled, PaymentMade, PaymentReinstated, PaymentReturned
from infra.database import documents
from projections.money.balances import balances, tables
from projections.money.payments import payments, runs
from projections.stages import MONEY
from tests.support.events import TESTER, send
from tests.support.money import settings_with_payer

TERMS = Path(__file__).parent / "terms"


class Office(ExitStack):
    def __init__(self, world, new_database):
        super().__init__()
        self.world, self.new_database = world, new_database
        self.ledger = self.saved = self.saved_at = None
        # Lists of events, and functions for what was done at the desk.
        self.since_backup = []

    def open_empty_ledger(self):
        self.close()
        settings = settings_with_payer(self.enter_context(self.new_database()), rulebooks=str(TERMS / "right"))
        self.ledger = self.enter_context(Ledger(settings, clock=self.world.clock))

    def send(self, *events):
        self.since_backup.append(list(events))
        send(self.ledger, *events)

    def at_the_desk(self, action):
        self.since_backup.append(action)
        action(self.ledger)

    def import_answers(self, answers):
        """As one zip."""
        if not answers:
            return
        packed = io.BytesIO()
        with ZipFile(packed, "w") as archive:
            for number, answer in enumerate(answers):
                archive.writestr(f"{number}.xml", answer.xml)
                answer.imported_at.append(self.world.now)
        record_answer(self.ledger, read_bank_file(packed.getvalue(), "bank.zip"), TESTER)

    def back_up(self):
        self.saved, self.since_backup = io.BytesIO(), []
        backup.export(self.ledger, self.saved)
        self.saved_at = self.world.clock()

    def restore(self, *, in_batches):
        """A broker hands over what it has kept in batches, and not step by step."""
        self.open_empty_ledger()
        backup.restore(self.ledger, self.saved, "backup")
        batch = []
        for step in self.since_backup:
            batch += [] if callable(step) else step
            if batch and (callable(step) or not in_batches or step is self.since_backup[-1]):
                send(self.ledger, batch)
                batch = []
            if callable(step):
                step(self.ledger)

    def file_of(self, run):
        """`run_file` would bring the read models up to date once more, which is where the time goes."""
        with self.ledger.database.reading() as sql:
            return documents.fetch(sql, [file_name(run)])[file_name(run)]

    def balances(self, state):
        with self.ledger.reading(MONEY) as uow:
            return list(balances.balances(uow, state=state))

    def paid_by_the_balances(self):
        """The principal and the interest."""
        with self.ledger.reading(MONEY) as uow:
            interest = uow.sql.values(select(tables.balances.c.interest_paid_cents))
            return sum(line.paid_cents for line in balances.lines(uow)), sum(interest)

    def paid_by_the_log(self):
        made, undone = {}, set()
        with self.ledger.reading() as uow:
            kinds = [PaymentMade, BalanceSettled, PaymentReturned, PaymentReinstated]
            for event in chain.from_iterable(uow.log.read(0, uow.position, kinds)):
                match event.data:
                    case PaymentReturned():
                        undone.add(event.subject)
                    case PaymentReinstated():
                        undone.discard(event.subject)
                    case data:
                        made[event.subject] = data
        standing = [data for name, data in made.items() if name not in undone]
        return sum(each.amount_cents for each in standing), sum(getattr(each, "interest_cents", 0) for each in standing)

    @contextmanager
    def with_a_mistyped_tariff(self):
        """Its first amount is € 350."""
        right = self.ledger.settings
        self.ledger.settings = replace(right, rulebooks=str(TERMS / "mistyped"))
        yield
        self.ledger.settings = right

    def doubts(self):
        with self.ledger.reading(MONEY) as uow:
            return runs.doubts(uow.sql)

    def counted_as_paid(self, references):
        with self.ledger.reading(MONEY) as uow:
            return {name for name, payment in payments.named(uow.sql, references).items() if not payment.undone}
