"""Tables as people save them: CSV and workbooks, in Dutch or English."""
