"""Payments and runs, the bank's entries, and where in the log each outage was reported and paid."""
