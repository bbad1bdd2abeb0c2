"""A row for each customer: the holds on their account, and a token for each IBAN that they ever had.

Equal IBANs have equal tokens, so who shares an account is a look-up. A token is a digest under a random key, which only
the ledger's own database holds. Erasing a customer takes their tokens out, and rewrites these tables.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from hashlib import blake2b
from os import urandom
from typing import NamedTuple

from sqlalchemy import BigInteger, Boolean, Column, LargeBinary, Text, select

from domain.payments.accounts.customer import Customer
from domain.payments.holds import rules
from domain.payments.holds.evidence import AccountEvidence
from domain.payments.holds.kinds import Hold
from infra.database.sql import Code, Sql, json_reader, to_json
from projections.engine.schema import index_where, keep_out_of_statistics, read_model
from projections.engine.unit_of_work import UnitOfWork
from projections.money.accounts.customers import plain_customers
from projections.money.payments import payments

table = read_model(
    "accounts",
    Column("customer", Code, primary_key=True),
    # The position of the last event about them, or of its retraction.
    Column("version", BigInteger, nullable=False),
    Column("tokens", Text, nullable=False),
    Column("has_erased_ibans", Boolean, nullable=False),
    # Those that have not been released.
    Column("holds", Text),
    clustered=True,
)
index_where("accounts_erased", table.c.has_erased_ibans.is_(True), table.c.customer)
by_token = read_model(
    "account_tokens",
    Column("token", BigInteger, primary_key=True, autoincrement=False),
    Column("customer", Code, primary_key=True),
    clustered=True,
)
key = read_model("token_key", Column("secret", LargeBinary, primary_key=True), compared=False)
keep_out_of_statistics(table, "tokens")
keep_out_of_statistics(by_token, "token")
TABLES = [table, by_token, key]

_read_tokens = json_reader(frozenset[int])
read_holds = json_reader(tuple[Hold, ...])


class Account(NamedTuple):
    version: int = 0
    tokens: frozenset[int] = frozenset()
    has_erased_ibans: bool = False
    holds: tuple[Hold, ...] = ()


# Of a customer about whom nothing was recorded.
UNKNOWN = Account(holds=tuple(rules.on_account(AccountEvidence(Customer("", ())))))


def of_customers(sql: Sql, customers: Collection[str]) -> defaultdict[str, Account]:
    found = defaultdict(lambda: UNKNOWN)  # type: defaultdict[str, Account]
    for name, version, tokens, is_erased, holds in sql.tuples(
        select(table).where(sql.among(table.c.customer, customers))
    ):
        found[name] = Account(version, _read_tokens(tokens), bool(is_erased), read_holds(holds) if holds else ())
    return found


def holders(sql: Sql, tokens: Collection[int]) -> set[str]:
    return set(sql.values(select(by_token.c.customer).where(sql.among(by_token.c.token, tokens))))


def sharing_with(sql: Sql, customers: Collection[str]) -> set[str]:
    """These customers, and all who ever had an IBAN that one of them ever had."""
    tokens = {token for account in of_customers(sql, customers).values() for token in account.tokens}
    return holders(sql, tokens).union(customers)


def customers_with(uow: UnitOfWork, ibans: Iterable[str]) -> set[str]:
    """All who ever had one of these."""
    wanted = set(ibans)
    return holders(uow.sql, set(map(_tokeniser(uow), wanted))) if wanted else set()


def erased(sql: Sql) -> Collection[str]:
    return sql.values(select(table.c.customer).where(table.c.has_erased_ibans.is_(True)))


def came_back(uow: UnitOfWork, ibans: Iterable[str]) -> dict[str, list[str]]:
    """By IBAN, the payments to at least these that came back."""
    found = payments.came_back(uow.sql, customers_with(uow, ibans)) if payments.any_came_back(uow.sql) else []
    numbers, by_iban = payments.ibans(uow, {payment.payee_event for payment in found}), defaultdict(list)
    for payment in found:
        if payment.payee_event in numbers:
            by_iban[numbers[payment.payee_event]].append(payment.payment)
    return dict(by_iban)


def redo(uow: UnitOfWork, customers: Collection[str]) -> set[str]:
    """Returns the others that must be redone in turn: a payment of these that came back may hold them, or no longer."""
    sql, token_of = uow.sql, _tokeniser(uow)
    plain = plain_customers(uow, customers)
    loaded = uow.load_all(Customer, [name for name in customers if name not in plain.ibans], personal=True)
    tokens = {name: [token_of(iban)] for name, iban in plain.ibans.items()}
    tokens |= {name: sorted(map(token_of, customer.ibans_ever())) for name, customer in loaded.items()}
    stored = sql.tuples(select(table).where(sql.among_sparse(table.c.customer, customers)))
    before = [(token, name) for name, _, had, _, _ in stored for token in _read_tokens(had)]
    after = sorted((token, name) for name, theirs in tokens.items() for token in theirs)
    gone, new = sql.replace(by_token, before, after)

    returns = came_back(uow, [*plain.ibans.values(), *(each.iban for each in loaded.values() if each.iban)])
    loaded |= uow.load_all(Customer, [name for name, iban in plain.ibans.items() if iban in returns], personal=True)
    paid_before = payments.ibans_since_retracted(uow, loaded.values())
    rows = [(name, n, to_json(tokens[name]), False, None) for name, n in plain.versions.items() if name not in loaded]
    for name, customer in loaded.items():
        evidence = AccountEvidence(customer, returns.get(customer.iban or "", ()), paid_before.get(name, ()))
        holds = rules.unreleased(rules.on_account(evidence), customer.released)
        about = name, customer.version, to_json(tokens[name]), customer.has_erased_ibans()
        rows.append((*about, to_json(holds) if holds else None))  # type: ignore[arg-type]
    sql.replace(table, stored, sorted(rows))

    if not payments.any_came_back(sql):
        return set()
    with_returns = {payment.customer for payment in payments.came_back(sql, {name for _, name in (*gone, *new)})}
    return holders(sql, {token for token, name in (*gone, *new) if name in with_returns}).difference(customers)


def _tokeniser(uow: UnitOfWork) -> Callable[[str], int]:
    """A replay uses the ledger's key without storing it, so its own file leads to no IBAN."""
    if not (secret := uow.log.sql.value(select(key)) or uow.sql.value(select(key))):
        uow.sql.insert(key, [(secret := urandom(32),)])
    keyed = blake2b(key=secret, digest_size=8)

    def token_of(iban: str) -> int:
        digest = keyed.copy()
        digest.update(iban.encode())
        return int.from_bytes(digest.digest(), signed=True)

    return token_of
