"""Decision procedures: equivalence, inclusion, and the properties of one automaton."""
