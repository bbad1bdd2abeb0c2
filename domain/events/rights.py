"""Who may send which events."""

from dataclasses import dataclass
from typing import Literal

from domain.events.facts import FACTS, EventRetracted

Role = Literal["publisher", "registry", "handler", "regulator", "admin"]


def _topics(*beginnings: str) -> frozenset[str]:
    return frozenset(kind.TOPIC for kind in FACTS if kind.TOPIC.startswith(beginnings))


MAY_SEND: dict[str, frozenset[str]] = {
    "publisher": _topics("outage.", "temperature.", "event."),
    "registry": _topics("connection.", "customer.", "claim.submitted", "event."),
    "handler": _topics(""),
    "regulator": frozenset(),
    "admin": _topics(""),
    "customer": _topics("customer.registered", "claim.submitted"),
}


def may_retract(role: str, topic: str) -> bool:
    """A retraction keeps its sender's rights, and never reaches a retraction or one of the product's own events."""
    return topic != EventRetracted.TOPIC and topic in MAY_SEND[role]


@dataclass(frozen=True, slots=True)
class Sender:
    """Who is recording. With a `source`, they can send and retract only events of that source."""

    name: str
    # No token or user has the role "customer": it is for the resident's page alone.
    role: Role | Literal["customer"] = "admin"
    source: str | None = None


def as_customer(customer: str) -> Sender:
    return Sender(f"customer:{customer}", "customer")
