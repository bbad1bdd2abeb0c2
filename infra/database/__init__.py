"""SQLite and PostgreSQL behind one interface, and the tables that can't be rebuilt from the log.
Start at `engine.py`.
"""
