"""The laws of ε and ∅, which are the only simplifications that a worked solution uses.

They are:

    ∅R = R∅ = ∅    εR = Rε = R    R ∪ ∅ = R    ε ∪ ε = ε    ∅* = ε* = ε    (ε ∪ R)* = R*

Each operation looks only at the top of its operands, so it is cheap. But these laws never factor,
so a label can grow exponentially even for a simple language. If one grows beyond what anyone would
read, all the work is done again with the simplifier of aut2regex.
"""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple, TypeVar

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import MAX_WORKED_LETTERS, STEPS_PER_LETTER, Budget, expression_too_long
from automata_fmt.regex.from_nfa.kleene import SLACK
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import CONCAT, STAR, UNION, FaithfulForest, Forest, Node
from automata_fmt.text.classes import folded

Work = TypeVar("Work")
Pair = tuple[int, int]


class Rewriting(NamedTuple):
    """An expression as a rule gives it, and as the laws leave it."""

    raw: Node
    simplified: Node

    def sides(self) -> list[Node]:
        """The expressions to show: both, or only one if the laws changed nothing."""
        return [self.raw] if self.raw is self.simplified else [self.raw, self.simplified]


class Laws:
    """Builds expressions with the laws applied, and keeps the order of factors and terms.

    The methods of `forest` build them with no law applied. A result of more than `max_size` letters
    raises LimitError.
    """

    is_by_hand = True

    def __init__(self, forest: Forest, budget: Budget, max_size: int) -> None:
        self.forest = forest
        self.empty, self.epsilon = self.forest.empty, self.forest.epsilon
        self.budget, self._max_size = budget, max_size

    def concat(self, *factors: Node) -> Node:
        if self.empty in factors:
            return self.empty
        kept = [part for part in _flattened(CONCAT, factors) if part is not self.epsilon]
        return self._checked(self.forest.concat(kept))

    def union(self, *terms: Node) -> Node:
        kept: list[Node] = []
        for term in _flattened(UNION, terms):
            if term is not self.empty and not (term is self.epsilon and term in kept):
                kept.append(term)
        return self._checked(self.forest.union(kept))

    def star(self, body: Node) -> Node:
        kept = [term for term in _flattened(UNION, (body,)) if term.size]
        return self.forest.repeat(STAR, self.forest.union(kept)) if kept else self.epsilon

    def path(self, before: Node, loop: Node, after: Node) -> Rewriting:
        """The words that enter a state by `before`, go round its `loop`, and leave by `after`."""
        raw = self.forest.concat([before, self.forest.repeat(STAR, loop), after])
        return Rewriting(raw, self.concat(before, self.star(loop), after))

    def rewriting(self, raw_terms: list[Node], simplified: Node) -> Rewriting:
        """Pairs the union of `raw_terms`, as the rule gives it, with its simplified form."""
        return Rewriting(self.forest.union(raw_terms), simplified)

    def direct_labels(self, automaton: Automaton) -> dict[Pair, Node]:
        """For each pair of states with transitions between them, the union of their symbols."""
        labels = {}
        for source in range(automaton.size):
            for target, symbols in automaton.symbols_by_target(source).items():
                spelled = folded([automaton.alphabet[s] for s in symbols if s != EPSILON])
                letters = [self.forest.symbol([symbol]) for symbol in spelled]
                epsilon = self.epsilon if EPSILON in symbols else self.empty
                labels[source, target] = self.union(epsilon, *letters)
        return labels

    def _checked(self, node: Node) -> Node:
        self.budget.spend(STEPS_PER_LETTER + len(node.children))
        if node.size > self._max_size * (1 if self.is_by_hand else SLACK):
            raise expression_too_long(self._max_size)
        return node


class AllLaws(Laws):
    """Shortens each expression as far as it can, and keeps only the result."""

    is_by_hand = False

    def __init__(self, budget: Budget, max_size: int) -> None:
        self._rules = Simplifier()
        super().__init__(self._rules.forest, budget, max_size)

    def concat(self, *factors: Node) -> Node:
        if self.empty in factors:
            return self.empty
        return self._checked(reduce(self._rules.concat, factors))

    def union(self, *terms: Node) -> Node:
        kept = [term for term in terms if term is not self.empty]
        return self._checked(reduce(self._rules.union, kept)) if kept else self.empty

    def star(self, body: Node) -> Node:
        return self._rules.star(body) if body.size else self.epsilon

    def rewriting(self, raw_terms: list[Node], simplified: Node) -> Rewriting:
        return Rewriting(simplified, simplified)


def by_hand_if_readable(work: Callable[[Laws], Work], budget: Budget, max_size: int) -> Work:
    """Does the `work` with the simple laws, or with all laws if that reaches a limit."""
    try:
        return work(Laws(FaithfulForest(), budget.portion(1), min(max_size, MAX_WORKED_LETTERS)))
    except LimitError:
        return work(AllLaws(budget.portion(1), max_size))


def _flattened(kind: int, nodes: tuple[Node, ...]) -> list[Node]:
    return [part for node in nodes for part in (node.children if node.kind == kind else [node])]
