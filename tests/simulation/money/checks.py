"""The invariants. They go by the world and the bank; the ledger is only asked what it holds or doubts in the end,
and after each step whether its balances add up to its log.

A handler's release excuses no amount, for handlers release only as the truth allows. Three things are assumed, and
each is counted when an invariant would fail without it:

- *Repeated in good faith.* The ledger was told that a transfer was not paid, by the bank's rejection or by a handler,
  and a run paid that home before any contrary word of the bank was imported. The home may then get that transfer too.
- *Two ids, two strangers.* Two ids for one address are in force on one day, with different accounts. By the rules these
  are two customers, and each may be paid.
- *Replayed in one batch.* Events that are recorded together are one step. So if an outage and a change of payee are
  sent again in one batch after a restore, the new account counts as the first. And if a decision that names no
  submission comes in one batch with a restatement of its claim, it counts for that restatement.
"""

from application.upkeep.verifying import verify


class Overpaid(AssertionError):
    """A home has received more than it was ever owed."""


class UnseenAccount(AssertionError):
    """Money went to an account that was not on file when the debt arose, and that no handler has checked."""


class MoneyLost(AssertionError):
    """In the end, something that is owed is neither paid, held nor in doubt."""


class BooksDiffer(AssertionError):
    """In the end, the ledger is sure about a payment and the bank's accounts say otherwise."""


class MoneyMadeOrLost(AssertionError):
    """The balances count another sum as paid than was sent or settled, less what came back."""


class LostRunIgnored(AssertionError):
    """A restored ledger paid although the bank had named a run that it lacks."""


class Checks:
    def __init__(self, world, office, bank):
        self.world, self.office, self.bank = world, office, bank
        self.assumed = set()
        self.replayed_accounts, self.replayed_claims = {}, {}

    def new_run(self, order):
        for home in self.world.homes:
            for debt in home.debts.values():
                debt.most = max(debt.most, debt.owed)
        homes = {transfer.home for transfer in order.transfers}
        for earlier in self.bank.orders:
            for transfer in (each for each in earlier.transfers if each.home in homes):
                transfer.repeated_in_good_faith |= self._was_last_said_to_be_unpaid(earlier, transfer)
        for transfer in order.transfers:
            self._check_account(transfer)

    def _was_last_said_to_be_unpaid(self, order, transfer):
        heard = [answer for answer in self.bank.answers if answer.order is order and answer.imported_at]

        def contradicted(since):
            return any(each.means in ("validated", "going ahead", "duplicate") and each.at > since for each in heard)

        if any(answer.means == "rejected" and not contradicted(answer.at) for answer in heard):
            return True
        if transfer.written_off_at is None or contradicted(transfer.written_off_at):
            return False
        return transfer.on_the_banks_word or not any(answer.means == "going ahead" for answer in heard)

    def replayed_in_batches(self, since):
        for home in self.world.homes:
            for debt in (debt for debt in home.debts.values() if debt.arose_at > since):
                accounts = map(self.world.account_of, filter(None, self.world.customers_ever_for(home)))
                self.replayed_accounts.setdefault(debt, set()).update(accounts)
                if debt.restated_as:
                    home_named, cents = debt.restated_as
                    self.replayed_claims.setdefault(home_named, {})[debt.name] = cents

    def _check_account(self, transfer):
        for name in transfer.debts:
            debt = transfer.home.debts.get(name)
            if name in self.replayed_claims.get(transfer.home, ()):
                self.assumed.add("replayed in one batch")
                continue
            if debt is None:
                raise Overpaid(f"{transfer.reference} pays {transfer.home.address} for {name}, which it was never owed")
            if transfer.account is None or transfer.account in debt.seen:
                continue
            if transfer.account in debt.strangers:
                self.assumed.add("two ids, two strangers")
            elif transfer.account in self.replayed_accounts.get(debt, ()):
                self.assumed.add("replayed in one batch")
            else:
                raise UnseenAccount(
                    f"{transfer.reference} sends {name} of {transfer.home.address} to {transfer.account}"
                )

    def _paid_to(self, home):
        return [transfer for transfer in self.bank.transfers if transfer.home is home and transfer.state == "paid"]

    def no_home_is_overpaid(self):
        for home in self.world.homes:
            paid, owed = self._paid_to(home), sum(debt.most for debt in home.debts.values())
            excess = sum(transfer.principal for transfer in paid) - owed
            allowances = {
                "repeated in good faith": sum(each.principal for each in paid if each.repeated_in_good_faith),
                "replayed in one batch": sum(self.replayed_claims.get(home, {}).values()),
                "two ids, two strangers": sum(
                    max(debt.most, debt.cents) * len(debt.strangers) for debt in home.debts.values()
                ),
            }
            for assumption, cents in allowances.items():
                if excess > 0 and cents:
                    self.assumed.add(assumption)
                    excess -= cents
            if excess > 0:
                raise Overpaid(f"{home.address} has received {excess} cents too much; it was owed {owed}")

    def after_each_step(self):
        self.no_home_is_overpaid()
        if (counted := self.office.paid_by_the_balances()) != (sent := self.office.paid_by_the_log()):
            raise MoneyMadeOrLost(f"the balances count {counted} as paid and as interest, and the log has {sent}")

    def in_the_end(self):
        self.after_each_step()
        transfers, held = self.bank.transfers, self.office.balances("held")
        in_doubt = {name for doubt in self.office.doubts() for name in doubt.payments}
        for home in self.world.homes:
            theirs = (each for each in transfers if each.home is home)
            covered = sum(each.principal for each in theirs if each.state == "paid" or each.reference in in_doubt)
            covered += sum(each.line.balance_cents for each in held if each.line.connection in home.ids)
            if (missing := sum(debt.least for debt in home.debts.values()) - covered) > 0:
                raise MoneyLost(f"{missing} cents for {home.address} are neither paid, held nor in doubt")
        counted = self.office.counted_as_paid([each.reference for each in transfers])
        for each in transfers:
            if each.reference not in in_doubt and (each.reference in counted) != (each.state == "paid"):
                raise BooksDiffer(f"at the bank, {each.reference} is {each.state}")
        problems = verify(self.office.ledger).problems
        assert not problems, "; ".join(problems)
        counts = self.world.counts
        counts.update(f"held in the end: {kind}" for each in held for kind in each.kinds)
        counts["doubts: payments left in the end"] += len(in_doubt)
        counts.update(f"seeds that assume: {assumption}" for assumption in self.assumed)
