"""The subset construction as in its proof, where every subset is a state, reachable or not.

From a subset S, the symbol a leads to all the states that the NFA can reach from S by reading a. An
NFA with n states gives exactly 2^n states and 2^n·|Σ| transitions, so this is only for small
exercises. `subset_construction.py` builds just the reachable subsets.
"""

from itertools import combinations

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.determinization.subset_construction import Construction, Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


def all_subsets(nfa: Automaton, budget: Budget) -> Construction:
    """Gives the complete DFA, and the subset of each of its states.

    The initial subset comes first, and the others follow in order of size.
    """
    # Any power of two above the limit fails the check, so a huge one need not be computed.
    budget.check_states(2 ** min(nfa.size, budget.max_states.bit_length()))
    budget.check_transitions(len(nfa.alphabet) * 2**nfa.size)
    subsets = Subsets(nfa, budget)
    states = range(nfa.size)
    every = (subset for size in range(nfa.size + 1) for subset in combinations(states, size))

    def transitions(subset: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        found = dict(subsets.transitions(subsets.closure(subset)))
        return [(symbol, found.get(symbol, ())) for symbol in range(len(nfa.alphabet))]

    keys, columns = explore(dict.fromkeys([subsets.start, *every]), transitions, budget)
    return subsets.dfa(keys, columns), keys
