"""The subset construction as its proof has it, with the unreachable subsets too."""

from itertools import combinations

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.determinization.subset_construction import Construction, Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


def all_subsets(nfa: Automaton, budget: Budget) -> Construction:
    """The complete DFA of all 2^n subsets: the initial one first, the rest by size."""
    budget.check_states(1 << min(nfa.size, budget.max_states.bit_length()))
    budget.check_transitions(len(nfa.alphabet) << nfa.size)
    subsets = Subsets(nfa, budget)
    states = range(nfa.size)
    every = (subset for size in range(nfa.size + 1) for subset in combinations(states, size))

    def transitions(subset: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        found = dict(subsets.transitions(subsets.closure(subset)))
        return [(symbol, found.get(symbol, ())) for symbol in range(len(nfa.alphabet))]

    keys, columns = explore(dict.fromkeys([subsets.start, *every]), transitions, budget)
    return subsets.dfa(keys, columns), keys
