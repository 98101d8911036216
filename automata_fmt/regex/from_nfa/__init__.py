"""From an automaton to a short expression.

Begin with `on_paper/` for the methods of the textbooks. `elimination.py` is the same method with
simplification, and `shortest.py` directs the search for a short result.
"""
