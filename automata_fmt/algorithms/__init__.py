"""One algorithm a module: automata in, automata out, no I/O."""
