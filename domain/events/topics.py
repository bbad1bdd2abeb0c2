"""Every event type that the log can hold, by its stored name."""

from domain.events.bank import BANK_EVENTS
from domain.events.casework import CASE_EVENTS
from domain.events.decisions import MONEY_EVENTS
from domain.events.editions import RegisterPublished
from domain.events.envelope import Data
from domain.events.facts import FACTS
from domain.events.floors import FLOOR_EVENTS
from domain.events.gaps import GAP_EVENTS
from domain.events.letters import LETTER_EVENTS
from domain.events.proposals import ProposalClosed, RunProposed
from domain.events.reasons import ChangeExplained

# What can't be retracted. Only the product records these.
DECISIONS: tuple[type[Data], ...] = (
    RegisterPublished,
    ChangeExplained,
    *MONEY_EVENTS,
    *BANK_EVENTS,
    *CASE_EVENTS,
    *FLOOR_EVENTS,
    *LETTER_EVENTS,
    *GAP_EVENTS,
    RunProposed,
    ProposalClosed,
)

TOPICS: dict[str, type[Data]] = {kind.TOPIC: kind for kind in (*FACTS, *DECISIONS)}
