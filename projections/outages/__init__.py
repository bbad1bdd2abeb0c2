"""One machine, from the log to what each connection is owed. Start at `stage.py`, then `redo.py`.
It reads `connections`, `weather` and `compensation_claims`. It keeps `summaries`, `history`, `groups` and a `journal`,
which `entitlements` queries. It catches up through `stale`, `watches`, `drafts`, `assessing` and `redo`.
"""
