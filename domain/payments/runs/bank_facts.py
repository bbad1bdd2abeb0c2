"""Turns a bank's file into events: what it says about each run, and the returns that name none."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from hashlib import sha256

import msgspec
from msgspec.structs import replace

from domain.calendars import end_of
from domain.errors import Message
from domain.events.bank import BankReported, Said
from domain.events.envelope import Decision
from domain.payments.bank.bank_answer import OUR_ID, BankAnswer, BankEntry, Status, StatusReport
from domain.payments.bank.payment import Payment
from domain.payments.bank.returns import list_return, why_unclear
from domain.payments.runs.run import Run, batch_id

_LONGEST_ID = 35


@dataclass(frozen=True)
class Known:
    """What the ledger holds that a file may be about."""

    # Every run that the file names, also if the ledger lacks it; and the payments that it names.
    runs: Mapping[str, Run]
    payments: Mapping[str, Payment]
    # By IBAN and cents. Those that came back already stay in: a return that is told twice must not undo another.
    by_account: Mapping[tuple[str | None, int | None], Sequence[Payment]]
    # The returns that were recorded before, each with its IBAN if that is known.
    entries: Mapping[str, str | None]


@dataclass
class Facts:
    by_run: defaultdict[str, list[BankReported]] = field(default_factory=lambda: defaultdict(list))
    # Returns that were tied to a payment by their account and amount, and those that wait for a handler.
    matched: dict[str, Decision] = field(default_factory=dict)
    listed: list[Decision] = field(default_factory=list)
    duplicates: int = 0
    not_ours: int = 0
    warnings: list[str] = field(default_factory=list)


def run_of(name: str | None) -> str | None:
    found = OUR_ID.fullmatch(name or "")
    return found["run"] if found else None


def ids_in(answer: BankAnswer) -> set[str]:
    """Of runs, batches and payments of ours."""
    names = {name for found in answer.entries for name in (found.reference, found.batch, *found.mentions)}
    for report in answer.reports:
        names.update((report.message, *(status.reference for status in report.statuses)))
    return {name for name in names if name and run_of(name)}


def facts_in(answer: BankAnswer, known: Known) -> Facts:
    reader = _Reader(known)
    for report in answer.reports:
        reader.status_report(report)
    for found in answer.entries:
        reader.entry(found)
    reader.close_statements()
    return reader.facts


def _report_id(*content: object) -> str:
    return "B" + sha256(msgspec.json.encode(content)).hexdigest()[:12].upper()


def _by_run(report: StatusReport) -> dict[str, list[Status]]:
    """A bank may have put our batch in a file of its own, so each line goes by the nearest id of ours."""
    of_file, found, batch = run_of(report.message), defaultdict(list), None
    for status in report.statuses:
        if status.level == "batch":
            batch = run_of(status.reference)
        if status.level != "file" and (run := run_of(status.reference) or batch or of_file):
            found[run].append(status)
    about_file = [status for status in report.statuses if status.level == "file"]
    return {run: (about_file if of_file in (None, run) else []) + found[run] for run in {*found, of_file} if run}


def _together(lines: Sequence[Said]) -> tuple[Said, ...]:
    """One line for all payments of which the same is said."""
    payments: defaultdict[tuple[Said, bool], list[str]] = defaultdict(list)
    for said in lines:
        payments[replace(said, payments=()), bool(said.payments)] += said.payments
    return tuple(replace(said, payments=tuple(names)) for (said, _), names in payments.items())


def _apart(event: BankReported) -> Iterator[tuple[datetime | None, Said]]:
    """What a statement says, payment by payment. Each kind of download numbers its entries in its own way."""
    for said in event.said:
        for name in said.payments or [None]:
            yield event.at, replace(said, payments=(name,) if name else (), entry=None)


class _Reader:
    def __init__(self, known: Known) -> None:
        self.known, self.facts = known, Facts()
        self.entries = dict(known.entries)
        self.reports = {event.data.report for run in known.runs.values() for event in run.reports}
        self.booked = {
            (run.id, *each)
            for run in known.runs.values()
            for event in run.reports
            if event.data.kind == "statement"
            for each in _apart(event.data)
        }
        self.days: defaultdict[tuple[str, datetime | None], list[Said]] = defaultdict(list)

    def status_report(self, report: StatusReport) -> None:
        by_run = _by_run(report)
        self.facts.not_ours += not by_run
        for run, statuses in sorted(by_run.items()):
            name = _report_id(run, report.at, [(s.level, s.status, s.code, s.reference, s.entry) for s in statuses])
            if name in self.reports:
                self.facts.duplicates += 1
                continue
            self.reports.add(name)
            all_rejected = any(s.level != "payment" and s.status in ("RJCT", "CANC") for s in statuses)
            lines = [self._said(run, status, all_rejected=all_rejected) for status in statuses]
            self.facts.by_run[run].append(BankReported(name, "status-report", _together(lines), report.at))

    def _said(self, run: str, status: Status, *, all_rejected: bool) -> Said:
        said = Said(status.level, status.status[:_LONGEST_ID], status.code)
        if status.level == "batch" and said.status and status.reference not in (None, run, batch_id(run)):
            return replace(said, status="unclear")
        if status.level != "payment":
            return replace(said, status="incomplete") if status.hides_rejections else said
        if status.reference:
            return replace(said, payments=(status.reference[:_LONGEST_ID],))
        alike = [each for each in self.known.by_account.get((status.iban, status.cents), ()) if each.run == run]
        if len(alike) == 1:
            return replace(said, payments=(alike[0].payment,))
        if status.status != "RJCT" or all_rejected or not (status.entry and self.known.runs[run].recorded):
            return said
        found = BankEntry(entry=status.entry, is_credit=True, cents=status.cents, iban=status.iban, code=status.code)
        if self._is_new(found):
            self.facts.listed.append(list_return(found, "several-payments" if alike else "no-payment", alike))
        return replace(said, entry=status.entry)

    def entry(self, found: BankEntry) -> None:
        ids = [name for name in (found.reference, found.batch, *found.mentions) if name and run_of(name)]
        if not ids:
            self._without_our_id(found)
            return
        # An id in the free text may be the customer's, who quotes it. That proves nothing, but must be looked at.
        is_clear = ids[0] in (found.reference, found.batch) and not (found.reference and found.reference != ids[0])
        for name in ids[:1] if is_clear else dict.fromkeys(ids):
            self._with_our_id(found, name, _status_of(found) if is_clear else "unclear")

    def _with_our_id(self, found: BankEntry, name: str, status: str) -> None:
        run = run_of(name) or ""
        is_payment, payment = name not in (run, batch_id(run)), self.known.payments.get(name)
        if status == "credited" and payment and payment.transfer_cents != found.cents:
            if self._is_new(found):
                self.facts.listed.append(list_return(found, "other-amount", [payment]))
            return
        at = end_of(found.booked_on) if found.booked_on else None
        said = Said("payment" if is_payment else "batch", status, found.code, (name,) * is_payment, found.cents)
        is_back_already = status == "credited" and payment and payment.was_seen_back
        if is_back_already or (run, at, said) in self.booked:
            self.facts.duplicates += 1
            return
        self.booked.add((run, at, said))
        self.days[run, at].append(replace(said, entry=found.entry) if status == "credited" else said)

    def close_statements(self) -> None:
        for (run, at), lines in self.days.items():
            said = _together(lines)
            self.facts.by_run[run].append(BankReported(_report_id(run, at, said), "statement", said, at))

    def _without_our_id(self, found: BankEntry) -> None:
        alike = self.known.by_account.get((found.iban, found.cents), ())
        if not (found.is_credit and found.is_booked and found.is_return) or (found.reference and not alike):
            self.facts.not_ours += 1
        elif not self._is_new(found):
            return
        elif why := why_unclear(found, alike):
            self.facts.listed.append(list_return(found, why, alike))
        elif alike[0].undone or alike[0].payment in self.facts.matched:
            self.facts.duplicates += 1
        else:
            [payment] = alike
            if found.booked_on and found.booked_on < payment.day:
                self.facts.warnings.append(
                    Message(
                        "early-return",
                        f"the return of {payment.payment} was booked before that payment was made: check it",
                        payment=payment.payment,
                    )
                )
            self.facts.matched[payment.payment] = payment.come_back(found.code, found.entry)

    def _is_new(self, found: BankEntry) -> bool:
        """Release 1.0 could give two returns one id, so its id counts only where the account is not another."""
        former = found.former_entry or ""
        if found.entry in self.entries or (
            former in self.entries and self.entries[former] in (None, found.iban or self.entries[former])
        ):
            self.facts.duplicates += 1
            return False
        self.entries[found.entry] = found.iban
        return True


def _status_of(found: BankEntry) -> str:
    if found.is_credit:
        return "credited" if found.is_booked else "unclear"
    if found.is_return:
        return "unclear"
    return "debited" if found.is_booked else "pending-debit"
