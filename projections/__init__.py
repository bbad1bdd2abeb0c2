"""Read models: tables that are derived from the log, the code that keeps them up with it, and their queries.
Start at `stages.py`.
"""
