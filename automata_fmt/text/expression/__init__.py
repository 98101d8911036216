"""The signs of expressions. The writer uses the scanner too, to see what needs an escape."""
