"""What each command and button does: paths in, files and a summary out. Nothing here prints."""
