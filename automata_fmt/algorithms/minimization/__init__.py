"""From a DFA to the minimal DFA."""
