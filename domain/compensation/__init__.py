"""What an outage owes a connection: exemptions, the tariff and the first-outage rule (`look_back.py`).
Start at `assessment.py`, which takes those tests in order.
"""
