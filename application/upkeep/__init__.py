"""Keeping a ledger healthy: verifying, backups, erasing, monitoring, and catching up in the background.
Start at `verifying.py`.
"""
