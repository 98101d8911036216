"""Finds small parts of the universal automaton that still accept the whole language.

Any part of the universal automaton accepts only words of the language; see `universal.py`. So the
search starts with a part that is large enough, and tries to remove one state or transition after
another. A removal is kept if no word is lost. Different orders give different NFAs, so several
seeded random orders are tried.

Each removal is checked by a subset construction, which can take exponential time. The search ends
after MAX_ROUNDS orders, or earlier when its budget runs out.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_
from typing import TypeVar

from automata_fmt.algorithms.building.bit_sets import bit_set, bits, is_subset, union_of
from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.generation.random_numbers import RandomNumbers
from automata_fmt.algorithms.small_nfa.universal import EMPTY_WORD_ATOM, Universal
from automata_fmt.automaton import EPSILON, Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence

T = TypeVar("T")

MAX_POOL = 48  # universal states that one round chooses from, beside the primes
MAX_PRIMES = 100
MAX_ROUNDS = 40
MIN_FLAT_STATES = 12  # a smaller DFA is searched even if it shows no structure
_FINAL_STATE = 1  # the bit set that has only state 0
RESIDUAL = sentence("the canonical residual automaton, without the transitions that it can spare")
CORESIDUAL = sentence(
    "the residual automaton of the reversed language, without the transitions that it can spare"
)
UNIVERSAL = sentence("a small part of the universal automaton")


def covers(dfa: Automaton, budget: Budget) -> Iterator[tuple[str, Automaton]]:
    """Yields (description, NFA) pairs for a minimal DFA. The NFAs may have ε-transitions.

    The canonical ones come first. When the budget runs out, it stops and raises nothing.
    """
    try:
        universal = Universal(dfa, budget)
        forwards, backwards = universal.prime_residuals(), universal.prime_coresiduals()
        if _lacks_structure(dfa, forwards, backwards, budget):
            return
        bases = [
            (origin, primes)
            for origin, primes in [(RESIDUAL, forwards), (CORESIDUAL, backwards)]
            if len(primes) <= MAX_PRIMES
        ]
        for origin, primes in sorted(bases, key=lambda basis: len(basis[1])):
            yield origin, _Cover(universal, primes).pruned(None)
        all_primes = [language for _, primes in bases for language in primes]
        for nfa in _random_covers(universal, all_primes, MAX_ROUNDS if bases else 0):
            yield UNIVERSAL, nfa
    except LimitError:
        return


def _lacks_structure(
    dfa: Automaton, forwards: list[int], backwards: list[int], budget: Budget
) -> bool:
    """Whether the primes are no fewer than the states, and few of them include another.

    That is so in a random DFA, and then a search would find nothing smaller.
    """
    if not MIN_FLAT_STATES <= dfa.size <= min(len(forwards), len(backwards)):
        return False
    budget.spend(dfa.size**2)
    inclusions = sum(a != b and is_subset(a, b) for a in forwards for b in forwards)
    return inclusions < dfa.size


def _random_covers(universal: Universal, primes: list[int], rounds: int) -> Iterator[Automaton]:
    """Each round prunes the same pool of states in another order."""
    numbers = RandomNumbers("")
    seeds = [universal.whole, *primes, *universal.residuals[: MAX_POOL // 2]]
    pool = universal.with_intersections(seeds, MAX_POOL)
    whole = _Cover(universal, pool)
    for number in range(rounds):
        # One round in four keeps all states at first, and removes only transitions.
        kept = pool if number % 4 == 1 else whole.fewest_states(numbers)
        yield _Cover(universal, kept).pruned(numbers)


def residual_automata(dfa: Automaton, budget: Budget) -> Iterator[Automaton]:
    """Yields the canonical residual automaton of a minimal DFA, and its mirror image.

    They are not pruned, since pruning is what makes `covers` slow on a large DFA.
    """
    universal = Universal(dfa, budget)
    for primes in universal.prime_residuals(), universal.prime_coresiduals():
        yield _Cover(universal, primes).automaton()


def _shuffled(items: Iterable[T], numbers: RandomNumbers | None) -> list[T]:
    """The items in a random order, or in their own order if there are no random numbers."""
    return sorted(items, key=lambda _: numbers.below(1 << 30)) if numbers else list(items)


class _Cover:
    """The part of the universal automaton that has the given languages as its states.

    The states are sorted by size, so an ε-transition always leads to a lower number. Two states are
    added: state 0 is the only final state, and the last state is the only initial one.

    `_rows[q][a]` is a bit set of targets, and the last column is that of ε. Only the targets with
    the largest languages are kept, because ε-transitions lead on from them to the others.
    """

    def __init__(self, universal: Universal, languages: Iterable[int]) -> None:
        self._universal = universal
        self._budget = universal.budget
        ordered = sorted(set(languages), key=lambda language: (language.bit_count(), language))
        self._languages = [EMPTY_WORD_ATOM, *ordered, universal.whole]
        self._width = len(universal.dfa.alphabet)
        self._budget.spend(3 * len(ordered) ** 2 * (1 + self._width))
        states = range(len(self._languages))
        self._below = [self._states_below(state) for state in states]
        # For each state and symbol, every target that the universal automaton allows.
        self._all_targets = [
            [0] * self._width,
            *([self._inside(rest) for rest in universal.quotients(each)] for each in ordered),
            [0] * self._width,
        ]
        self._rows = [self._needed_targets(state) for state in states]

    def _states_below(self, state: int) -> int:
        """The bit set of the states to which `state` may have an ε-transition."""
        language = self._languages[state]
        lower_numbers = (1 << state) - 1
        below = self._inside(language) & lower_numbers
        if language & EMPTY_WORD_ATOM and 0 < state < len(self._languages) - 1:
            below |= _FINAL_STATE
        return below

    def _needed_targets(self, state: int) -> list[int]:
        """The row of a state, without the targets that it reaches through ε-transitions anyway."""
        below = self._below[state]
        row = []
        for symbol, targets in enumerate(self._all_targets[state]):
            inherited = union_of(self._all_targets[other][symbol] for other in bits(below))
            row.append(self._largest(targets) & ~inherited)
        return [*row, self._largest(below)]

    def _inside(self, language: int) -> int:
        """The bit set of the states, other than the added two, whose language is part of this."""
        inner = enumerate(self._languages[1:-1], 1)
        return bit_set(state for state, own in inner if own & language == own)

    def _largest(self, states: int) -> int:
        """Those of the states that are not below another of them."""
        return states & ~union_of(self._below[state] for state in bits(states))

    def fewest_states(self, numbers: RandomNumbers) -> list[int]:
        """Removes states in a random order, and gives the languages of those that must stay."""
        alive = (1 << len(self._languages)) - 1
        steps = [self._packed(row) for row in self._all_targets]
        inner = range(1, len(steps) - 1)
        finals = bit_set(state for state in inner if self._languages[state] & EMPTY_WORD_ATOM)
        for state in _shuffled(inner, numbers):
            others = alive & ~(1 << state)
            if self._keeps_language(self._below[-1], steps, finals, others):
                alive = others
        return [self._languages[state] for state in bits(alive)][1:-1]

    def pruned(self, numbers: RandomNumbers | None) -> Automaton:
        """Removes each transition that the language can do without, and gives the NFA.

        Those on symbols are tried first, because an ε-transition adds no letter to an expression.
        """
        transitions = self._transitions()
        on_symbols = [transition for transition in transitions if transition[1] != EPSILON]
        on_epsilon = [transition for transition in transitions if transition[1] == EPSILON]
        for group in on_symbols, on_epsilon:
            for source, symbol, target in _shuffled(group, numbers):
                self._try_without(source, symbol, target)
        return self.automaton()

    def automaton(self) -> Automaton:
        """The NFA, in which the neighbours of the two added states are initial and final."""
        last = len(self._rows) - 1
        transitions = [
            (source, symbol, target)
            for source, symbol, target in self._transitions()
            if source != last and target != 0
        ]
        finals = [state for state, row in enumerate(self._rows) if row[EPSILON] & _FINAL_STATE]
        initials = bits(self._rows[last][EPSILON])
        nfa = from_transitions(last, self._universal.dfa.alphabet, transitions, initials, finals)
        return trim(nfa).with_names(None)

    def _transitions(self) -> list[tuple[int, int, int]]:
        symbols = [*range(self._width), EPSILON]
        cells = ((q, symbol, row[symbol]) for q, row in enumerate(self._rows) for symbol in symbols)
        return [(q, symbol, target) for q, symbol, targets in cells for target in bits(targets)]

    def _try_without(self, source: int, symbol: int, target: int) -> None:
        """Removes a transition, and puts it back if a word is lost."""
        self._rows[source][symbol] ^= 1 << target
        self._budget.spend(8 * len(self._rows) * (1 + self._width))
        closures: list[int] = []

        def closed(states: int) -> int:
            if not states:
                return 0
            # Much of the search's time goes here, so `reduce` and `map` run the loop in C.
            return reduce(or_, map(closures.__getitem__, bits(states)))

        for state, row in enumerate(self._rows):  # it needs only the closures of lower states
            closures.append((1 << state) | closed(row[EPSILON]))
        steps = [self._packed(map(closed, row[:-1])) for row in self._rows]
        all_states = (1 << len(steps)) - 1
        if not self._keeps_language(closures[-1], steps, _FINAL_STATE, all_states):
            self._rows[source][symbol] ^= 1 << target

    def _packed(self, targets: Iterable[int]) -> int:
        """Joins a state's bit sets, one for each symbol, so that one `|` handles all symbols."""
        packed = 0
        for symbol, states in enumerate(targets):
            packed |= states << (symbol * len(self._languages))
        return packed

    def _keeps_language(self, start: int, steps: list[int], ends: int, alive: int) -> bool:
        """Runs the subset construction beside the DFA, and checks that no word is lost.

        `steps` has the packed targets of each state. `start` and `ends` are the initial and the
        final states, and only the states in `alive` may be used.
        """
        dfa, size = self._universal.dfa, len(steps)
        queue = [(dfa.initials[0], start & alive)]
        seen = set(queue)
        for state, states in queue:
            if not states or (state in dfa.finals and not states & ends):
                return False
            self._budget.spend(12 + 2 * states.bit_count() + 3 * self._width)
            packed = 0
            while states:
                top = states.bit_length() - 1
                packed |= steps[top]
                states ^= 1 << top
            for symbol, target in self._universal.rows[state]:
                pair = target, (packed >> (symbol * size)) & alive
                if pair not in seen:
                    seen.add(pair)
                    queue.append(pair)
        return True
