"""From an automaton to a short expression."""
