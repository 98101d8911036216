"""Regular expressions: the trees, and their conversions to and from automata.

A "letter" of an expression is one occurrence of a symbol or a class, so (a|b)*a has three. In the
costs, n is the number of states of an automaton unless a module says otherwise. A function that
takes a Budget raises LimitError when it runs out, unless it says that it stops instead.
"""
