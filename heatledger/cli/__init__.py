"""The command line, with a file for each group of commands.
Start at `commands.py`, which lists them all.
"""
