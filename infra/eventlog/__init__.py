"""The append-only, hash-chained log, and the erasable store of personal fields beside it.
Start at `event_log.py`.
"""
