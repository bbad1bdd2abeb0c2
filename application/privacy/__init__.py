"""Finding one person's data, to hand it out on request or to erase it.
Start at `personal_events.py`.
"""
