"""Checking a ledger without trusting whoever keeps it."""
