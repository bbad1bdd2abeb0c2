"""Letters to customers: composed from the answers, recorded, and laid out as text or PDF.
Start at `writing.py`.
"""
