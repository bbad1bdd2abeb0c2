from functools import partial

import pytest

from domain.claims import claim
from domain.payments.balances.credits import Paid
from domain.payments.bank.payment_state import State
from domain.payments.holds import rules
from domain.payments.runs import run
from tests.simulation.money.checks import MoneyMadeOrLost, Overpaid, UnseenAccount
from tests.simulation.money.databases import copy_of
from tests.simulation.money.ordinary_year import OrdinaryYear
from tests.simulation.money.run import DAYS, Simulation


@pytest.mark.parametrize("seed", range(100))
def test_no_home_is_paid_twice_or_to_an_unseen_account_and_no_cent_is_lost(sqlite_template, seed):
    seen = Simulation(seed, partial(copy_of, sqlite_template)).run()
    assert sum(count for name, count in seen.items() if name.startswith("steps: ")) == DAYS


@pytest.mark.parametrize(
    ("seed", "happenings"),
    [
        (2, ["customers: erased", "holds: released as already paid"]),
        (8, ["runs: transfers with interest", "runs: under a mistyped tariff", "holds: released as already paid"]),
        (9, ["runs: transfers with interest", "holds: released as already paid"]),
    ],
)
def test_nor_on_either_database_with_erasure_interest_and_changed_rules(new_database, seed, happenings):
    assert set(happenings) <= set(Simulation(seed, new_database).run())


def act_on_each_bank_file_as_it_arrives(monkeypatch):
    def last_word_counts(words, finding=None):
        last = max(words, key=lambda word: word.position, default=None)
        if finding and (last is None or finding.position > last.position):
            return State("confirmed") if finding.kind == "paid" else State("open", "cancelled")
        if last and last.meaning == "came-back":
            return State("open", "came-back", last.code)
        if last and last.meaning in ("rejected", "duplicate"):
            return State("open", "file-rejected", last.code)
        return State("accepted" if last else "sent")

    monkeypatch.setattr(run, "state_of", last_word_counts)


def let_a_decision_cover_whatever_is_stated_later(monkeypatch):
    monkeypatch.setattr(claim, "_same", lambda one, other: True)
    monkeypatch.setattr(claim, "_still_holds", lambda decision, submissions: submissions[-1].time < decision.time)


def leave_a_carried_payment_where_it_was_too(monkeypatch):
    monkeypatch.setattr(Paid, "give_up", lambda *_: None)


def without(kind):
    def take_out_the_hold(monkeypatch):
        unreleased = rules.unreleased
        monkeypatch.setattr(rules, "unreleased", lambda *given: [h for h in unreleased(*given) if h.kind != kind])

    take_out_the_hold.__name__ = f"without {kind}"
    return take_out_the_hold


# Each with the first seed that finds it. After a change to the simulation, later seeds may have to.
@pytest.mark.parametrize(
    ("take_out_the_fix", "broken", "first_seed"),
    [
        (act_on_each_bank_file_as_it_arrives, Overpaid, 13),
        (let_a_decision_cover_whatever_is_stated_later, Overpaid, 5),
        (without("iban-changed"), UnseenAccount, 17),
        (without("payee-changed"), UnseenAccount, 0),
        (without("paid-elsewhere"), Overpaid, 51),
        (without("same-home"), Overpaid, 14),
        (without("award-lost"), Overpaid, 47),
        (without("rules-changed"), Overpaid, 1),
        (without("large-amount"), Overpaid, 4),
        (without("claim-changed"), Overpaid, 5),
        (leave_a_carried_payment_where_it_was_too, MoneyMadeOrLost, 2),
    ],
)
def test_it_finds_each_cause_when_its_fix_is_taken_out(sqlite_template, take_out_the_fix, broken, first_seed):
    def fails(seed):
        try:
            Simulation(seed, partial(copy_of, sqlite_template)).run()
        except AssertionError as error:
            return isinstance(error, broken)
        return False

    with pytest.MonkeyPatch.context() as patch:
        take_out_the_fix(patch)
        seed = next(filter(fails, range(first_seed, first_seed + 100)), None)
    assert seed is not None
    # With the fix, that seed passes.
    Simulation(seed, partial(copy_of, sqlite_template)).run()


def test_an_ordinary_year_holds_only_where_a_tenant_or_an_account_has_changed(sqlite_url):
    figures = OrdinaryYear(sqlite_url, homes=400, seed=0).run()
    assert set(figures.held_as) <= {"iban-changed", "payee-changed", "paid-elsewhere"}
    # So few homes give no figure to a tenth of a percent.
    assert figures.paid > 200 and 0 < figures.share(figures.held) < 0.03
