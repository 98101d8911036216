"""Text out: a file for each notation, worked solutions, and generated code."""
