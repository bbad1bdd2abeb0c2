"""CSV files and workbooks as people save them, read into rows for `application/importing/`.
Start at `importing.py`.
"""
