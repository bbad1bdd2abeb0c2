"""Spells that count as one: those that overlap or touch, and those that a rulebook adds up."""

from datetime import datetime
from typing import TYPE_CHECKING

from domain.compensation.tariff import hours

if TYPE_CHECKING:
    from domain.compensation.assessment import TracedAssessment


def join(covered: list["TracedAssessment"]) -> list["TracedAssessment"]:
    """Merges classified spells, by the rules of the first of them. Returns those that remain to be decided."""
    leads = [found for found in covered if found.spell.fault.location is None]
    classified = [found for found in covered if found.spell.fault.location is not None]
    lead = None
    for found in sorted(classified, key=lambda found: (found.assessment.start, found.spell.fault.outage)):
        if lead and _reaches(lead, found.assessment.start):
            _absorb(lead, found)
        else:
            leads.append(lead := found)
    return leads


def _reaches(lead: "TracedAssessment", start: datetime) -> bool:
    end, adding_up = lead.assessment.end, lead.rules and lead.rules.adding_up
    return end is None or start <= (end + hours(adding_up.gap_hours) if adding_up else end)


def _absorb(lead: "TracedAssessment", later: "TracedAssessment") -> None:
    whole, part = lead.assessment, later.assessment
    if whole.end and part.start > whole.end:
        assert lead.rules and lead.rules.adding_up
        lead.added_up_by = lead.rules.adding_up
        lead.gaps += ((whole.end, part.start),)
        whole.supplied += part.start - whole.end
    whole.end = max(whole.end, part.end) if whole.end and part.end else None
    lead.merged.append(later.spell)
    later.added_up_by = lead.added_up_by
    part.reason, part.merged_into = "merged", lead.spell.fault.outage


def without_supply(lead: "TracedAssessment") -> list[tuple[datetime, datetime]]:
    """The periods of a row that has ended."""
    assert lead.assessment.end
    edges = [lead.assessment.start, *(edge for gap in lead.gaps for edge in gap), lead.assessment.end]
    return list(zip(edges[::2], edges[1::2], strict=True))
