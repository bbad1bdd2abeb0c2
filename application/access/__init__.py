"""Who may do what: the desk's users and their logins, and API tokens.
Start at `users.py`.
"""
