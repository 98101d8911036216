"""Finds the least word that distinguishes two DFAs, by the algorithm of Hopcroft and Karp.

A breadth-first search runs both DFAs side by side, and looks for a pair of states of which only one
is final. Each pair that it visits is assumed to be equivalent, and a union-find structure joins its
two states. Equivalence is transitive, so a pair whose states are already joined is skipped. Any
word that distinguishes a skipped pair also distinguishes an earlier pair, so the least word is
never lost.

Each visited pair joins two sets. So with n states in both DFAs together, the search visits at most
n + 1 pairs, in O(n·|Σ|·log n) time. Inclusion is not symmetric, so for it only repeated pairs are
skipped, and the search may visit every pair of states.
"""

from collections.abc import Sequence

from automata_fmt import kernel
from automata_fmt.automaton import Automaton
from automata_fmt.kernel import twins
from automata_fmt.limits import Budget

# The two states of a pair, the place of the pair before it, and the symbol that led from there.
_Visit = tuple[int, int, int, int]


def dfa_mismatch(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool
) -> tuple[Sequence[int], bool] | None:
    """Gives the least word that exactly one DFA accepts, and whether `first` does; or else None.

    The alphabets must be the same. With `one_way`, only the words of `first` count.
    """
    if kernel.IN_USE:
        return twins.dfa_mismatch(first, second, budget, one_way)
    start = first.initials[0], second.initials[0]
    # Each DFA gets an extra last state, which is dead and takes the missing transitions.
    # In the union-find structure, state q of the second DFA has the number base + q.
    base = first.size + 1
    parent = list(range(base + second.size + 1))
    parent[start[0]] = base + start[1]
    seen = {start}

    def is_new(p: int, q: int) -> bool:
        """Records the pair, and returns whether the search has to visit it."""
        if one_way:
            count = len(seen)
            seen.add((p, q))
            return len(seen) > count
        one, other = _root(parent, p), _root(parent, base + q)
        parent[one] = other
        return one != other

    queue: list[_Visit] = [(*start, 0, 0)]
    for place, (p, q, _, _) in enumerate(queue):
        in_first = p in first.finals
        if in_first != (q in second.finals) and (in_first or not one_way):
            return _word_to(place, queue), in_first
        left = dict(first.transitions(p)) if p < first.size else {}
        right = dict(second.transitions(q)) if q < second.size else {}
        budget.spend(20 + 5 * (len(left) + len(right)))
        budget.check_states(len(queue))
        needs_only_left = one_way or left.keys() == right.keys()
        symbols = left if needs_only_left else sorted(left | right)
        for symbol in symbols:
            pair = left.get(symbol, first.size), right.get(symbol, second.size)
            if is_new(*pair):
                queue.append((*pair, place, symbol))
    return None


def _word_to(place: int, queue: list[_Visit]) -> list[int]:
    """The word that led the search to the pair at this place of the queue."""
    word = []
    while place:
        _, _, place, symbol = queue[place]
        word.append(symbol)
    return word[::-1]


def _root(parent: list[int], state: int) -> int:
    """The "find" of union-find: the state that represents the set of `state`."""
    while parent[state] != state:
        parent[state] = parent[parent[state]]  # halves the path
        state = parent[state]
    return state
