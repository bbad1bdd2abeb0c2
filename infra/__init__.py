"""Settings, the database, the event log, and the files that are read and written. No business rules.
Start at `eventlog/event_log.py`.
"""
