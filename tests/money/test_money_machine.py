"""Whatever happens in whatever order, each cent is paid once."""

from collections import Counter
from contextlib import ExitStack
from itertools import count

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from application.ledger import Ledger
from application.payments import holds, runs
from application.payments.bank_answers import record_answer
from application.upkeep.verifying import verify
from heatledger.demo.world import made_up_iban
from projections.money.balances import balances
from projections.stages import MONEY
from tests.support.events import TESTER, connection, customer, event, outage, retraction, send
from tests.support.money import rejection, settings_with_payer, transfers_in

HOMES, PEOPLE = st.sampled_from(["C0", "C1", "C2"]), st.sampled_from(["K0", "K1", "K2", "K3"])
# Close together, so that outages overlap and merge.
STARTS = st.sampled_from(["2025-01-14 06:00", "2025-01-14 18:00", "2025-01-15 06:00", "2025-03-01 06:00"])


class Money(RuleBasedStateMachine):
    def __init__(self, new_database):
        super().__init__()
        self.stack, self.numbers = ExitStack(), count(1)
        self.ledger = self.stack.enter_context(Ledger(settings_with_payer(self.stack.enter_context(new_database()))))
        self.facts, self.outages, self.files, self.undone = [], [], {}, set()
        send(self.ledger, [connection(f"C{n}", customer=f"K{n}") for n in range(3)])
        send(self.ledger, [customer(f"K{n}", name=f"K{n}", iban=made_up_iban(n)) for n in range(4)])
        self.an_outage("2025-01-14 06:00", 25, None)
        self.a_run()

    def teardown(self):
        with self.stack:
            assert verify(self.ledger).problems == []

    def state(self, *events):
        send(self.ledger, events)
        self.facts += events

    def lines(self):
        with self.ledger.reading(MONEY) as uow:
            return {(line.connection, line.customer): line for line in balances.lines(uow)}

    @rule(start=STARTS, hours=st.sampled_from([6, 13, 25, 300]), home=st.none() | HOMES)
    def an_outage(self, start, hours, home):
        self.outages.append(f"S{next(self.numbers)}")
        self.state(*outage(self.outages[-1], start, hours, scope=home and {"connections": [home]}))

    @rule(data=st.data(), end=st.sampled_from(["2025-01-14 20:00", "2025-01-16 06:00", "2025-03-02 12:00"]))
    def a_corrected_end(self, data, end):
        name = data.draw(st.sampled_from(self.outages))
        earlier = [retraction(e) for e in self.facts if e["subject"] == name and e["type"].endswith("restored")]
        self.state(*earlier, event("outage.restored", name, end))

    @rule(data=st.data())
    def a_retraction(self, data):
        self.state(retraction(self.facts[data.draw(st.integers(0, len(self.facts) - 1))]))

    @rule(home=HOMES, person=PEOPLE, since=st.sampled_from(["2025-01-01", "2025-01-15"]))
    def a_move(self, home, person, since):
        self.state(connection(home, customer=person, since=since))

    @rule(person=PEOPLE, account=st.integers(0, 5))
    def another_account(self, person, account):
        self.state(customer(person, name=person, iban=made_up_iban(account)))

    @rule(data=st.data(), home=HOMES, cents=st.sampled_from([0, 1234, 50_000]))
    def an_award(self, data, home, cents):
        name, about = f"L{next(self.numbers)}", data.draw(st.sampled_from(self.outages))
        claim = event("claim.submitted", name, "2025-04-01 12:00", kind="compensation", connection=home, outage=about)
        self.state(
            claim, event("claim.decided", name, "2025-04-02 12:00", outcome="granted", reason="x", amount_cents=cents)
        )

    @rule()
    def every_hold_is_released(self):
        for (home, person), line in self.lines().items():
            if line.hold:
                holds.release(self.ledger, home, person, "Checked", TESTER)

    @precondition(lambda self: self.files)
    @rule(data=st.data(), whole=st.booleans())
    def a_return(self, data, whole):
        run = list(self.files)[data.draw(st.integers(0, len(self.files) - 1))]
        references = [transfer["reference"] for transfer in self.files[run]]
        record_answer(self.ledger, rejection(run, None if whole else references[0]), TESTER)
        self.undone.update(references if whole else references[:1])

    @rule()
    def a_rebuild(self):
        before = self.lines()
        self.ledger.rebuild()
        assert self.lines() == before

    @rule()
    def a_run(self):
        before = self.lines()
        run, _ = runs.pay(self.ledger, TESTER)
        if run:
            self.files[run] = transfers_in(runs.run_file(self.ledger, run))
        for key, line in self.lines().items():
            assert line.balance_cents >= min(0, before[key].balance_cents)
            assert line.balance_cents <= 0 or line.hold
            assert line.paid_cents == before[key].paid_cents or not before[key].hold

    @invariant()
    def sent_less_returned_is_paid(self):
        sent = Counter()
        for transfer in (
            found for file in self.files.values() for found in file if found["reference"] not in self.undone
        ):
            sent[transfer["remittance"].split()[-1], transfer["name"]] += transfer["cents"]
        assert sent == +Counter({key: line.paid_cents for key, line in self.lines().items()})


def test_no_run_overpays_and_nothing_owed_is_left_unpaid_and_unheld(new_database):
    run_state_machine_as_test(lambda: Money(new_database), settings=settings(max_examples=12, stateful_step_count=20))
