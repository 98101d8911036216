"""Tells quickly whether an expression has the language of an automaton, for many candidates.

A candidate is first run on the words that earlier ones got wrong, so few need a full comparison.
"""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.regex.tree import CONCAT, PLUS, STAR, SYMBOL, Node, postorder
from automata_fmt.text.classes import CharClass

MAX_NODES = 150  # in an expression to be judged, which bounds the recursion


class Case:
    """A word, the verdict that it should get, and what is known of matching it."""

    def __init__(self, word: Sequence[str], is_wanted: bool) -> None:
        self.word = word
        self.is_wanted = is_wanted
        self.ends: dict[tuple[Node, int], int] = {}


class Judge:
    def __init__(self, reference: Automaton, budget: Budget) -> None:
        self.budget = budget
        self.cases: list[Case] = []
        self._reference = reference

    def is_right(self, root: Node) -> bool:
        if not all(self.passes(root, case) for case in self.cases):
            return False
        self.budget.spend(20 * root.weight)
        symbols = {symbol for node in postorder(root) for symbol in node.symbols}
        nfa = position_automaton(root, symbols, self.budget)
        if mismatch := first_mismatch(self._reference, nfa, self.budget):
            self.cases.append(Case(*mismatch))
        return mismatch is None

    def passes(self, root: Node, case: Case) -> bool:
        return bool(self.ends(root, 1, case) >> len(case.word)) == case.is_wanted

    def ends(self, node: Node, starts: int, case: Case) -> int:
        """Where in the word a match can end, given where it can start. Both are bit sets."""
        if (node, starts) in case.ends:
            return case.ends[node, starts]
        self.budget.spend(3)
        ends = starts if node.nullable or node.kind == CONCAT else 0
        if node.kind == SYMBOL:
            fits = (any(_holds(symbol, letter) for symbol in node.symbols) for letter in case.word)
            ends = (starts & sum(fit << place for place, fit in enumerate(fits))) << 1
        for child in node.children:
            if node.kind == CONCAT:
                ends = ends and self.ends(child, ends, case)
                continue
            fresh = self.ends(child, starts, case)
            while node.kind in (STAR, PLUS) and fresh & ~ends:
                ends |= fresh
                fresh = self.ends(child, fresh, case)
            ends |= fresh
        case.ends[node, starts] = ends
        return ends


def _holds(symbol: str, letter: str) -> bool:
    return symbol == letter or (isinstance(symbol, CharClass) and letter in symbol)
