"""Text in: a file or a folder for each notation. notations.py lists them."""
