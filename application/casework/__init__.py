"""What a handler does to one case: correct an outage, or enter and decide a claim.
Start at `claiming.py`.
"""
