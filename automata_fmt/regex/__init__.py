"""Regular expressions: tree, parser, printer, simplifier, to and from automata."""
