"""Claims for damage, refunds and complaints: what a handler may decide, and what the terms make of it.
Start at `claim.py`, then `terms_applied.py`.
"""
