"""Queries across the read models: the register and its indicators, the regulator's figures and the desk's lists.
They have no tables of their own. Start at `register.py`.
"""
