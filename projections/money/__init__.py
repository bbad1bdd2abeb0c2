"""Claims, payments, accounts and balances, kept up with the log and with the entitlements.
`staleness.py` fills a `queue`, which `appending.py` and `balancing.py` work off. Start at `stage.py`.
"""
