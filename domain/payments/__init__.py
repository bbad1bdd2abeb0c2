"""From what is owed to what is paid, by subject: `accounts`, `balances`, `holds`, `bank` and `runs`.
Start at `balances/balance.py`.
"""
