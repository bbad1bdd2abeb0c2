"""Works stale outages out again.
Start at `redo.py`.
"""
