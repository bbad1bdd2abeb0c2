"""A payment run: what the bank has said about it, and what may still be done to it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from typing import ClassVar, Literal, NamedTuple

from domain.calendars import add_months
from domain.errors import LedgerError, Message
from domain.events.bank import BankReported, DoubtResolved, RunConfirmed, RunDismissed
from domain.events.decisions import PayBy, RunAccepted, RunCancelled, RunRecorded, RunRedacted, RunWritten
from domain.events.envelope import OWN_SOURCE, Aggregate, AnyEvent, Data, Decision, Event, of_type
from domain.payments.bank.bank_words import Why, Word, is_about_the_payer, read_reports
from domain.payments.bank.payment import DirectReturn, Payment
from domain.payments.bank.payment_state import BEFORE_ALL_ELSE, Finding, State, state_of

BankState = Literal["validated", "accepted", "confirmed", "rejected", "returned", "in-doubt"]
# What shows that the bank has got further with a run than when it was dismissed.
_PAYING = ("debited", "ACSC", "ACCC", "ACCP", "ACSP")


class Doubt(NamedTuple):
    """The payments that one report leaves in doubt."""

    report: str
    run: str
    at: datetime | None
    why: Why
    code: str | None
    payments: tuple[str, ...]
    amount_cents: int


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    with_interest: bool = False
    # Default: the setting.
    by: PayBy | None = None
    # Default: the day on which it is recorded.
    execution_date: date | None = None
    # Those that are due first go first.
    max_transfers: int | None = None

    def check(self, today: date) -> None:
        if self.execution_date and not today <= self.execution_date <= add_months(today, 12):
            raise BadExecutionDate(
                Message(
                    "execution-date", f"the execution date {self.execution_date} must be today, or at most a year ahead"
                )
            )


class BadExecutionDate(LedgerError):
    """Banks take no date in the past, and none far ahead."""


class UnknownRuns(LedgerError):
    """The bank names a run that the ledger lacks, so what looks open may have been paid."""


def batch_id(run: str) -> str:
    return f"{run}-B"


def payment_id(run: str, number: int) -> str:
    return f"{run}-{number:06}"


class Run(Aggregate):
    """Its payments have streams of their own, so commands are handed them."""

    STREAM: ClassVar[str] = "run"

    def __init__(self, subject: str, events: Iterable[AnyEvent]) -> None:
        super().__init__(subject, events)
        # None for a run that only the bank knows.
        self.recorded = next(iter(of_type(self.events, RunRecorded)), None)
        self.reports = of_type(self.events, BankReported)
        self.downloads = of_type(self.events, RunWritten)
        self.confirmation = next(iter(of_type(self.events, RunConfirmed)), None)
        self.cancellations = of_type(self.events, RunCancelled)

    @property
    def was_handed_out(self) -> bool:
        return bool(self.downloads or self.reports or self.cancellations)

    @property
    def has_reached_the_bank(self) -> bool:
        return bool(self.reports or self.confirmation or of_type(self.events, RunAccepted))

    @property
    def file_digest(self) -> str | None:
        """None for a run of release 1.0."""
        last = max(of_type(self.events, RunRedacted), key=lambda event: event.position, default=self.recorded)
        return last.data.file_digest if last else None

    @property
    def is_unknown(self) -> bool:
        """The ledger lacks it, and nobody has dismissed it since the bank first said that it pays it."""
        if self.recorded or not self.reports:
            return False
        paying = [event.position for event in self.reports if any(said.status in _PAYING for said in event.data.said)]
        return max((event.position for event in of_type(self.events, RunDismissed)), default=-1) < min(
            paying, default=0
        )

    def named_payments(self) -> set[str]:
        """Those that the bank or a handler has spoken of one by one."""
        by_the_bank = (name for event in self.reports for said in event.data.said for name in said.payments)
        return {*by_the_bank, *(name for event in of_type(self.events, DoubtResolved) for name in event.data.payments)}

    def in_brief(self, singled_out: Collection[Payment]) -> list[Payment] | None:
        """These payments, and one that stands for all the others: the same is said of each, so they fare alike.

        None if the others are open again or in doubt, for then each must be named.
        """
        if self.recorded is None or len(singled_out) >= self.recorded.data.payments:
            return list(singled_out)
        whole = self.recorded.data
        cents = whole.amount_cents + whole.interest_cents - sum(each.transfer_cents for each in singled_out)
        rest = Payment("", self.id, "", "", date.min, cents, 0, None, ())
        payments = [*singled_out, rest]
        return None if self.states(payments)[rest.payment].name in ("open", "in-doubt") else payments

    def states(self, payments: Collection[Payment]) -> dict[str, State]:
        words_on = self._words_on(payments)
        accepted = [Word("accepted", BEFORE_ALL_ELSE, position=e.position) for e in of_type(self.events, RunAccepted)]
        of_run, of_payment = self._findings()
        # Most payments of a run have the same words.
        state_for, found = cache(state_of), {}
        for payment in payments:
            name, direct_return = payment.payment, payment.direct_return
            if direct_return and direct_return.is_final:
                found[name] = State("open", "came-back", direct_return.code)
                continue
            finding = max(filter(None, (of_run, of_payment.get(name))), key=lambda each: each.position, default=None)
            found[name] = state_for((*words_on(name), *accepted, *_as_words(direct_return)), finding)
        return found

    def _words_on(self, payments: Collection[Payment]) -> Callable[[str], list[Word]]:
        """What the bank has said of a payment. A large run has many readings that are about one payment each."""
        readings = read_reports(self.reports, {payment.payment: payment for payment in payments}) if payments else []
        of_all = {number: reading.whole for number, reading in enumerate(readings) if reading.whole}
        own: defaultdict[str, dict[int, Word | None]] = defaultdict(dict)
        for number, reading in enumerate(readings):
            for name, word in reading.own.items():
                own[name][number] = word
        return lambda name: [word for _, word in sorted({**of_all, **own.get(name, {})}.items()) if word]

    def _findings(self) -> tuple[Finding | None, dict[str, Finding]]:
        of_run, of_payment = None, {}
        for event in sorted(self.events, key=lambda each: each.position):
            if isinstance(event.data, RunCancelled):
                of_run = Finding(
                    "not-executed" if event.data.not_executed else "never-sent", event.time, event.position
                )
            elif isinstance(event.data, DoubtResolved):
                finding = Finding("paid" if event.data.paid else "not-paid", event.time, event.position)
                of_payment.update(dict.fromkeys(event.data.payments, finding))
        return of_run, of_payment

    def doubts(self, payments: Collection[Payment]) -> list[Doubt]:
        states, words = self.states(payments), {}
        affected: defaultdict[str, dict[str, int]] = defaultdict(dict)
        for payment in payments:
            for word in states[payment.payment].doubts:
                words[word.report] = word
                affected[word.report][payment.payment] = payment.transfer_cents
        return [
            Doubt(
                report, self.id, word.at, word.why, word.code, tuple(affected[report]), sum(affected[report].values())
            )
            for report, word in sorted(words.items())
        ]

    def take(self, stated: Iterable[Data], payments: Collection[Payment], now: datetime) -> list[Decision]:
        """These events of the run, and then whatever they change about its payments."""
        new = list(stated)
        states = self.with_events(new, now).states(payments)
        changes = (each.follow(states[each.payment].undone, states[each.payment].code) for each in payments)
        return [*((self.id, data) for data in new), *(decision for change in changes for decision in change)]

    def with_events(self, stated: Iterable[Data], now: datetime) -> "Run":
        """As it will be once these are recorded."""
        new = (Event(OWN_SOURCE, "", self.id, now, data, position=n) for n, data in enumerate(stated, self.version + 1))
        return Run(self.id, [*self.events, *new])

    def check_file_may_be_sent(self, reopened: Collection[str]) -> None:
        if self.cancellations:
            raise LedgerError(
                Message("run-cancelled", f"run {self.id} was cancelled: its file must not be sent", run=self.id)
            )
        if reopened:
            raise LedgerError(
                Message(
                    "run-sent-back",
                    f"the bank has sent back payments of run {self.id}: sending its file again could pay twice",
                    run=self.id,
                )
            )

    def mark_written(self) -> list[Decision]:
        """Each time is recorded, for each copy could be sent."""
        return [] if self.cancellations else [(self.id, RunWritten())]

    def cancel(
        self, reason: str, payments: Collection[Payment], now: datetime, *, not_executed: bool = False
    ) -> list[Decision]:
        """For a run that the bank has at most validated; with `not_executed`, for any that it has not settled."""
        if not reason.strip():
            raise LedgerError(Message("no-reason", "give a reason for cancelling the run"))
        if all(payment.undone for payment in payments):
            why = "is already cancelled" if self.cancellations else "has been answered, and all of it is open again"
            raise LedgerError(Message("run-undone", f"run {self.id} {why}", run=self.id))
        if self.has_left_the_bank(payments):
            raise LedgerError(
                Message(
                    "run-paid",
                    f"the bank has paid run {self.id}, or a part of it. "
                    "If money came back, import the statement, or use `heatledger returns add`",
                    run=self.id,
                )
            )
        if self.confirmation and not not_executed:
            text = f"run {self.id} was confirmed as paid. Add --not-executed if the bank has told you otherwise"
            raise LedgerError(Message("run-confirmed", text, run=self.id))
        states = {state.name for state in self.states(payments).values()}
        if not not_executed and not (states <= {"sent", "validated"} or states == {"validated", "open"}):
            raise LedgerError(
                Message(
                    "run-answered",
                    f"run {self.id} was sent: the bank has answered it. Import the bank's files instead, "
                    "or add --not-executed if the bank has told you that it will never pay it",
                    run=self.id,
                )
            )
        return self.take([RunCancelled(reason, not_executed)], payments, now)

    def has_left_the_bank(self, payments: Collection[Payment]) -> bool:
        """Also where something else has since put a settled payment in doubt."""
        words_on = self._words_on(payments)
        words = (word for each in payments if not each.undone for word in words_on(each.payment))
        debited = any(said.status == "debited" for event in self.reports for said in event.data.said)
        return debited or any(word.meaning == "settled" for word in words)

    def resolve(
        self,
        report: str,
        payments: Collection[Payment],
        now: datetime,
        *,
        paid: bool,
        reason: str,
        only: Collection[str] = (),
    ) -> list[Decision]:
        """A handler's word on a doubt: on all its payments, or `only` on these."""
        if not reason.strip():
            raise LedgerError(Message("no-reason", "give a reason: say what the bank or the statement told you"))
        in_doubt = next((doubt.payments for doubt in self.doubts(payments) if doubt.report == report), ())
        if not in_doubt:
            raise LedgerError(
                Message(
                    "no-doubt", f"report {report!r} leaves nothing in doubt; `heatledger doubts` lists those that do"
                )
            )
        if others := sorted(set(only).difference(in_doubt)):
            raise LedgerError(
                Message("no-doubt", f"report {report} does not leave {others[0]!r} in doubt; nothing was recorded")
            )
        return self.take([DoubtResolved(report, paid, tuple(sorted(set(only))) or in_doubt, reason)], payments, now)

    def undo_return(self, payment: Payment, payments: Collection[Payment], reason: str) -> list[Decision]:
        """For a return that was entered by hand, or tied to the wrong payment."""
        if not reason.strip():
            raise LedgerError(Message("no-reason", "give a reason for undoing the return"))
        without = [each._replace(direct_return=None) if each == payment else each for each in payments]
        if not payment.was_seen_back or self.states(without)[payment.payment].undone:
            why = "is open again by what was said about its run" if payment.undone else "counts as paid"
            raise LedgerError(
                Message(
                    "no-return-to-undo",
                    f"payment {payment.payment} {why}; nothing was recorded",
                    payment=payment.payment,
                )
            )
        return [payment.reinstate_by_hand(reason)]

    def dismiss(self, reason: str) -> list[Decision]:
        if not reason.strip():
            raise LedgerError(Message("no-reason", "give a reason for dismissing the run"))
        if not self.is_unknown:
            raise LedgerError(Message("changed", f"{self.id!r} is no unknown run; `heatledger status` lists those"))
        return [(self.id, RunDismissed(reason))]


def bank_state(states: Mapping[str, State]) -> BankState | None:
    """Of a whole run. Payments that are open again count only if all are."""
    names, hows = {state.name for state in states.values()} - {"open"}, {state.undone for state in states.values()}
    if "in-doubt" in names:
        return "in-doubt"
    if not names:
        return None if "cancelled" in hows else "returned" if hows == {"came-back"} else "rejected"
    if names == {"confirmed"}:
        return "confirmed"
    return "accepted" if names & {"accepted", "confirmed"} else "validated" if "validated" in names else None


def _as_words(direct_return: DirectReturn | None) -> list[Word]:
    """Release 1.0 recorded a rejection on the payment, without the bank's time."""
    if direct_return is None or direct_return.how == "cancelled":
        return []
    alone = direct_return.how == "came-back" and not is_about_the_payer(direct_return.code)
    return [Word("rejected", code=direct_return.code, is_own=True, singles_out=alone, blames_customer=alone)]
