"""How long a customer may still have business with us after a letter."""

from datetime import date

from domain.rules.compensation_terms import Rules
from domain.rules.sections import Term

# Also for rules that set no time limit.
_AT_LEAST = Term(months=12)


def last_day_of_any_term(rules: Rules | None, start: date) -> date:
    """Each step is taken on its last day: claiming and then paying, or complaining, answering and appealing."""
    chains: list[list[Term | None]] = [[_AT_LEAST]]
    if rules:
        claiming = Term(months=rules.claim_required.within_months if rules.claim_required else 0)
        chains.append([claiming, Term(months=rules.due.months if rules.due else 0)])
        paying = Term(days=rules.claim_payment.days if rules.claim_payment else 0)
        chains.append([rules.damage.notice if rules.damage else None, paying])
        chains += [[t.file_within, t.answer_within, t.then_within] for t in (rules.complaint, rules.quality) if t]
    return max(_end(chain, start, rules.country if rules else "NL") for chain in chains)


def _end(chain: list[Term | None], day: date, country: str) -> date:
    for term in filter(None, chain):
        day = term.last_day(day, country)
    return day
