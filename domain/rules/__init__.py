"""What a rulebook can say, and how its dated versions are built. The figures are in `domain/rulebooks/`.
Start at `compensation_terms.py`. The code that applies them is in `compensation/` and `claims/`.
"""
