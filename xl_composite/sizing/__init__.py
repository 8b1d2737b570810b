"""Choosing the lightest steel and bars for the rows of a schedule that leave them open."""
