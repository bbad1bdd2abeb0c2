"""From the log to what each connection is owed. It reads `facts`, finds what is stale in `staleness`, works that out
in `redoing`, and keeps the `results`, which `entitlements.py` queries. Start at `stage.py`.
"""
