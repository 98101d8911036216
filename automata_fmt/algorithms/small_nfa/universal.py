"""The universal automaton of Conway, in which every NFA for a language has an image.

Words that the same states of the minimal DFA accept form an atom. So a residual, the language of a
state, is a set of atoms, held as a bit set. The universal states are the intersections of
residuals. Y leads on a to Z if aZ ⊆ Y, and on ε if Z ⊆ Y. Any choice of such states and
transitions accepts only words of the language, so what remains to check is that it loses none.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import and_, or_

from automata_fmt.algorithms.building.bit_sets import bit_set, bits
from automata_fmt.algorithms.building.explore import explore
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

EMPTY_WORD_ATOM = 1


class Universal:
    """`dfa` is minimal, and accepts some word."""

    def __init__(self, dfa: Automaton, budget: Budget) -> None:
        self.dfa = dfa
        self.budget = budget
        self.rows = [list(dfa.transitions(state)) for state in range(dfa.size)]
        sources = [[0] * dfa.size for _ in dfa.alphabet]
        for source, symbol, target in dfa.all_transitions():
            sources[symbol][target] |= 1 << source

        def before(states: int) -> Iterator[tuple[int, int]]:
            members = list(bits(states))
            budget.spend((6 + len(members)) * (2 + len(sources)))
            for symbol, column in enumerate(sources):
                if found := reduce(or_, map(column.__getitem__, members)):
                    yield symbol, found

        self._atoms, _ = explore([bit_set(dfa.finals)], before, budget)
        self.residuals = [0] * dfa.size
        for number, states in enumerate(self._atoms):
            for state in bits(states):
                self.residuals[state] |= 1 << number
        self.whole = self.residuals[dfa.initials[0]]
        self._quotients: dict[int, list[int]] = {}

    def quotients(self, language: int) -> list[int]:
        """For each symbol a, the words w with aw in `language`, which is a universal state."""
        if language not in self._quotients:
            above = [q for q, residual in enumerate(self.residuals) if not language & ~residual]
            self.budget.spend(len(self.residuals) + 4 * len(above) * len(self.dfa.alphabet))
            rows = [dict(self.rows[state]) for state in above]
            self._quotients[language] = [
                reduce(and_, (self.residuals[row[a]] if a in row else 0 for row in rows))
                for a in range(len(self.dfa.alphabet))
            ]
        return self._quotients[language]

    def prime_residuals(self) -> list[int]:
        """The states of the canonical residual automaton (Denis, Lemay and Terlutte)."""
        return [self.residuals[place] for place in self._primes(self.residuals)]

    def prime_coresiduals(self) -> list[int]:
        """The same for the reversed language, as universal states."""
        primes = (self._atoms[place] for place in self._primes(self._atoms))
        return [reduce(and_, (self.residuals[state] for state in bits(atom))) for atom in primes]

    def _primes(self, sets: Sequence[int]) -> list[int]:
        """The places of the sets that are no union of others."""
        found: list[int] = []
        for place in sorted(range(len(sets)), key=lambda place: sets[place].bit_count()):
            self.budget.spend(5 + len(found))
            inside = (sets[other] for other in found if not sets[other] & ~sets[place])
            if reduce(or_, inside, 0) != sets[place]:
                found.append(place)
        return found

    def with_intersections(self, languages: Iterable[int], most: int) -> list[int]:
        found = list(dict.fromkeys(languages))
        known = {0, *found}
        for place, language in enumerate(found):  # it grows meanwhile
            self.budget.spend(2 * place)
            for other in found[:place]:
                if language & other not in known and len(found) < most:
                    known.add(language & other)
                    found.append(language & other)
        return found
