"""Pictures in TikZ, with its automata library."""
