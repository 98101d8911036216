"""Turns an automaton into an expression for a syntax that has classes and counts.

In such a syntax, [a-z] is hardly longer than a, and x{40} hardly longer than x. So the expression
with the fewest letters need not have the shortest text. The search uses one letter for each group
of symbols that the automaton treats alike. Then the groups are put back, and the result with the
shortest text wins.

The cost is that of up to two searches by `shortest.py`, and of two more greedy eliminations.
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
    """Gives the expression for which `length`, the length of its text, is least among those found.

    With `fast`, only one greedy elimination is tried. Raises LimitError if no expression has at
    most `max_size` letters.
    """
    useful = trim(automaton)
    groups = [gather(useful.alphabet, group) for group in alike_symbols(useful)]
    members = {member(group[0]): group for group in groups}
    pieces: dict[str, list[str]] = {symbol: [] for symbol in useful.alphabet}
    for letter, group in members.items():
        pieces[group[0]] = [letter]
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
    """The residual automata keep two long words apart even where they begin alike."""
    solutions = []
    with suppress(LimitError):
        allowance = budget.at_most(STEPS_FOR_RESIDUALS)
        dfa = minimize(determinize(automaton.unlabelled(), allowance))
        if not dfa.finals:
            return []
        for nfa in residual_automata(dfa, allowance):
            rules = Simplifier(joins_letters=True)
            solutions += solutions_for(nfa, rules, allowance, max_size, fast=True)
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
