"""Every event type that the log can hold, by its stored name."""

from domain.editions import RegisterPublished
from domain.events import Data
from domain.facts import FACTS

# What can't be taken back. Only the product records these.
DECISIONS: tuple[type[Data], ...] = (
    RegisterPublished,  # an edition of the register
)

TOPICS: dict[str, type[Data]] = {kind.TOPIC: kind for kind in (*FACTS, *DECISIONS)}
