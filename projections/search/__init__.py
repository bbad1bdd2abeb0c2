"""The desk's search box.
`index.py` keeps the terms, and `find.py` looks them up.
"""
