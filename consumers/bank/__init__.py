"""The bank's files, translated into a `BankAnswer` without judging them, and our own payment files read back.
Start at `files.py`, or at `payment_files.py` for the latter.
"""
