"""The fewest edits, each of one letter or one star, that give an expression the right language.

A candidate is first run on the words that earlier ones got wrong, so few need a full comparison.
"""

from __future__ import annotations

from automata_fmt.algorithms.equivalence import first_mismatch
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.regex.glushkov import position_automaton
from automata_fmt.regex.tree import CONCAT, OPTION, PLUS, STAR, SYMBOL, UNION, Forest, postorder
from automata_fmt.text.classes import CharClass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from automata_fmt.automaton import Automaton
    from automata_fmt.regex.tree import Node

    Repair = tuple[Node, list[Node]]  # the right expression, and the part that each edit changed

MAX_NODES = 150  # which also bounds the recursion here
STEPS_FOR_ONE, STEPS_FOR_TWO = 2_000_000, 150_000


def repair_expression(root: Node, reference: Automaton) -> Repair | None:
    if root.weight > MAX_NODES or not root.size:
        return None
    search = _Search(reference)
    try:
        search.is_right(root)
        helpful = []
        for edited, part in search.edits(root):
            if search.is_right(edited):
                return edited, [part]
            if search.passes(edited, search.cases[0]):
                helpful.append((edited, part))
        search.budget = Budget.of_steps(STEPS_FOR_TWO)
        helpful.sort(key=lambda found: sum(not search.passes(found[0], c) for c in search.cases))
        for edited, part in helpful:
            for twice, second_part in search.edits(edited):
                if search.is_right(twice):
                    return twice, [part, second_part]
    except LimitError:
        pass
    return None


class _Case:
    """A word, the verdict that it should get, and what is known of matching it."""

    def __init__(self, word: Sequence[str], is_wanted: bool) -> None:
        self.word = word
        self.is_wanted = is_wanted
        self.ends: dict[tuple[Node, int], int] = {}


class _Search:
    def __init__(self, reference: Automaton) -> None:
        self.budget = Budget.of_steps(STEPS_FOR_ONE)
        self.cases: list[_Case] = []
        self._reference = reference
        self._forest = Forest()
        self._letters = [self._forest.symbol([symbol]) for symbol in reference.alphabet]

    def is_right(self, root: Node) -> bool:
        if not all(self.passes(root, case) for case in self.cases):
            return False
        self.budget.spend(20 * root.weight)
        symbols = {symbol for node in postorder(root) for symbol in node.symbols}
        nfa = position_automaton(root, symbols, self.budget)
        if mismatch := first_mismatch(self._reference, nfa, self.budget):
            self.cases.append(_Case(*mismatch))
        return mismatch is None

    def passes(self, root: Node, case: _Case) -> bool:
        return bool(self._ends(root, 1, case) >> len(case.word)) == case.is_wanted

    def _ends(self, node: Node, starts: int, case: _Case) -> int:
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
                ends = ends and self._ends(child, ends, case)
                continue
            fresh = self._ends(child, starts, case)
            while node.kind in (STAR, PLUS) and fresh & ~ends:
                ends |= fresh
                fresh = self._ends(child, fresh, case)
            ends |= fresh
        case.ends[node, starts] = ends
        return ends

    def edits(self, node: Node) -> Iterator[tuple[Node, Node]]:
        """Each expression that is one edit away, and the part that the edit touches."""
        forest = self._forest
        for place, child in enumerate(node.children):
            before, after = node.children[:place], node.children[place + 1 :]
            for edited, part in self.edits(child):
                yield self._rebuilt(node, (*before, edited, *after)), part
            if child.kind == SYMBOL:
                yield self._rebuilt(node, before + after), node
        self.budget.spend(6 * len(self._letters))
        if node.kind == STAR:
            yield node.children[0], node
        else:
            yield forest.repeat(STAR, node), node
        for letter in self._letters:
            if node.kind == SYMBOL:
                yield letter, node
            if node.kind != CONCAT:
                yield forest.concat([node, letter]), node
                yield forest.concat([letter, node]), node
            if node.kind in (SYMBOL, UNION):
                yield forest.union([node, letter]), node

    def _rebuilt(self, node: Node, children: tuple[Node, ...]) -> Node:
        self.budget.spend(2)
        if node.kind == UNION:
            return self._forest.union(children)
        if node.kind in (STAR, OPTION, PLUS):
            return self._forest.repeat(node.kind, children[0]) if children else self._forest.epsilon
        return self._forest.concat(children)


def _holds(symbol: str, letter: str) -> bool:
    return symbol == letter or (isinstance(symbol, CharClass) and letter in symbol)
