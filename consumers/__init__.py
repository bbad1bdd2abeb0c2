"""Readers that turn outside input into events: event files, tables, KNMI files, bank files and Kafka.
Start at `event_files.py`.
"""
