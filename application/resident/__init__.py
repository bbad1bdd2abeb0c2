"""What a customer can see and do on their own page, with the code from a letter.
Start at `entering.py`, then `overview.py` and `requests.py`.
"""
