"""Automata as text, in the forms that are both read and written."""
