"""Tokens and grammars: model, readers, writers, to and from automata."""
