"""A schedule in a grid of cells: which lines are its rows, and what all the other cells are."""
