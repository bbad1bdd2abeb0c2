"""Outcomes for billing and customer systems: found by comparison, queued in the database, and sent at least once.
Start at `relay.py`.
"""
