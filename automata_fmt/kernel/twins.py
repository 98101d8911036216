"""The compiled algorithms, with the interfaces of their Python twins."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from automata_fmt import kernel
from automata_fmt.automaton import Automaton
from automata_fmt.kernel.packed import Packed, flat_of, no_progress, pack, unpack
from automata_fmt.limits import MAX_SMALL_STATES, Budget

_NO_LIMIT = 1 << 62


def determinize(nfa: Automaton, budget: Budget) -> Automaton:
    def show_progress(states: int) -> None:
        budget.states = states

    ranked = sorted(set(nfa.labels.values()))  # so the lowest mark wins, as the lowest label does
    mark_of = {label: mark for mark, label in enumerate(ranked, 1)}
    marks = dict.fromkeys(nfa.finals, len(ranked) + 1) if ranked else {}
    marks.update((state, mark_of[label]) for state, label in nfa.labels.items())
    limits = budget.max_states, budget.max_transitions, budget.max_steps - budget.steps
    most = (_NO_LIMIT if nfa.is_deterministic else min(limit, _NO_LIMIT) for limit in limits)
    is_small = nfa.size <= MAX_SMALL_STATES
    steps, states, transitions, rows = kernel.native.determinize(
        flat_of(nfa, marks), is_small, next(most), next(most), next(most), show_progress
    )
    if not nfa.is_deterministic:
        budget.spend(steps)
    budget.check_states(states)
    if rows is None:
        budget.check_transitions(transitions)
    assert rows is not None  # or a check has raised
    if not ranked:
        return Packed(nfa.alphabet, rows)
    found = unpack(rows[3])
    labels = {q: ranked[mark - 1] for q, mark in enumerate(found) if 0 < mark <= len(ranked)}
    return Packed(nfa.alphabet, (*rows[:3], pack(map(bool, found))), labels=labels)


def merge_equivalent(dfa: Automaton, kinds: Mapping[int, int]) -> Automaton:
    """`kinds` tells the final states apart, where there are labels."""
    rows, kept = kernel.native.minimize(flat_of(dfa, kinds), no_progress)
    found = enumerate(map(dfa.labels.get, unpack(kept))) if dfa.labels else ()
    return Packed(dfa.alphabet, rows, labels={state: label for state, label in found if label})


def word_chains(words: Sequence[str]) -> Automaton:
    """A chain of states for each word, all from state 0."""
    letters = "".join(words)
    alphabet = sorted(set(letters))
    symbol_of = [0] * (ord(alphabet[-1]) + 1)
    for symbol, letter in enumerate(alphabet):
        symbol_of[ord(letter)] = symbol
    sources, targets, marks = kernel.native.chains(pack(map(len, words)))
    codes = letters.encode("utf-32", "surrogatepass")[4:]  # in this machine's byte order
    offsets, symbols, targets, has_choice, _ = kernel.native.arrange(
        len(letters) + 1, sources, codes, targets, pack(symbol_of), no_progress
    )
    return Packed(alphabet, (offsets, symbols, targets, marks), has_choice=bool(has_choice))
