"""The HTTP API: events come in, and lists, registers and health go out.
Start at `events.py`.
"""
