"""Turns an automaton into an expression by Kleene's construction (McNaughton and Yamada).

R(i,j,k) is an expression for the words that lead from i to j and pass only through the first k
states. Such a path either avoids state k, or goes to k, returns there any number of times, and goes
on to j:

    R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1)

The answer is the union of R(i,j,n) over the initial states i and the final states j. With n states
this takes O(n³) operations on expressions, and the answer can have on the order of 4^n letters.
This version simplifies every entry. `on_paper/kleene.py` shows the work as a book does.
"""

from __future__ import annotations

from functools import reduce

from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget, expression_too_long
from automata_fmt.regex.from_nfa.elimination import STEPS_PER_WORK, direct_edges
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import Node

Table = list[dict[int, Node]]  # table[i][j]; an entry that is ∅ is left out

SLACK = 16  # an entry may pass the limit by this factor, since the answer may not need it


def kleene_expression(
    automaton: Automaton, rules: Simplifier, budget: Budget, max_size: int
) -> Node:
    """Gives the expression, or raises LimitError if it has more than `max_size` letters."""
    table: Table = [{state: rules.epsilon} for state in range(automaton.size)]
    for (source, target), label in direct_edges(automaton, rules).items():
        table[source][target] = rules.union(label, rules.epsilon) if source == target else label
    for k in range(automaton.size):
        budget.spend(automaton.size)
        table = [
            _next_row(i, k, table, rules, budget) if k in row else row
            for i, row in enumerate(table)
        ]
        if max(entry.size for entry in table[k].values()) > SLACK * max_size:
            raise expression_too_long(max_size)
    accepting = [
        table[i][j] for i in automaton.initials for j in sorted(automaton.finals) if j in table[i]
    ]
    answer = reduce(rules.union, accepting) if accepting else rules.forest.empty
    if answer.size > max_size:
        raise expression_too_long(max_size)
    return answer


def _next_row(i: int, k: int, table: Table, rules: Simplifier, budget: Budget) -> dict[int, Node]:
    """Row i of the table once paths may pass through k.

    R(k,k) includes ε. So where i or j is k, the new term includes the old one, and no union is
    needed.
    """
    work = rules.work
    row = dict(table[i])
    loop = rules.star(table[k][k])
    through = loop if i == k else rules.concat(row[k], loop)
    for j, onward in table[k].items():
        path = through if j == k else rules.concat(through, onward)
        row[j] = rules.union(row[j], path) if j in row and k not in (i, j) else path
    budget.spend(STEPS_PER_WORK * (rules.work - work) + len(row))
    return row
