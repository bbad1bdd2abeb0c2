"""Whether a spell is covered at all, and from when it counts."""

from datetime import date, datetime

from domain.outages.connection import Contract
from domain.outages.outage import Fault
from domain.outages.spells import Spell
from domain.rules.compensation_terms import Notice, Rules

# For the register, where a connection has no notice term of its own.
STATUTORY_NOTICE = Notice(days=3, article="Warmtewet art. 4 lid 2")


def announced_in_time(rules: Rules | None, fault: Fault, announced_on: date | None, size: str | None = None) -> bool:
    if fault.cause != "works":
        return False
    if rules is None or rules.notice is None:
        return STATUTORY_NOTICE.is_met(announced_on, fault.day, country="NL")
    return rules.notice.is_met(announced_on, fault.day, country=rules.country, size=size)


def is_planned(rules: Rules, fault: Fault, announced_on: date | None, size: str | None = None) -> bool:
    if rules.planned is None:
        return False
    if rules.planned.test == "works-or-announced":
        return fault.cause == "works" or announced_on is not None
    return announced_in_time(rules, fault, announced_on, size)


def is_large(rules: Rules, contract: Contract) -> bool:
    limit = rules.capacity_limit
    if limit is None or contract.capacity_kw is None:
        return False
    return contract.capacity_kw > limit.max_kw and (limit.applies_to_central or contract.kind != "central")


def exclusion(spell: Spell, rules: Rules | None) -> str | None:
    """The first reason why this spell is not covered, if there is one."""
    fault, contract = spell.fault, spell.contract
    if rules is None or (rules.tariff and not rules.tariff.knows(contract.size)):
        return "no-rule"
    if rules.compensation.kind == "grid-operator":
        return "grid-operator"
    if rules.compensation.kind == "none" or rules.tariff is None or rules.tariff.rate(contract.size) is None:
        return "no-compensation"
    if is_large(rules, contract):
        return "large-connection"
    if contract.vacant:
        return "vacant"
    if fault.hot_water_only and rules.hot_water and not rules.hot_water.covered:
        return "hot-water-only"
    if is_planned(rules, fault, spell.announced_on, contract.size):
        return "planned"
    if exempt := rules.exempt:
        if fault.location and exempt.locations.get(fault.location):
            return f"location-{fault.location}"
        if fault.cause and exempt.causes.get(fault.cause):
            return f"cause-{fault.cause}"
        if fault.voltage and exempt.voltages.get(fault.voltage):
            return f"voltage-{fault.voltage}"
    return None


def counted_from(spell: Spell, rules: Rules) -> datetime:
    if spell.access_at and rules.late_access and spell.fault.location in ("connection", "delivery-set"):
        return spell.access_at
    return spell.began
