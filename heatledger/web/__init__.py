"""The pages: the public ones, and the handlers' desk in `desk/`.
Start at `public.py`.
"""
