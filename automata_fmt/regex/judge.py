"""Checks quickly whether each of many expressions has the language of one automaton.

A full check builds the NFA of the expression and tests equivalence, which can take exponential
time. When that finds a counterexample, the word is kept. Later candidates are first matched against
the kept words, which rejects most of the wrong ones. The candidates share most of their
subexpressions, so the result of matching each subexpression is remembered too.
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
    """A word, whether it should be accepted, and the remembered results of `Judge.ends` on it."""

    def __init__(self, word: Sequence[str], is_wanted: bool) -> None:
        self.word = word
        self.is_wanted = is_wanted
        self.ends: dict[tuple[Node, int], int] = {}


class Judge:
    """Compares expressions with `reference`, and collects the counterexamples in `cases`."""

    def __init__(self, reference: Automaton, budget: Budget) -> None:
        self.budget = budget
        self.cases: list[Case] = []
        self._reference = reference

    def is_right(self, root: Node) -> bool:
        """Whether the expression has exactly the language of the reference."""
        if not all(self.passes(root, case) for case in self.cases):
            return False
        self.budget.spend(20 * root.weight)
        symbols = {symbol for node in postorder(root) for symbol in node.symbols}
        nfa = position_automaton(root, symbols, self.budget)
        if mismatch := first_mismatch(self._reference, nfa, self.budget):
            self.cases.append(Case(*mismatch))
        return mismatch is None

    def passes(self, root: Node, case: Case) -> bool:
        """Whether the expression treats the word of this case as it should."""
        ends = self.ends(root, 1, case)  # the bit set 1 has only the place 0
        matches_whole_word = bool(ends >> len(case.word))
        return matches_whole_word == case.is_wanted

    def ends(self, node: Node, starts: int, case: Case) -> int:
        """The places in the word where a match of `node` can end, if it begins at one of `starts`.

        Both are bit sets, in which bit i stands for the place after i symbols.
        """
        if (node, starts) in case.ends:
            return case.ends[node, starts]
        self.budget.spend(3)
        ends = starts if node.nullable or node.kind == CONCAT else 0
        if node.kind == SYMBOL:
            ends = (starts & _places_of(node, case.word)) << 1
        for child in node.children:
            if node.kind == CONCAT:
                if ends:  # each factor begins where the one before it can end
                    ends = self.ends(child, ends, case)
                continue
            fresh = self.ends(child, starts, case)
            while node.kind in (STAR, PLUS) and fresh & ~ends:  # repeat while new places appear
                ends |= fresh
                fresh = self.ends(child, fresh, case)
            ends |= fresh
        case.ends[node, starts] = ends
        return ends


def _places_of(node: Node, word: Sequence[str]) -> int:
    """The bit set of the places at which the word has a letter that this SYMBOL matches."""
    places = 0
    for place, letter in enumerate(word):
        if any(_holds(symbol, letter) for symbol in node.symbols):
            places |= 1 << place
    return places


def _holds(symbol: str, letter: str) -> bool:
    return symbol == letter or (isinstance(symbol, CharClass) and letter in symbol)
