"""Text to and from automata: @DFA/@NFA, JFLAP, tables, pictures, generated code."""
