"""The fields of the forms for a customer, a move and a connection."""

import re
from collections.abc import Callable, Collection
from typing import Any, get_args

from application.casework import editing
from domain.events.facts import ConnectionRegistered, CustomerRegistered, Language
from domain.money import decimal_euros
from domain.payments.accounts import iban
from heatledger.web.forms import Form, typed_day

_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")
_OPTIONAL_IDS = ("customer", "postcode", "segment", "building", "station", "size")
_LONGEST_LINE, _LONGEST_ADDRESS = 200, 500


def customer_values(details: CustomerRegistered) -> dict[str, str]:
    optional = {name: getattr(details, name) or "" for name in ("iban", "email", "postal_address")}
    return {"full_name": details.name, "language": details.language, **optional}


def read_customer(form: Form, was: CustomerRegistered) -> dict[str, Any]:
    """What a file gave is left as it is, also if this form would not take it."""
    number, email = form.text("iban", most=_LONGEST_LINE), form.text("email", most=_LONGEST_LINE)
    if number and number != was.iban and not iban.is_valid(number := iban.compact(number)):
        form.wrong("iban", "iban")
    if email and email != was.email and not _EMAIL.fullmatch(email):
        form.wrong("email", "email")
    return {
        "name": form.text("full_name", required=True, most=_LONGEST_LINE),
        "iban": number,
        "email": email,
        "language": form.choice("language", get_args(Language), required=True),
        "postal_address": form.text("postal_address", most=_LONGEST_ADDRESS),
    }


def read_move(form: Form, is_known: Callable[[str], bool]) -> editing.Stating | None:
    form.text("since", required=True)
    since, is_vacant = form.day("since"), form.checked("vacant")
    customer = form.id("customer", required=not is_vacant)
    if is_vacant and customer:
        form.wrong("customer", "vacant")
    has_details = any(form[name].strip() for name in ("full_name", "iban", "email", "postal_address"))
    details = read_customer(form, CustomerRegistered()) if customer and (has_details or not is_known(customer)) else {}
    forwarding = form.text("forwarding_address", most=_LONGEST_ADDRESS)
    return editing.move(since, customer, details, forwarding) if since else None


def connection_values(facts: ConnectionRegistered) -> dict[str, str]:
    texts = ("network", "rulebook", "kind", "use", "address", "town", *_OPTIONAL_IDS)
    kilowatts, cents = facts.capacity_kw, facts.contract_value_cents
    return {
        **{name: getattr(facts, name) or "" for name in texts},
        "since": typed_day(facts.since) if facts.since else "",
        "capacity_kw": "" if kilowatts is None else f"{kilowatts:f}".rstrip("0").rstrip(".").replace(".", ","),
        "contract_value_cents": "" if cents is None else decimal_euros(cents).replace(".", ","),
        "active": "yes" * facts.active,
        "vacant": "yes" * facts.vacant,
    }


def read_connection(form: Form, was: ConnectionRegistered, rulebooks: Collection[str]) -> dict[str, Any]:
    """Only the fields that the handler has changed."""
    readers: dict[str, Callable[[str], Any]] = {
        **dict.fromkeys(_OPTIONAL_IDS, form.id),
        **dict.fromkeys(("address", "town"), lambda name: form.text(name, most=_LONGEST_ADDRESS)),
        **dict.fromkeys(("active", "vacant"), form.checked),
        "network": lambda name: form.id(name, required=True),
        "rulebook": lambda name: form.choice(name, rulebooks, required=True),
        "kind": lambda name: form.choice(name, ("individual", "central"), required=True),
        "use": lambda name: form.choice(name, ("household", "business"), required=True),
        "since": form.day,
        "capacity_kw": form.decimal,
        "contract_value_cents": form.cents,
    }
    typed = {name: readers[name](name) for name, shown in connection_values(was).items() if form[name] != shown}
    return {name: value for name, value in typed.items() if value != getattr(was, name)}
