"""Paying: runs, their approval, holds, and the bank's answers that reopen a payment.
Start at `runs.py`.
"""
