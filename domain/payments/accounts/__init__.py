"""Customers, and the bank accounts that they may be paid on.
Start at `customer.py`.
"""
