"""The slice of the log that one connection's or outage's rows depend on, so that a replay needs no more.
Start at `slicer.py`.
"""
