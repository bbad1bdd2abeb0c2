"""From what is owed to what is paid: balances, holds, interest, runs and returns.
Start at `balance.py`.
"""
