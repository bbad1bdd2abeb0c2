"""The made-up supplier that `heatledger demo` builds.
Start at `story.py`.
"""
