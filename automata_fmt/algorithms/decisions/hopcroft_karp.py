"""The least word that tells two DFAs apart, by the algorithm of Hopcroft and Karp.

The search is breadth first over pairs of states. Equivalence is transitive, so it skips a pair
whose states earlier pairs have linked, and visits at most n + m. Any word that tells a skipped
pair apart also tells an earlier pair apart, so the least one is never lost.
"""

from collections.abc import Sequence

from automata_fmt import kernel
from automata_fmt.automaton import Automaton
from automata_fmt.kernel import twins
from automata_fmt.limits import Budget


def dfa_mismatch(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool
) -> tuple[Sequence[int], bool] | None:
    """The word, and whether `first` accepts it. The alphabets are the same.

    With `one_way`, only the words of `first` count, and nothing follows from earlier pairs.
    """
    if kernel.IN_USE:
        return twins.dfa_mismatch(first, second, budget, one_way)
    start, base = (first.initials[0], second.initials[0]), first.size + 1
    parent = list(range(base + second.size + 1))  # each DFA has an extra last state, which is dead
    parent[start[0]] = base + start[1]
    seen = {start}

    def is_new(p: int, q: int) -> bool:
        if one_way:
            count = len(seen)
            seen.add((p, q))
            return len(seen) > count
        one, other = _root(parent, p), _root(parent, base + q)
        parent[one] = other
        return one != other

    queue = [(*start, 0, 0)]  # each pair, the place of the pair before it, and the symbol between
    for place, (p, q, _, _) in enumerate(queue):
        in_first = p in first.finals
        if in_first != (q in second.finals) and (in_first or not one_way):
            word = []
            while place:
                _, _, place, symbol = queue[place]
                word.append(symbol)
            return word[::-1], in_first
        left = dict(first.transitions(p)) if p < first.size else {}
        right = dict(second.transitions(q)) if q < second.size else {}
        budget.spend(20 + 5 * (len(left) + len(right)))
        budget.check_states(len(queue))
        for symbol in left if one_way or left.keys() == right.keys() else sorted(left | right):
            pair = left.get(symbol, first.size), right.get(symbol, second.size)
            if is_new(*pair):
                queue.append((*pair, place, symbol))
    return None


def _root(parent: list[int], state: int) -> int:
    while parent[state] != state:
        parent[state] = parent[parent[state]]  # halves the path
        state = parent[state]
    return state
