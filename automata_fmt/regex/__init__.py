"""Regular expressions: the trees, and their conversions to and from automata."""
