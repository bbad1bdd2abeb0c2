"""Why a balance waits. Each family of holds answers one question: `payable`, `changed` or `paid_before`.
Start at `kinds.py`, then `rules.py`.
"""
