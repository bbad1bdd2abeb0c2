"""Money between "owed" and "in the right account". Start at `run.py`; what is checked and assumed is in `checks.py`."""
