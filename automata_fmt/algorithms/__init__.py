"""The algorithms on automata, one in each module. None of them reads or writes text.

Each module begins with what it computes, the idea, and the cost. In the costs, n is the number of
states, m the number of transitions, and |Σ| the size of the alphabet. An Automaton keeps its
transitions sorted, so a construction that makes them in another order also pays for one sort.

A function that takes a Budget charges its work to it, and raises LimitError when it runs out.

Words are ordered by length, and words of one length as in a dictionary. "The least word" of a
language is its first word in that order.
"""
