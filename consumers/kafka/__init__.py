"""The Kafka worker, which records events from the topics and sends the outcomes.
Start at `worker.py`.
"""
