"""Answers in sentences: the facts, each test with its article, and the sum."""
