"""Claims, payments and balances, kept up with the log and with the entitlements.
Start at `stage.py`, then `balancing.py`.
"""
