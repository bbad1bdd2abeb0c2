"""Answers in sentences: the facts, each test with its article, and the sum.
Start at `entitlement.py`, or at `claim.py` for a claim.
"""
