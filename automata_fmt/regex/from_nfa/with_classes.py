"""The expression of an automaton in a syntax that has classes and counts.

There [a-z] costs little more than a, and x{40} little more than x, so the fewest letters are not
the shortest text. The search runs on one letter for each group that the automaton treats alike,
and the text itself decides among its results.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.building.renumber import alike_symbols, respell
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.small_nfa.covers import residual_automata
from automata_fmt.automaton import Automaton, gather
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.regex.from_nfa.candidates import LARGE
from automata_fmt.regex.from_nfa.elimination import Solution
from automata_fmt.regex.from_nfa.shortest import solutions_for
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import SYMBOL, UNION, Forest, Node, postorder
from automata_fmt.text.classes import member

STEPS_FOR_RESIDUALS = 4_000_000
MAX_COMPARED_GROWTH = 6  # a result with so many times the fewest letters is not even written


def expression_with_classes(
    automaton: Automaton,
    length: Callable[[Node], int],
    budget: Budget,
    max_size: int,
    fast: bool = False,
) -> Node:
    useful = trim(automaton)
    groups = [gather(useful.alphabet, group) for group in alike_symbols(useful)]
    members = {member(group[0]): group for group in groups}
    pieces = {s: [member(s)] if s == group[0] else [] for group in groups for s in group}
    narrow = respell(useful, pieces, budget)
    solutions = solutions_for(narrow, Simplifier(joins_letters=True), budget, max_size, fast)
    if not fast and narrow.size <= LARGE:
        with suppress(LimitError):
            solutions += solutions_for(narrow, Simplifier(), budget.portion(4), max_size)
        solutions += _from_residuals(narrow, budget, max_size)
    most = min(max_size, MAX_COMPARED_GROWTH * min(found.expression.size for found in solutions))
    roots = dict.fromkeys(found.expression for found in solutions if found.expression.size <= most)
    return min((_widened(root, members) for root in roots), key=length)


def _from_residuals(automaton: Automaton, budget: Budget, max_size: int) -> list[Solution]:
    """Where two long words share their first letters, the DFA tangles them, and these do not."""
    solutions = []
    with suppress(LimitError):
        allowance = budget.at_most(STEPS_FOR_RESIDUALS)
        dfa = minimize(determinize(automaton.unlabelled(), allowance))
        for nfa in residual_automata(dfa, allowance) if dfa.finals else ():
            solutions += solutions_for(
                nfa, Simplifier(joins_letters=True), allowance, max_size, fast=True
            )
    return solutions


def _widened(root: Node, members: Mapping[str, Sequence[str]]) -> Node:
    """Each letter becomes its group, and the classes in one union become one."""
    forest = Forest()
    done: dict[Node, Node] = {}
    for node in postorder(root):
        parts = [done[child] for child in node.children]
        if node.kind == SYMBOL:
            done[node] = forest.symbol(
                symbol for letter in node.symbols for symbol in members[letter]
            )
        elif node.kind == UNION:
            letters = forest.symbol(symbol for part in parts for symbol in part.symbols)
            done[node] = forest.union([letters, *(part for part in parts if not part.symbols)])
        else:
            done[node] = forest.rebuilt(node, parts) if parts else forest.node(node.kind, ())
    return done[root]
