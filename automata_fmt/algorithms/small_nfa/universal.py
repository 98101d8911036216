"""Conway's universal automaton of a language, into which every NFA for that language can be mapped.

The words that are accepted from one state of the minimal DFA form a residual. The states of the
universal automaton are the intersections of residuals. From a state Y, the symbol a leads to Z if
aZ ⊆ Y, and ε leads to Z if Z ⊆ Y. Any choice of these states and transitions accepts only words of
the language, so it remains to check that it loses none. `covers.py` does that.

These languages are infinite, but can be stored as finite sets. Words that are accepted from exactly
the same states form an atom. Each residual is a union of atoms, so it is a bit set here. The atoms
are found by the subset construction on the reversed DFA, so n states can give up to 2^n.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import and_

from automata_fmt.algorithms.building.bit_sets import bit_set, bits, is_subset, union_of
from automata_fmt.algorithms.building.explore import explore
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

EMPTY_WORD_ATOM = 1  # as a bit set; the atom that has ε is found first


class Universal:
    """The atoms and the residuals of a minimal DFA that accepts at least one word.

    `residuals[q]` is the language of state q, and `whole` is that of the initial state.
    """

    def __init__(self, dfa: Automaton, budget: Budget) -> None:
        self.dfa = dfa
        self.budget = budget
        self.rows = [list(dfa.transitions(state)) for state in range(dfa.size)]
        sources = [[0] * dfa.size for _ in dfa.alphabet]
        for source, symbol, target in dfa.all_transitions():
            sources[symbol][target] |= 1 << source

        def before(states: int) -> Iterator[tuple[int, int]]:
            """For each symbol, the states from which it leads into `states`."""
            members = list(bits(states))
            budget.spend((6 + len(members)) * (2 + len(sources)))
            for symbol, column in enumerate(sources):
                found = 0
                for state in members:
                    found |= column[state]
                if found:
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
            # The language is the intersection of the residuals that include it.
            above = [
                q for q, residual in enumerate(self.residuals) if is_subset(language, residual)
            ]
            self.budget.spend(len(self.residuals) + 4 * len(above) * len(self.dfa.alphabet))
            rows = [dict(self.rows[state]) for state in above]
            self._quotients[language] = [
                reduce(and_, (self.residuals[row[a]] if a in row else 0 for row in rows))
                for a in range(len(self.dfa.alphabet))
            ]
        return self._quotients[language]

    def prime_residuals(self) -> list[int]:
        """The residuals that are not unions of other residuals.

        They are the states of the canonical residual automaton of Denis, Lemay and Terlutte.
        """
        return [self.residuals[place] for place in self._primes(self.residuals)]

    def prime_coresiduals(self) -> list[int]:
        """The prime residuals of the reversed language, each turned into a universal state."""
        primes = (self._atoms[place] for place in self._primes(self._atoms))
        return [reduce(and_, (self.residuals[state] for state in bits(atom))) for atom in primes]

    def _primes(self, sets: Sequence[int]) -> list[int]:
        """The places of the sets that are not unions of other sets in the list."""
        found: list[int] = []
        for place in sorted(range(len(sets)), key=lambda place: sets[place].bit_count()):
            self.budget.spend(5 + len(found))
            whole = sets[place]
            parts = (sets[other] for other in found if sets[other] & whole == sets[other])
            if union_of(parts) != whole:
                found.append(place)
        return found

    def with_intersections(self, languages: Iterable[int], most: int) -> list[int]:
        """The distinct languages, and their non-empty intersections until there are `most`."""
        found = list(dict.fromkeys(languages))
        known = {0, *found}
        for place, language in enumerate(found):  # `found` grows during the loop
            self.budget.spend(2 * place)
            for other in found[:place]:
                if language & other not in known and len(found) < most:
                    known.add(language & other)
                    found.append(language & other)
        return found
