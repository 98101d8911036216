"""From an NFA to a DFA."""
