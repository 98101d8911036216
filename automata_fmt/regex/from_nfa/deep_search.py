"""Looks for a short expression whose structure cannot be seen in the DFA.

The DFA of (a|b)*a(a|b)(a|b) has eight states, and no order of elimination suggests that expression.
A small NFA does, so this module eliminates the states of the NFAs that `algorithms/small_nfa`
finds. Then `shrink.py` removes redundant parts from the best results.

Each stage has a fixed number of steps, and gives what it has found when they run out.
"""

from __future__ import annotations

from automata_fmt.algorithms.small_nfa import search
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence
from automata_fmt.regex.from_nfa.elimination import Graph, Solution, eliminate_greedily
from automata_fmt.regex.from_nfa.shrink import shrink
from automata_fmt.regex.judge import Judge
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import Node

STEPS_FOR_ELIMINATION = 600_000
STEPS_FOR_SHRINKING = 200_000
MAX_SHRUNK = 8


def from_small_nfas(
    useful: Automaton, rules: Simplifier, budget: Budget, most: int
) -> list[Solution]:
    """Eliminates the states of each small NFA greedily, and gives the solutions.

    An NFA is given up once its labels have together grown by more than `most` letters.
    """
    nfas: list[tuple[str, Automaton]] = []
    if not useful.is_deterministic:
        steps = Budget.of_steps(search.STEPS_FOR_COVERS // 4)
        nfas.append((sentence("the input, reduced by simulation"), search.simulated(useful, steps)))
    if dfa := search.minimal_dfa(useful.unlabelled(), search.MAX_DFA_STATES, budget):
        nfas += search.nfas_for(dfa, search.STEPS_FOR_COVERS)
    distinct = {}
    for origin, nfa in reversed(nfas):  # of equal NFAs, the first is the one that stays
        shape = tuple(nfa.all_transitions()), nfa.initials, nfa.finals
        distinct[shape] = origin, nfa
    allowance = Budget.of_steps(STEPS_FOR_ELIMINATION)
    solutions = []
    for origin, nfa in sorted(distinct.values(), key=lambda entry: len(entry[1].targets)):
        graph = Graph.of(nfa, rules)
        try:
            taken = eliminate_greedily(graph, allowance, most + graph.letters)
        except LimitError:
            continue
        solutions.append(Solution(graph.answer(), origin, nfa, taken))
    return solutions


def shrink_best(solutions: list[Solution], useful: Automaton, rules: Simplifier) -> None:
    """Shrinks the first few distinct expressions in place. `solutions` must have the best first."""
    judge = Judge(useful, Budget.of_steps(STEPS_FOR_SHRINKING))
    first_with: dict[Node, Solution] = {}
    for solution in solutions:
        first_with.setdefault(solution.expression, solution)
    for solution in list(first_with.values())[:MAX_SHRUNK]:
        solution.expression = shrink(solution.expression, judge, rules)
