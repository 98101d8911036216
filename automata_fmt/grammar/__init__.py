"""Grammars: the model, and its conversions to and from automata."""
