"""One reader for each format of file. `books.open_sheets` chooses among them."""
