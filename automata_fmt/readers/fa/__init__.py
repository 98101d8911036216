"""The @DFA/@NFA format."""
