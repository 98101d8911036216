"""Turns an automaton into an expression by Kleene's construction, as in Hopcroft and Ullman.

R(i,j,k) is an expression for the words that lead from i to j and pass only through the first k
states. R(i,j,0) has the symbols of the direct transitions, and ε if i = j. A path for a larger k
either avoids state k, or goes to k, returns there any number of times, and goes on to j:

    R(i,j,k) = R(i,j,k-1) ∪ R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1)

The answer is the union of R(i,j,n) over the initial states i and the final states j. With n states
there are O(n³) entries, and an entry can have on the order of 4^n letters.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.regex.from_nfa.on_paper.laws import Laws, Pair, Rewriting
from automata_fmt.regex.tree import Node

MAX_STATES_IN_FULL = 4


class Tables(NamedTuple):
    """The whole work. `basis` has the entries for k = 0, where a missing entry is ∅.

    `rounds[k - 1]` has the entries for k. An entry that is missing there keeps its value, or is not
    needed. `accepting` has the entries whose union is the answer.
    """

    basis: dict[Pair, Node]
    rounds: Sequence[dict[Pair, Rewriting]]
    accepting: dict[Pair, Node]
    answer: Node
    is_by_hand: bool


def kleene_on_paper(automaton: Automaton, laws: Laws) -> Tables:
    """Computes the tables, and records each entry before and after it is simplified.

    A small automaton gets every entry, and a larger one only those that can change. The last round
    has only the entries that the answer needs.
    """
    states = range(automaton.size)
    is_in_full = automaton.size <= MAX_STATES_IN_FULL
    table = dict.fromkeys(product(states, states), laws.empty) if is_in_full else {}
    table |= laws.direct_labels(automaton)
    for state in states:
        table[state, state] = laws.union(laws.epsilon, table.get((state, state), laws.empty))
    basis = dict(sorted(table.items()))
    needed = list(product(automaton.initials, sorted(automaton.finals)))
    rounds = []
    for k in states:
        laws.budget.spend(automaton.size)
        sources = [i for i in states if (i, k) in table]
        targets = [j for j in states if (k, j) in table]
        pairs = needed if k == states[-1] else product(sources, targets)
        rounds.append({(i, j): _entry(i, j, k, table, laws) for i, j in pairs})
        table |= {pair: entry.simplified for pair, entry in rounds[-1].items()}
    accepting = {pair: table[pair] for pair in needed}
    return Tables(basis, rounds, accepting, laws.union(*accepting.values()), laws.is_by_hand)


def _entry(i: int, j: int, k: int, table: dict[Pair, Node], laws: Laws) -> Rewriting:
    old, before, loop, after = (
        table.get(pair, laws.empty) for pair in [(i, j), (i, k), (k, k), (k, j)]
    )
    path = laws.path(before, loop, after)
    if k in (i, j):
        # The loop includes ε, so its star absorbs the loop beside it, and the old value too.
        before, after = (laws.epsilon if i == k else before), (laws.epsilon if j == k else after)
        simplified = laws.concat(before, laws.star(loop), after)
    else:
        simplified = laws.union(old, path.simplified)
    return laws.rewriting([old, path.raw], simplified)
