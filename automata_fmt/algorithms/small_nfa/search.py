"""The smallest NFA among those that a fixed amount of work finds."""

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
from automata_fmt.automaton import Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget

MAX_DFA_STATES = 2_000
MAX_ATOMS = 2_000
STEPS_FOR_COVERS = 1_300_000
STEPS_FOR_SIMULATION = 10_000_000


def minimal_dfa(automaton: Automaton, most_states: int, budget: Budget) -> Automaton | None:
    allowance = budget.portion(4)
    allowance.max_states = min(most_states, budget.max_states)
    try:
        return minimize(determinize(automaton, allowance))
    except LimitError:
        return None


def nfas_for(dfa: Automaton, steps: int) -> Iterator[tuple[str, Automaton]]:
    """Small NFAs for a minimal DFA, each after its description. Like letters are tried once."""
    if dfa.size > MAX_DFA_STATES:
        return
    groups = [[dfa.alphabet[symbol] for symbol in group] for group in alike_symbols(dfa)]
    narrow = respell(
        dfa,
        {s: ([s] if s == group[0] else []) for group in groups for s in group},
        Budget.unlimited(),
    )
    members = {group[0]: group for group in groups}
    if cycles := short_cycles(narrow):
        yield (
            "an NFA with a cycle for each period of the lengths",
            respell(cycles, members, Budget.unlimited()),
        )
    budget = Budget.of_steps(steps)
    budget.max_states = MAX_ATOMS
    for origin, nfa in covers(narrow, budget):
        yield origin, respell(nfa, members, budget)


def reduce_nfa(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    """Has no more states, and no more transitions, than the trimmed input."""
    budget = budget or Budget()
    useful = trim(automaton)
    found = [useful]
    if _is_least(useful):
        return useful
    most = MAX_DFA_STATES + 2 * useful.size
    dfa = minimal_dfa(useful, most, budget)
    found += [dfa] if dfa else []
    if useful.finals and not useful.labels:
        starts = [useful, *([] if dfa is None else [dfa])]
        starts += (nfa for _, nfa in (nfas_for(dfa, 3 * STEPS_FOR_COVERS) if dfa else ()))
        if backwards := minimal_dfa(reverse(useful), most, budget):
            starts.append(reverse(backwards))
        simulation = Budget.of_steps(STEPS_FOR_SIMULATION)
        for nfa in sorted(starts, key=_size):
            found.append(nfa)
            found.append(simulated(nfa, simulation))
    best = min((nfa for nfa in found if len(nfa.targets) <= len(useful.targets)), key=_size)
    order = list(dict.fromkeys([*best.initials, *range(best.size)]))
    return best if best is useful else quotient(best, order, positions(order, best.size))


def _is_least(nfa: Automaton) -> bool:
    """No NFA has fewer states than its shortest word has prefixes."""
    return not nfa.has_epsilon and len(shortest_word(nfa) or ()) + 1 == nfa.size


def simulated(nfa: Automaton, budget: Budget) -> Automaton:
    try:
        return reduce_by_simulation(_without_epsilon(nfa, budget), budget)
    except LimitError:
        return nfa


def _size(nfa: Automaton) -> tuple[int, bool, int]:
    return nfa.size, nfa.has_epsilon, len(nfa.targets)


def _without_epsilon(nfa: Automaton, budget: Budget) -> Automaton:
    """All that ε-transitions reach at the start become initial, so a mere fork can drop out."""
    if not nfa.has_epsilon:
        return nfa
    initials = Subsets(nfa, budget).start
    plain = remove_epsilon(nfa, budget)
    forks = set(initials).difference(nfa.finals, (q for q, a, _ in nfa.all_transitions() if a >= 0))
    kept = set(initials) - forks
    return trim(
        from_transitions(plain.size, plain.alphabet, plain.all_transitions(), kept, plain.finals)
    )
