"""Debts and credits, the balance that they make, its interest, and carrying a payment to another balance.
Start at `balance.py`.
"""
