"""Events, aggregates and all rules, as pure functions: no I/O and no clock.
Start at `events/facts.py`, then `outages/spells.py` and `compensation/assessment.py`.
"""
