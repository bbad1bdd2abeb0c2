"""Files on disk: rulebooks and interest rates are read, PDFs and SEPA payment files are written.
Start at the file that is named for your format.
"""
