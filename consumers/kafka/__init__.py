"""Kafka: events in, outcomes out."""
