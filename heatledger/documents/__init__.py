"""The register and the regulator's report as HTML, PDF and workbooks.
Start at `layout.py`, the shape that all of those formats share.
"""
