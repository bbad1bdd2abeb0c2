"""Every event type that the log can hold, by its stored name."""

from domain.editions import RegisterPublished
from domain.events import Data
from domain.facts import FACTS
from domain.payments import MONEY_EVENTS
from domain.proposals import ProposalClosed, RunProposed

# What can't be taken back. Only the product records these.
DECISIONS: tuple[type[Data], ...] = (
    RegisterPublished,
    *MONEY_EVENTS,
    RunProposed,
    ProposalClosed,
)

TOPICS: dict[str, type[Data]] = {kind.TOPIC: kind for kind in (*FACTS, *DECISIONS)}
