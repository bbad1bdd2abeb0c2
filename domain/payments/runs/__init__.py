"""Payment runs: their approval, their file, and the events that a bank's file gives for them.
Start at `run.py`.
"""
