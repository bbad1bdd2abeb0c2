"""How release 1.0 wrote a rulebook to take its hash: with only the fields that there were then."""

from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec import Struct

from domain.rules.compensation_terms import Rules

_FIELDS = {
    "Rules": (
        "from country compensation tariff capacity_limit hot_water notice planned exempt late_access season "
        "temperature_limit first_outage claim_required due floor damage complaint quality claim_payment"
    ),
    "Section": "article",
    "Term": "days working_days weeks months",
    "Compensation": "article kind",
    "Tariff": (
        "article threshold_hours first_cents step_cents first_until_hours step_hours threshold periods sizes "
        "default_size"
    ),
    "Rate": "threshold_hours first_cents step_cents per_kw",
    "VoltageHours": "lv mv hv",
    "CapacityLimit": "article max_kw applies_to_central",
    "HotWater": "article covered",
    "Notice": "article days working_days days_by_size",
    "Planned": "article test",
    "Exemptions": "locations causes voltages",
    "Season": "article first_day last_day",
    "TemperatureLimit": "article max_celsius",
    "FirstOutage": "article under_hours look_back_months serious_over_hours",
    "ClaimRequired": "article within_months",
    "Due": "article months",
    "Floor": "article rulebook",
    "DamageTerms": "article notice grid_operator heads prevention_limit threshold claimant_cap shared_cap",
    "DamageNotice": "article days working_days weeks months forfeits",
    "Heads": "article injury property prevention business",
    "PreventionLimit": "article spell_over_hours cents",
    "Threshold": "article cents",
    "ClaimantCap": "article cents times_contract_value business_only",
    "SharedCap": "article per cents injury_cents",
    "ComplaintTerms": "article file_within if_late answer_within answer_is_aim then then_within",
    "PaymentTerms": "article days",
}


def text_in_1_0(versions: Sequence[Rules]) -> bytes:
    return msgspec.json.encode(list(map(_as_then, versions)), order="sorted")


def _as_then(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _as_then(each) for key, each in value.items()}
    if not isinstance(value, Struct):
        return value
    known = _FIELDS.get(type(value).__name__, "").split()
    names = zip(value.__struct_encode_fields__, value.__struct_fields__, strict=True)
    return {written: _as_then(getattr(value, name)) for written, name in names if written in known}
