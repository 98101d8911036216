"""Small parts of the universal automaton that still accept the whole language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_

from automata_fmt.algorithms.building.bit_sets import bit_set, bits
from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.generation.random_numbers import RandomNumbers
from automata_fmt.algorithms.small_nfa.universal import EMPTY_WORD_ATOM, Universal
from automata_fmt.automaton import EPSILON, Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget

MAX_POOL = 48  # universal states that one round chooses from, beside the primes
MAX_PRIMES = 100
MAX_ROUNDS = 40
MIN_FLAT_STATES = 12
RESIDUAL = "the canonical residual automaton, without the transitions that it can spare"
CORESIDUAL = (
    "the residual automaton of the reversed language, without the transitions that it can spare"
)
UNIVERSAL = "a small part of the universal automaton"


def covers(dfa: Automaton, budget: Budget) -> Iterator[tuple[str, Automaton]]:
    """NFAs with ε-transitions for a minimal DFA, each after its description, until the budget ends.

    The first two are canonical. The others drop states and transitions in seeded random orders.
    """
    numbers = RandomNumbers("")
    try:
        universal = Universal(dfa, budget)
        forwards, backwards = universal.prime_residuals(), universal.prime_coresiduals()
        if MIN_FLAT_STATES <= dfa.size <= min(len(forwards), len(backwards)):
            budget.spend(dfa.size**2)
            inclusions = sum(a != b and not a & ~b for a in forwards for b in forwards)
            if inclusions < dfa.size:  # as in a random DFA: there is no structure to find
                return
        bases = [basis for basis in (forwards, backwards) if len(basis) <= MAX_PRIMES]
        for origin, basis in sorted(
            [(RESIDUAL, forwards), (CORESIDUAL, backwards)], key=lambda b: len(b[1])
        ):
            if basis in bases:
                yield origin, _Cover(universal, basis).pruned(None)
        pool = [universal.whole, *(language for basis in bases for language in basis)]
        pool = universal.with_intersections(
            [*pool, *universal.residuals[: MAX_POOL // 2]], MAX_POOL
        )
        whole = _Cover(universal, pool)
        for number in range(MAX_ROUNDS if bases else 0):
            kept = whole.fewest_states(numbers) if number % 4 != 1 else pool
            yield UNIVERSAL, _Cover(universal, kept).pruned(numbers)
    except LimitError:
        return


def residual_automata(dfa: Automaton, budget: Budget) -> Iterator[Automaton]:
    """The two canonical ones with no pruning, which is what makes `covers` slow on a long DFA."""
    universal = Universal(dfa, budget)
    for primes in universal.prime_residuals(), universal.prime_coresiduals():
        yield _Cover(universal, primes).automaton()


def _shuffled(
    items: Iterable[tuple[int, int, int]], numbers: RandomNumbers | None
) -> list[tuple[int, int, int]]:
    return sorted(items, key=lambda _: numbers.below(1 << 30)) if numbers else list(items)


class _Cover:
    """State 0 ends and the last starts. Between them, ε-transitions lead only to lower numbers.

    `_rows[q][a]` is a bit set of targets, and the last column is that of ε. Only the largest
    targets are kept, since ε-transitions lead on to the others.
    """

    def __init__(self, universal: Universal, languages: Iterable[int]) -> None:
        self._universal = universal
        self._budget = universal.budget
        ordered = sorted(set(languages), key=lambda language: (language.bit_count(), language))
        self._languages = [EMPTY_WORD_ATOM, *ordered, universal.whole]
        self._width = len(universal.dfa.alphabet)
        self._budget.spend(3 * len(ordered) ** 2 * (1 + self._width))
        self._rows = [[0] * (self._width + 1) for _ in self._languages]
        self._below = [0]  # for each state, the others whose language it includes
        for state, language in enumerate(self._languages[1:], 1):
            ends = language & EMPTY_WORD_ATOM and state <= len(ordered)
            self._below.append(self._inside(language) & ((1 << state) - 1) | bool(ends))
        self._all_targets = [
            [0] * self._width,
            *([self._inside(rest) for rest in universal.quotients(each)] for each in ordered),
            [0] * self._width,
        ]
        for state, targets in enumerate(self._all_targets):
            self._rows[state][EPSILON] = self._largest(self._below[state])
            for symbol in range(self._width):
                lower = (self._all_targets[other][symbol] for other in bits(self._below[state]))
                self._rows[state][symbol] = self._largest(targets[symbol]) & ~reduce(or_, lower, 0)

    def _inside(self, language: int) -> int:
        inner = enumerate(self._languages[1:-1], 1)
        return bit_set(state for state, own in inner if not own & ~language)

    def _largest(self, states: int) -> int:
        return states & ~reduce(or_, (self._below[state] for state in bits(states)), 0)

    def fewest_states(self, numbers: RandomNumbers) -> list[int]:
        """Drops states in turn while the rest, with all their transitions, keep the language."""
        alive = (1 << len(self._languages)) - 1
        steps = [self._packed(row) for row in self._all_targets]
        ends = bit_set(
            q for q, own in enumerate(self._languages[:-1]) if q and own & EMPTY_WORD_ATOM
        )
        for state in sorted(range(1, len(steps) - 1), key=lambda _: numbers.below(1 << 30)):
            if self._keeps_language(self._below[-1], steps, ends, alive & ~(1 << state)):
                alive &= ~(1 << state)
        return [self._languages[state] for state in bits(alive)][1:-1]

    def pruned(self, numbers: RandomNumbers | None) -> Automaton:
        """Letters go first, since ε-transitions cost an expression nothing."""
        transitions = self._transitions()
        letters = (transition for transition in transitions if transition[1] != EPSILON)
        for transition in _shuffled(letters, numbers):
            self._try_without(*transition)
        for transition in _shuffled(
            (transition for transition in transitions if transition[1] == EPSILON), numbers
        ):
            self._try_without(*transition)
        return self.automaton()

    def automaton(self) -> Automaton:
        last = len(self._rows) - 1
        transitions = [
            transition
            for transition in self._transitions()
            if transition[0] != last and transition[2]
        ]
        finals = [state for state, row in enumerate(self._rows) if row[EPSILON] & 1]
        initials = bits(self._rows[last][EPSILON])
        nfa = from_transitions(last, self._universal.dfa.alphabet, transitions, initials, finals)
        return trim(nfa).with_names(None)

    def _transitions(self) -> list[tuple[int, int, int]]:
        symbols = [*range(self._width), EPSILON]
        cells = ((q, symbol, row[symbol]) for q, row in enumerate(self._rows) for symbol in symbols)
        return [(q, symbol, target) for q, symbol, targets in cells for target in bits(targets)]

    def _try_without(self, source: int, symbol: int, target: int) -> None:
        self._rows[source][symbol] ^= 1 << target
        self._budget.spend(8 * len(self._rows) * (1 + self._width))
        closures: list[int] = []

        def closed(states: int) -> int:
            return states and reduce(or_, map(closures.__getitem__, bits(states)))

        for state, row in enumerate(self._rows):
            closures.append(1 << state | closed(row[EPSILON]))
        steps = [self._packed(map(closed, row[:-1])) for row in self._rows]
        if not self._keeps_language(closures[-1], steps, 1, (1 << len(steps)) - 1):
            self._rows[source][symbol] ^= 1 << target

    def _packed(self, targets: Iterable[int]) -> int:
        """All of a state's targets in one number, so that a set's are found in one pass."""
        packed = 0
        for symbol, states in enumerate(targets):
            packed |= states << symbol * len(self._languages)
        return packed

    def _keeps_language(self, start: int, steps: list[int], ends: int, alive: int) -> bool:
        """Runs the subsets beside the DFA, and looks for a word that only the DFA accepts."""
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
                if (pair := (target, packed >> symbol * size & alive)) not in seen:
                    seen.add(pair)
                    queue.append(pair)
        return True
