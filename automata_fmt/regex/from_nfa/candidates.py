"""Finds other automata for the same language, which often give a far shorter expression.

State elimination copies the shape of the automaton, so it helps to start from a small one. The
candidates are the minimal DFA, the reversal of the minimal DFA of the reversed language, and a
special NFA for a language of the form Σ*GΣ*.

Each costs a subset construction and a minimisation. A subset construction is given up once it has
about twice as many states as the input.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence

LARGE = 5_000  # states; only the minimal DFA is worth trying at such a size


def candidate_automata(automaton: Automaton, budget: Budget) -> Iterator[tuple[str, Automaton]]:
    """Yields a (description, automaton) pair for each candidate that is not much larger."""

    def small_minimal(nfa: Automaton, max_states: int = LARGE) -> Automaton | None:
        allowance = budget.portion(2)
        allowance.max_states = min(max_states, 2 * automaton.size + 16)
        try:
            return minimize(determinize(nfa, allowance))
        except LimitError:
            return None

    forwards = small_minimal(automaton.unlabelled(), budget.max_states)
    if forwards and (forwards.size < automaton.size or not automaton.is_deterministic):
        yield sentence("the minimal DFA"), forwards
    backwards = small_minimal(reverse(automaton))
    if backwards:
        yield sentence("the minimal DFA of the reversed language, turned round"), reverse(backwards)
    if forwards and backwards and _ends_in_anything(forwards) and _ends_in_anything(backwards):
        # The language is "contains a word of G", where G holds its words with no shorter one
        # inside. Cutting each word at its first match, from either end in turn, leaves G.
        core = small_minimal(reverse(_up_to_first_match(backwards)))
        if core:
            yield sentence("an NFA that looks for the shortest accepted parts"), _anywhere(core)


def _ends_in_anything(minimal: Automaton) -> bool:
    """Whether the language has the form GΣ*, so that the one final state loops on every symbol."""
    if len(minimal.finals) != 1:
        return False
    (final,) = minimal.finals
    loops = [(symbol, final) for symbol in range(len(minimal.alphabet))]
    return list(minimal.transitions(final)) == loops


def _up_to_first_match(dfa: Automaton) -> Automaton:
    """Keeps only the words that have no accepted proper prefix."""
    return _with_transitions(
        dfa, (transition for transition in dfa.all_transitions() if transition[0] not in dfa.finals)
    )


def _anywhere(core: Automaton) -> Automaton:
    """An NFA for Σ*GΣ*, made by adding loops to the first and the last state of G's DFA.

    No word of G has another inside it, so no transition of that DFA leads back to the start.
    """
    dfa = minimize(_up_to_first_match(core))
    ends = {*dfa.initials, *dfa.finals}
    loops = [(state, symbol, state) for state in ends for symbol in range(len(dfa.alphabet))]
    return _with_transitions(dfa, [*dfa.all_transitions(), *loops])


def _with_transitions(
    automaton: Automaton, transitions: Iterable[tuple[int, int, int]]
) -> Automaton:
    return from_transitions(
        automaton.size, automaton.alphabet, transitions, automaton.initials, automaton.finals
    )
