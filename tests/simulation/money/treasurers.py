"""Handlers who pay, deal with the bank, lift holds, and restore a backup."""

from application.payments import holds, runs
from application.payments.adopting import adopt
from application.payments.bank_answers import resolve_doubt
from consumers.bank.payment_files import read_payment_file
from domain.errors import LedgerError
from domain.payments.holds.kinds import CARRIED_KINDS
from domain.payments.holds.releasing import NothingToCarry
from domain.payments.runs.run import RunOptions, UnknownRuns
from tests.simulation.money.bank import read_order
from tests.simulation.money.checks import LostRunIgnored
from tests.support.events import TESTER

ABOUT_THE_ACCOUNT = {"iban-changed", "payee-changed", "returned"}


class Treasurers:
    def __init__(self, world, office, bank, checks):
        self.world, self.office, self.bank, self.checks = world, office, bank, checks
        self.chance, self.counts = world.chance, world.counts

    def pay(self):
        by = "billing" if self.chance.random() < 0.1 else "bank"
        with_interest = by == "bank" and self.chance.random() < 0.5
        options = RunOptions(by=by, with_interest=with_interest, max_transfers=self.chance.choice([None] * 6 + [1, 2]))
        self.pay_with(options, forgets=by == "bank" and self.chance.random() < 0.1)

    def pay_with(self, options, *, forgets=False):
        run, _ = runs.pay(self.office.ledger, TESTER, options)
        if run is None:
            return None
        order = read_order(self.world, run, self.office.file_of(run))
        self.checks.new_run(order)
        self.bank.orders.append(order)
        self.counts[f"runs: by {options.by}"] += 1
        self.counts["runs: transfers"] += len(order.transfers)
        self.counts["runs: transfers with interest"] += sum(bool(each.interest) for each in order.transfers)
        if options.by == "billing":
            self.bank.credit_bills(order)
        elif not forgets:
            self.bank.upload(order)
        return order

    def pay_under_a_mistyped_tariff(self):
        """Just after a run, so that the right rules have paid or passed over every debt."""
        if self.pay_with(RunOptions(by="bank")):
            with self.office.with_a_mistyped_tariff():
                self.pay_with(RunOptions(by="bank"))
                self.checks.after_each_step()
            self.counts["runs: under a mistyped tariff"] += 1

    def upload_again(self):
        sent = [order for order in self.bank.orders if order.was_handed_over and order.content.startswith(b"<")]
        if sent:
            self.bank.upload(self.chance.choice([order for order in sent if order.stage == "no funds"] or sent[-2:]))

    def import_answers(self):
        self.office.import_answers(self.bank.download())

    def import_answers_and_resolve_doubts(self):
        self.import_answers()
        self.resolve_doubts()

    def cancel_dead_runs(self):
        """Those of which the bank says, when asked, that it will not pay them."""
        dead = [order for order in self.bank.orders if order.stage in ("unsent", "no funds", "dead")]
        counted = self.office.counted_as_paid([t.reference for order in dead for t in order.transfers]) if dead else ()
        for order in (order for order in dead if any(t.reference in counted for t in order.transfers)):
            self._cancel(order, not_executed=order.was_handed_over)
            self.counts["runs: cancelled rightly"] += 1

    def cancel_wrongly(self):
        """As never sent, without asking the bank."""
        if sent := [order for order in self.bank.orders if order.content.startswith(b"<")]:
            try:
                self._cancel(sent[-1], not_executed=False)
                self.counts["runs: cancelled blindly"] += 1
            except LedgerError:
                self.counts["runs: cancelling refused"] += 1

    def _cancel(self, order, *, not_executed):
        runs.cancel_run(self.office.ledger, order.run, "Not paid", TESTER, not_executed=not_executed)
        for transfer in order.transfers:
            transfer.written_off_at, transfer.on_the_banks_word = self.world.now, not_executed

    def resolve_doubts(self):
        """By asking the bank. What is still under way has to wait."""
        orders, done = {order.run: order for order in self.bank.orders}, set()
        for doubt in self.office.doubts():
            order = orders[doubt.run]
            if order in done:
                continue
            done.add(order)
            known = [t for t in order.transfers if t.reference in doubt.payments and not order.will_see_to(t)]
            for paid in True, False:
                found = [transfer for transfer in known if (transfer.state == "paid") == paid]
                if names := tuple(transfer.reference for transfer in found):
                    resolve_doubt(self.office.ledger, doubt.report, "Asked the bank", TESTER, paid=paid, only=names)
                    self.counts[f"doubts: resolved as {'paid' if paid else 'not paid'}"] += 1
                for transfer in () if paid else found:
                    transfer.written_off_at, transfer.on_the_banks_word = self.world.now, True

    def release(self):
        """One held balance, and only as the truth allows."""
        if not (held := self.office.balances("held")):
            return
        found = self.chance.choice(held)
        home = self.world.home_of(found.line.connection)
        if set(found.kinds) & set(CARRIED_KINDS):
            self._release_as_paid(home, found)
        elif set(found.kinds) <= ABOUT_THE_ACCOUNT and self._is_due(home, found):
            holds.release(self.office.ledger, *found.key, "Checked", TESTER)
            self.counts["holds: released"] += 1
            self._saw_account(home, found)

    def _is_due(self, home, found):
        coming = sum(
            transfer.principal
            for order in self.bank.orders
            for transfer in order.transfers
            if transfer.home is home and (transfer.state == "paid" or order.will_see_to(transfer))
        )
        has_one_id = all(len(self.world.payees(home, debt.day)) == 1 for debt in home.debts.values())
        return has_one_id and coming + found.line.balance_cents <= sum(debt.owed for debt in home.debts.values())

    def _release_as_paid(self, home, found):
        others = {connection for hold in found.holds if hold.other for connection, _ in [hold.other]}
        if not others or not others <= set(home.ids):
            return
        try:
            holds.release(self.office.ledger, *found.key, "The same debt", TESTER, already_paid=True)
        except NothingToCarry:
            return
        self.counts["holds: released as already paid"] += 1
        self._saw_account(home, found)

    def _saw_account(self, home, found):
        world, customer = self.world, found.line.customer
        for each in world.homes:
            for debt in each.debts.values():
                is_theirs = customer in world.customers_ever_for(each)
                if each is home or (is_theirs and "iban-changed" in found.kinds):
                    debt.seen.add(world.account_of(customer))

    def restore(self):
        """With the safe steps: send the lost events again, import the bank's files, and adopt the lost runs."""
        office, world, since = self.office, self.world, self.office.saved_at
        in_batches = self.chance.random() < 0.3
        office.restore(in_batches=in_batches)
        if in_batches:
            self.checks.replayed_in_batches(since)
        for transfer in self.bank.transfers:
            if transfer.written_off_at and transfer.written_off_at > since:
                transfer.written_off_at = None
        again = [answer for answer in self.bank.answers if any(at > since for at in answer.imported_at)]
        office.import_answers(again)
        self.bank.orders = [order for order in self.bank.orders if order.was_handed_over or order.made_at < since]
        lost = [order for order in self.bank.orders if order.made_at > since]
        if any(answer.order in lost for answer in again):
            self._try_to_pay_too_soon()
        for order in lost:
            adopt(office.ledger, read_payment_file(order.content, order.run), TESTER)
            world.counts["runs: adopted"] += 1
        office.back_up()

    def _try_to_pay_too_soon(self):
        try:
            runs.pay(self.office.ledger, TESTER)
        except UnknownRuns:
            self.counts["runs: stopped by an unknown run"] += 1
        else:
            raise LostRunIgnored("the bank has named a run that the ledger lacks, and `pay` went ahead")
