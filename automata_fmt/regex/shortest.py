"""An automaton to the shortest expression that a fixed amount of work finds."""

from __future__ import annotations

from automata_fmt.algorithms.determinize import determinize
from automata_fmt.algorithms.minimize import minimize
from automata_fmt.algorithms.reachability import trim
from automata_fmt.algorithms.reverse import reverse
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget, expression_too_long
from automata_fmt.regex.elimination import Graph, eliminate_greedily
from automata_fmt.regex.simplifier import Simplifier

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from automata_fmt.automaton import Automaton
    from automata_fmt.regex.elimination import Steps
    from automata_fmt.regex.tree import Node

GIVEN, MINIMAL, REVERSED = "given", "minimal", "reversed"
MAX_SEARCH_WORK = 200_000
# An answer that spells each move about once leaves little to gain, and must come at once.
SEARCH_WORK_PER_EXTRA_LETTER = 1_500
MAX_SEARCHED_STATES = 120
LARGE = 5_000  # states; an automaton of this size is taken apart only if nothing smaller served
# Factoring may shrink the edges again, so they may together pass the limit by this factor.
SLACK = 4


class Solution:
    """`expression` comes from taking the states out of `automaton` by `steps`.

    `origin` tells what that automaton is: the GIVEN one, its MINIMAL DFA, or the minimal DFA of
    the REVERSED language, turned round again.
    """

    def __init__(self, expression: Node, origin: str, automaton: Automaton, steps: Steps):
        self.expression = expression
        self.origin = origin
        self.automaton = automaton
        self.steps = steps

    def length(self) -> tuple[int, int]:
        return self.expression.size, self.expression.weight


def shortest_expression(
    automaton: Automaton, rules: Simplifier, budget: Budget, max_size: int, fast: bool = False
) -> Solution:
    """With `fast`, only the greedy order on the given automaton is tried."""
    useful = trim(automaton)
    if not useful.finals:
        return Solution(rules.forest.empty, GIVEN, useful, [])
    candidates = [(GIVEN, useful), *([] if fast else _rivals(useful, budget))]
    solutions: list[Solution] = []
    failure = expression_too_long(max_size)
    for origin, candidate in sorted(candidates, key=lambda entry: entry[1].size):
        if solutions and candidate.size > LARGE:
            break
        shortest = min((found.expression.size for found in solutions), default=max_size)
        graph = Graph.of(candidate, rules)
        try:
            steps = eliminate_greedily(graph, budget, SLACK * shortest + graph.letters)
        except LimitError as error:
            failure = error if budget.steps > budget.max_steps else failure
            continue
        solutions.append(Solution(graph.answer(), origin, candidate, steps))
    if solutions and not fast:
        solutions += _improve(solutions, rules)
    best = min(solutions, key=_preference, default=None)
    if best is None or best.expression.size > max_size:
        raise failure
    return best


def _preference(solution: Solution) -> tuple[tuple[int, int], bool]:
    return solution.length(), solution.origin != GIVEN


def _rivals(automaton: Automaton, budget: Budget) -> Iterator[tuple[str, Automaton]]:
    """Other automata for the same language, where they are not much larger."""
    for origin in (MINIMAL,) if automaton.size > LARGE else (MINIMAL, REVERSED):
        small = budget.portion(4)
        small.max_states = 2 * automaton.size + 16
        source = reverse(automaton) if origin == REVERSED else automaton.unlabelled()
        try:
            dfa = minimize(determinize(source, small))
        except LimitError:
            continue
        if origin == REVERSED:
            yield origin, reverse(dfa)
        elif dfa.size < automaton.size or not automaton.is_deterministic:
            yield origin, dfa


def _improve(solutions: list[Solution], rules: Simplifier) -> list[Solution]:
    """Shares the search among the automata whose greedy result is near the best."""
    shortest = min(solution.expression.size for solution in solutions)
    hopeful = [
        solution
        for solution in solutions
        if solution.expression.size <= 2 * shortest
        and 1 < solution.automaton.size <= MAX_SEARCHED_STATES
    ]
    moves = min(len(solution.automaton.targets) for solution in solutions)
    extra = max(0, shortest - moves - moves // 4)
    work = min(MAX_SEARCH_WORK, SEARCH_WORK_PER_EXTRA_LETTER * extra)
    if not work:
        return []
    from automata_fmt.regex.order_search import search_orders

    improved = []
    for solution in hopeful:
        graph = Graph.of(solution.automaton, rules)
        expression, steps = search_orders(graph, work // len(hopeful))
        improved.append(Solution(expression, solution.origin, solution.automaton, steps))
    return improved
