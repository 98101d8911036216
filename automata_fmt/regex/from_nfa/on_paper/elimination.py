"""Turns an automaton into an expression by state elimination, as in Sipser's book.

The automaton gets a new start state and a new end state, and its edges are labelled with
expressions. To remove a state k, take each path p -> k -> q. If its labels are x and z, k has the
loop y, and the old label from p to q is w, then the new label is xy*z ∪ w. A missing edge has the
label ∅. The last label that remains is the answer.

The labels can also be read as equations, X(p) = ... ∪ label(p,q) X(q) ∪ ..., and then removing a
state is solving its equation by Arden's rule.

With n states this takes O(n³) operations on expressions, and a label can have on the order of 4^n
letters.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.regex.from_nfa.elimination import END, START
from automata_fmt.regex.from_nfa.on_paper.laws import Laws, Pair, Rewriting
from automata_fmt.regex.tree import Node


class Removal(NamedTuple):
    """What happened when one state was removed.

    `own` has the labels that left the state, including its loop, and `starred` is the star of that
    loop. `incoming` has the labels that entered it, and `changed` has the new labels.
    """

    state: int
    own: dict[int, Node]
    starred: Node
    incoming: dict[int, Node]
    changed: dict[Pair, Rewriting]


class Elimination(NamedTuple):
    """The whole work. `labels` are those at the beginning, with the new states START and END."""

    labels: dict[Pair, Node]
    removals: Sequence[Removal]
    answer: Node
    is_by_hand: bool


def eliminate_on_paper(
    useful: Automaton, first: Sequence[int], last: Collection[int], laws: Laws
) -> Elimination:
    """Removes every state of a trimmed automaton, and records each step.

    The states of `first` go first, in that order, and those of `last` go last. Otherwise the next
    state is always the one with the fewest paths through it.
    """
    if not useful.finals:
        return Elimination({}, [], laws.empty, laws.is_by_hand)
    labels = {(START, state): laws.epsilon for state in useful.initials}
    labels |= sorted(laws.direct_labels(useful).items())
    labels |= {(state, END): laws.epsilon for state in sorted(useful.finals)}
    initial_labels = dict(labels)
    removals = [_remove(state, labels, laws) for state in first]
    remaining = sorted(set(range(useful.size)).difference(first))
    while remaining:
        laws.budget.spend(len(labels) + len(remaining))
        leaving = Counter(source for source, target in labels if source != target)
        entering = Counter(target for source, target in labels if source != target)
        state = min(remaining, key=lambda q: (q in last, entering[q] * leaving[q]))
        remaining.remove(state)
        removals.append(_remove(state, labels, laws))
    return Elimination(initial_labels, removals, labels[START, END], laws.is_by_hand)


def _remove(state: int, labels: dict[Pair, Node], laws: Laws) -> Removal:
    """Removes one state from `labels`, which it changes."""
    own = {q: labels.pop((p, q)) for p, q in sorted(labels, key=in_order) if p == state}
    incoming = {p: labels.pop((p, q)) for p, q in sorted(labels, key=in_order) if q == state}
    loop = own.get(state, laws.empty)
    changed = {}
    for source, before in incoming.items():
        for target, after in own.items():
            if target != state:
                path = laws.path(before, loop, after)
                old = labels.get((source, target), laws.empty)
                labels[source, target] = new = laws.union(path.simplified, old)
                changed[source, target] = laws.rewriting([path.raw, old], new)
    return Removal(state, own, laws.star(loop), incoming, changed)


def in_order(pair: Pair) -> tuple[int, bool, int]:
    """Sorts edges by source and target, with START first and END last."""
    source, target = pair
    return source, target == END, target
