"""Gathers the evidence for the holds, for many balances at once. The holds themselves are in `domain/payments/holds`.
Start at `gathering.py`.
"""
