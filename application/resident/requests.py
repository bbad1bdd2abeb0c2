"""What a customer asks of us. Each goes through the desk's own use case, with the customer as the sender."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import timedelta
from itertools import count
from typing import Any, NamedTuple

from application.access import limits
from application.access.limits import Limit
from application.casework import case_files
from application.casework.claiming import submit_claim
from application.casework.editing import restate_customer
from application.ledger import Ledger
from application.resident.affairs import Affairs, NotTheirs
from domain.claims.attachments import kind_of
from domain.claims.case_file import CaseFile
from domain.claims.claim import Claim
from domain.errors import LedgerError
from domain.events.rights import as_customer
from domain.payments.accounts import iban
from infra.database.engine import Lock
from infra.database.sql import to_json
from projections.money.claims import claims
from projections.stages import MONEY

MOST_IN_A_DAY = {"claims": 5, "files": 40, "replies": 20, "accounts": 5}


class NoAccount(LedgerError):
    """It is not a valid IBAN."""


class NothingToClaim(LedgerError):
    pass


class CaseClosed(LedgerError):
    """No handler would see what is added to it."""


class Upload(NamedTuple):
    name: str
    content: bytes


def claim_compensation(ledger: Ledger, customer: str, outage: str, connection: str) -> None:
    """Harmless once it has been claimed, so it needs no limit."""
    with _affairs(ledger, customer) as affairs:
        own = [each for each in affairs.outages if (each.member.outage, each.member.connection) == (outage, connection)]
        cases = (each.assessed.case for each in affairs.claims.values())
        has_claimed = any(
            (case.kind, case.outage, case.connection) == ("compensation", outage, connection) for case in cases
        )
        # The first free one, so that two taps at once choose the same.
        ids = (_claim_id(customer, outage, connection, number) for number in count())
        claim = next(each for each in ids if not affairs.uow.has_heard_of(Claim, each))
    if not own:
        raise NotTheirs(f"customer {customer} had no outage {outage!r} at {connection!r}")
    if own[0].needs_claim:
        _submit(ledger, customer, claim, {"kind": "compensation", "connection": connection, "outage": outage})
    elif not has_claimed:
        raise NothingToClaim(f"outage {outage} can't be claimed, or no longer")


def report(ledger: Ledger, customer: str, form_id: str, fields: Mapping[str, Any], files: Sequence[Upload]) -> str:
    """`fields` are those of `claim.submitted`. Sending one form twice makes one claim, whose id this gives."""
    claim = _claim_id(customer, form_id, fields)
    with _affairs(ledger, customer) as affairs:
        had = {(each.member.outage, each.member.connection) for each in affairs.outages}
        where = fields["outage"], fields["connection"]
        if fields["connection"] not in affairs.homes or (fields["outage"] and where not in had):
            raise NotTheirs(f"customer {customer} had no such home or outage")
        is_new = claim not in affairs.claims
    _admit(ledger, customer, files, claims=int(is_new))
    if is_new:
        _submit(ledger, customer, claim, fields)
    _attach(ledger, customer, claim, files)
    return claim


def add_to_case(
    ledger: Ledger, customer: str, claim: str, files: Sequence[Upload], reply: str | None = None, question: int = 0
) -> None:
    """`question` is the position of the one that is answered, with a `reply`, files or both."""
    with _affairs(ledger, customer) as affairs:
        [line] = claims.as_lines(affairs.uow, [affairs.claim(claim).assessed])
        is_waiting = affairs.uow.load_or_new(CaseFile, claim).pause is not None
    if line.status != "pending" and not is_waiting:
        raise CaseClosed(f"claim {claim} has been answered")
    _admit(ledger, customer, files, replies=int(bool(question)))
    _attach(ledger, customer, claim, files)
    if question:
        case_files.reply(ledger, claim, reply or "", question, as_customer(customer))


def give_account(ledger: Ledger, customer: str, typed: str, name: str | None = None) -> None:
    """It is held until a handler confirms it. `name` counts only for a customer who has none."""
    if not iban.is_valid(number := iban.compact(typed)):
        raise NoAccount("that is no valid IBAN")
    _admit(ledger, customer, (), accounts=1)
    restate_customer(ledger, customer, lambda known, now: known.give_account(number, name, now), as_customer(customer))


@contextmanager
def _affairs(ledger: Ledger, customer: str) -> Iterator[Affairs]:
    with ledger.reading(MONEY) as uow:
        yield Affairs(uow, customer)


def _claim_id(customer: str, *parts: object) -> str:
    return f"CL-{limits.digest(to_json([customer, *parts]))[:12].upper()}"


def _submit(ledger: Ledger, customer: str, claim: str, fields: Mapping[str, Any]) -> None:
    try:
        submit_claim(ledger, claim, {**fields, "customer": customer}, as_customer(customer))
    except LedgerError:
        # The first of two taps may have recorded it a moment ago.
        with _affairs(ledger, customer) as affairs:
            if claim not in affairs.claims:
                raise


def _admit(ledger: Ledger, customer: str, files: Sequence[Upload], **counts: int) -> None:
    """Refuses before anything is recorded."""
    for file in files:
        kind_of(file.content)
    with ledger.database.writing(Lock.USERS) as sql:
        for what, times in {**counts, "files": len(files)}.items():
            if times:
                limit = Limit(f"{what} of:{customer}", MOST_IN_A_DAY[what], timedelta(days=1))
                limits.count(sql, ledger.clock(), [limit], times)


def _attach(ledger: Ledger, customer: str, claim: str, files: Sequence[Upload]) -> None:
    for name, content in files:
        case_files.attach(ledger, claim, name, content, as_customer(customer))
