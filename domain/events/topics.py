"""Every event type that the log can hold, by its stored name."""

from domain.events.decisions import MONEY_EVENTS
from domain.events.editions import RegisterPublished
from domain.events.envelope import Data
from domain.events.facts import FACTS
from domain.events.proposals import ProposalClosed, RunProposed

# What can't be taken back. Only the product records these.
DECISIONS: tuple[type[Data], ...] = (
    RegisterPublished,
    *MONEY_EVENTS,
    RunProposed,
    ProposalClosed,
)

TOPICS: dict[str, type[Data]] = {kind.TOPIC: kind for kind in (*FACTS, *DECISIONS)}
