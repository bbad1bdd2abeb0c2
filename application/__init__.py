"""Use cases. Each loads what it needs, asks the domain, and records the result in one transaction.
Start at `ledger.py`, then `intake/recording.py`.
"""
