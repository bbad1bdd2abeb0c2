"""The tables of items, credits and balances, what goes into them, and the queries on them.
Start at `tables.py`.
"""
