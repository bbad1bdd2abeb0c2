"""What people and programs call: the command line, the API, the pages and the documents. It only translates.
Start at `cli/commands.py` or `server.py`.
"""
