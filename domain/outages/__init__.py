"""Who was without supply, and from when to when. Nothing here is about money.
Start at `spells.py`.
"""
