"""The one way into the log, for files, requests, Kafka records and forms alike.
Start at `recording.py`.
"""
