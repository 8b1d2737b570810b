"""What the workbooks share. Nothing here imports one of them."""
