"""Random automata."""
