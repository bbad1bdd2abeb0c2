"""Every event type, who may send it, and how an incoming one is checked.
Start at `facts.py` for what others tell us, and `decisions.py` for what we record about money.
"""
