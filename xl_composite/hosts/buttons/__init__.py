"""The ribbon tab in Excel and the toolbar in LibreOffice.

A macro puts a copy of the workbook and a request in a new temporary folder, and starts `watch` on it. That
starts `work`, and keeps the macro told until there is a reply. No name of the user's is on any command line.
"""
