"""Turns an automaton into the shortest expression that a bounded search finds.

Finding the very shortest is PSPACE-hard. The search has four stages:

1. Eliminate states greedily, in the input and in the automata of `candidates.py`.
2. Do the same in the small NFAs of `deep_search.py`.
3. Try other orders of elimination on the best of them, with `order_search.py`.
4. Remove redundant parts from the best expressions, with `shrink.py`.

The first stage takes O(n³) operations on expressions for each automaton. Each later stage has a
fixed allowance of work, and is left out where `effort.py` expects little gain.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget, expression_too_long
from automata_fmt.regex.from_nfa import deep_search
from automata_fmt.regex.from_nfa.candidates import LARGE, candidate_automata
from automata_fmt.regex.from_nfa.effort import MAX_PLAIN_LETTERS, is_plain, is_tight
from automata_fmt.regex.from_nfa.elimination import Graph, Solution, eliminate_greedily
from automata_fmt.regex.from_nfa.order_search import search_orders
from automata_fmt.regex.simplifier import Simplifier

MAX_SEARCH_WORK = 200_000
# An answer that spells each transition about once leaves little to gain, and must come at once.
MIN_SEARCH_WORK = 800
SEARCH_WORK_PER_EXTRA_LETTER = 1_500
MAX_SEARCHED_STATES = 120
MAX_SEARCHED_AUTOMATA = 4
MAX_SHRUNK_LETTERS = 60
# Factoring may shrink the edges again, so they may together pass the limit by this factor.
SLACK = 4


def shortest_expression(
    automaton: Automaton, rules: Simplifier, budget: Budget, max_size: int, fast: bool = False
) -> Solution:
    """Gives the best solution, or raises LimitError if none has at most `max_size` letters.

    With `fast`, only the greedy order on the given automaton is tried.
    """
    return min(solutions_for(automaton, rules, budget, max_size, fast), key=_preference)


def solutions_for(
    automaton: Automaton, rules: Simplifier, budget: Budget, max_size: int, fast: bool = False
) -> list[Solution]:
    """Gives all solutions found, or raises LimitError if none has at most `max_size` letters."""
    useful = trim(automaton)
    if not useful.finals:
        return [Solution(rules.forest.empty, "", useful, [])]
    candidates = [("", useful)]
    if not fast:
        candidates += candidate_automata(useful, budget)
    solutions, failure = _greedy_solutions(candidates, rules, budget, max_size)
    if not fast:
        _search_further(solutions, useful, rules, budget, max_size)
    if not any(solution.expression.size <= max_size for solution in solutions):
        raise failure
    return solutions


def _greedy_solutions(
    candidates: list[tuple[str, Automaton]], rules: Simplifier, budget: Budget, max_size: int
) -> tuple[list[Solution], LimitError]:
    """Also gives the error to raise if no solution turns out to be short enough."""
    solutions: list[Solution] = []
    failure = expression_too_long(max_size)
    for origin, candidate in sorted(candidates, key=lambda entry: entry[1].size):
        if solutions and candidate.size > LARGE:
            break
        shortest = min((found.expression.size for found in solutions), default=max_size)
        graph = Graph.of(candidate, rules)
        try:
            order = eliminate_greedily(graph, budget, SLACK * shortest + graph.letters)
        except LimitError as error:
            if budget.steps > budget.max_steps:
                failure = error
            continue
        solutions.append(Solution(graph.answer(), origin, candidate, order))
    return solutions, failure


def _search_further(
    solutions: list[Solution], useful: Automaton, rules: Simplifier, budget: Budget, max_size: int
) -> None:
    """Runs the later stages, and adds what they find to `solutions`."""
    best = min(solutions, key=_preference, default=None)
    if best and is_plain(best.expression, 2 * MAX_PLAIN_LETTERS):
        # Another order may be all that it needs, and that is cheaper to try than the deep search.
        solutions += _with_better_orders(solutions, rules)
        best = min(solutions, key=_preference)
        if is_plain(best.expression, min(MAX_PLAIN_LETTERS, useful.transition_count)):
            return
    is_deep = useful.size <= LARGE and not (best and is_tight(best.expression, useful))
    if is_deep:
        size = best.expression.size if best else max_size
        found = deep_search.from_small_nfas(useful, rules, budget, SLACK * size)
        # A long one that is no better would only take work away from the search over orders.
        too_long = max(size, MAX_SHRUNK_LETTERS)
        solutions += [solution for solution in found if solution.expression.size < too_long]
    if solutions:
        solutions += _with_better_orders(solutions, rules)
    if is_deep:
        deep_search.shrink_best(sorted(solutions, key=_preference), useful, rules)


def _preference(solution: Solution) -> tuple[int, int, bool]:
    """Fewer letters come first, then fewer operators, and then the given automaton."""
    return solution.expression.size, solution.expression.weight, bool(solution.origin)


def _with_better_orders(solutions: list[Solution], rules: Simplifier) -> list[Solution]:
    """Shares the search over orders among the automata whose result is near the best."""
    shortest = min(solution.expression.size for solution in solutions)
    hopeful = [
        solution
        for solution in sorted(solutions, key=_preference)
        if solution.expression.size <= 2 * shortest
        and 1 < solution.automaton.size <= MAX_SEARCHED_STATES
    ]
    transitions = min(len(solution.automaton.targets) for solution in solutions)
    extra = max(0, shortest - transitions - transitions // 4)
    work = min(MAX_SEARCH_WORK, MIN_SEARCH_WORK + SEARCH_WORK_PER_EXTRA_LETTER * extra)
    hopeful = hopeful[: MAX_SEARCHED_AUTOMATA if extra else 1]
    improved = []
    for solution in hopeful:
        graph = Graph.of(solution.automaton, rules)
        expression, order = search_orders(graph, work // len(hopeful))
        improved.append(Solution(expression, solution.origin, solution.automaton, order))
    return improved
