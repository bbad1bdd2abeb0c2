"""The part of the log that can bear on one connection or outage, so that a replay needs no more than that.
Start at `outages.py`. `money.py` adds what balances need.
"""
