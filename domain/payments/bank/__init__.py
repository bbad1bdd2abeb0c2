"""One payment, and what the bank's answers and returns mean for it.
Start at `payment.py`, then `payment_state.py`.
"""
