"""What all projections share: checkpoints, catching up, rebuilding, and which events are retracted.
Start at `stage.py`.
"""
