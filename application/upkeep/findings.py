"""What `verify` and `audit` have found."""

from dataclasses import dataclass, field

MOST_PROBLEMS = 50
_SHOWN = 5


@dataclass
class Findings:
    # Differences. Any of them makes the command fail.
    problems: list[str] = field(default_factory=list)
    # What could not be checked, or needs a second look.
    notes: list[str] = field(default_factory=list)
    # What is normal for this ledger, but makes a check less strict.
    limits: list[str] = field(default_factory=list)


def first_few(details: list[str]) -> str:
    more = [f"and {len(details) - _SHOWN:,} more"] if len(details) > _SHOWN else []
    return "; ".join([*details[:_SHOWN], *more])
