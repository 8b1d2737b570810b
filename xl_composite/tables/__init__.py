"""A file or a range as headed columns of numbers and text. What the headers mean is passed in, as fields."""
