"""Looks for a small NFA for a language, within a fixed amount of work.

The candidates are the input, its minimal DFA, the reversal of the minimal DFA of the reversed
language, and the NFAs of `cycles.py` and `covers.py`. Each is also reduced by `simulation.py`, and
the smallest result wins.

Any of these steps could take exponential or high polynomial time, so each has a limit below. A step
that reaches its limit is left out, and the result is still correct.
"""

from __future__ import annotations

from collections.abc import Iterator

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.building.renumber import alike_symbols, positions, quotient, respell
from automata_fmt.algorithms.decisions.properties import shortest_word
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.determinization.epsilon import remove_epsilon
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.algorithms.small_nfa.covers import covers
from automata_fmt.algorithms.small_nfa.cycles import short_cycles
from automata_fmt.algorithms.small_nfa.simulation import reduce_by_simulation
from automata_fmt.automaton import EPSILON, Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence

MAX_DFA_STATES = 2_000
MAX_ATOMS = 2_000
STEPS_FOR_COVERS = 1_300_000
STEPS_FOR_SIMULATION = 10_000_000


def minimal_dfa(automaton: Automaton, most_states: int, budget: Budget) -> Automaton | None:
    """The minimal DFA, or None if it takes over `most_states` or a quarter of the budget."""
    allowance = budget.portion(4)
    allowance.max_states = min(most_states, budget.max_states)
    try:
        return minimize(determinize(automaton, allowance))
    except LimitError:
        return None


def nfas_for(dfa: Automaton, steps: int) -> Iterator[tuple[str, Automaton]]:
    """Yields (description, NFA) pairs for a minimal DFA, for about that many steps of work.

    The search uses only one symbol of each group that has the same transitions.
    """
    if dfa.size > MAX_DFA_STATES:
        return
    groups = [[dfa.alphabet[symbol] for symbol in group] for group in alike_symbols(dfa)]
    members = {group[0]: group for group in groups}
    only_firsts = {symbol: [symbol] if symbol in members else [] for symbol in dfa.alphabet}
    narrow = respell(dfa, only_firsts, Budget.unlimited())
    if cycles := short_cycles(narrow):
        yield (
            sentence("an NFA with a cycle for each period of the lengths"),
            respell(cycles, members, Budget.unlimited()),
        )
    budget = Budget.of_steps(steps)
    budget.max_states = MAX_ATOMS
    for origin, nfa in covers(narrow, budget):
        yield origin, respell(nfa, members, budget)


def reduce_nfa(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    """An equivalent NFA with no more states, and no more transitions, than the trimmed input."""
    budget = budget or Budget()
    useful = trim(automaton)
    if _is_least(useful):
        return useful
    most_transitions = useful.transition_count
    candidates = [
        nfa for nfa in _candidates(useful, budget) if nfa.transition_count <= most_transitions
    ]
    best = min(candidates, key=_size)
    if best is useful:
        return useful
    initials_first = list(dict.fromkeys([*best.initials, *range(best.size)]))
    return quotient(best, initials_first, positions(initials_first, best.size))


def _candidates(useful: Automaton, budget: Budget) -> list[Automaton]:
    """Automata for the same language. Of two with the same size, the earlier is preferred."""
    most_states = MAX_DFA_STATES + 2 * useful.size
    dfa = minimal_dfa(useful, most_states, budget)
    found = [useful] if dfa is None else [useful, dfa]
    if useful.labels or not useful.finals:  # the other methods would lose the token labels
        return found
    starts = list(found)
    if dfa is not None:
        starts += (nfa for _, nfa in nfas_for(dfa, 3 * STEPS_FOR_COVERS))
    if backwards := minimal_dfa(reverse(useful), most_states, budget):
        starts.append(reverse(backwards))
    simulation = Budget.of_steps(STEPS_FOR_SIMULATION)
    for nfa in sorted(starts, key=_size):
        found += [nfa, simulated(nfa, simulation)]
    return found


def _is_least(nfa: Automaton) -> bool:
    """Any NFA needs k + 1 states for a shortest word of length k, whose path has no cycle."""
    return not nfa.has_epsilon and len(shortest_word(nfa) or ()) + 1 == nfa.size


def simulated(nfa: Automaton, budget: Budget) -> Automaton:
    """Removes the ε-transitions and reduces by simulation, as far as the budget allows."""
    try:
        return reduce_by_simulation(_without_epsilon(nfa, budget), budget)
    except LimitError:
        return nfa


def _size(nfa: Automaton) -> tuple[int, bool, int]:
    return nfa.size, nfa.has_epsilon, len(nfa.targets)


def _without_epsilon(nfa: Automaton, budget: Budget) -> Automaton:
    """Removes the ε-transitions, and makes the whole initial ε-closure initial.

    A state that only forks into others by ε-transitions is then not needed.
    """
    if not nfa.has_epsilon:
        return nfa
    initials = Subsets(nfa, budget).start
    plain = remove_epsilon(nfa, budget)
    reading = {source for source, symbol, _ in nfa.all_transitions() if symbol != EPSILON}
    forks = set(initials) - nfa.finals - reading
    kept = set(initials) - forks
    return trim(
        from_transitions(plain.size, plain.alphabet, plain.all_transitions(), kept, plain.finals)
    )
