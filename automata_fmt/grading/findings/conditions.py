"""The conditions of a task, and what can be said of an answer in their terms."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.automaton import Automaton
from automata_fmt.description import tree
from automata_fmt.description.search import short_description
from automata_fmt.description.to_dfa import description_dfa
from automata_fmt.description.tree import Description
from automata_fmt.errors import Error
from automata_fmt.limits import Budget
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.description import can_spell_words

MAX_DESCRIBED_STATES = 30
MAX_CONDITIONS = 10
STEPS_PER_CONDITION = 300_000


class Misjudged(NamedTuple):
    """The teacher's condition that a wrong word meets or fails."""

    word: str
    condition: str
    is_met: bool


class Conditions:
    """Where the teacher typed no description, one is looked for. It is never shown to a student.

    `parts` are the conditions that its `and` or its `or` joins, each with its DFA.
    """

    def __init__(self, dfa: Automaton, typed: Description | None) -> None:
        self.description = typed or described(minimize(dfa), Budget())
        self.parts: list[tuple[tree.Condition, Automaton]] = []
        self.is_and = True
        if self.description:
            whole = self.description.condition
            self.is_and = not isinstance(whole, tree.Join) or whole.is_and
            for part in (whole.parts if isinstance(whole, tree.Join) else (whole,))[
                :MAX_CONDITIONS
            ]:
                with suppress(Error):
                    alone = replace(self.description, condition=part)
                    self.parts.append(
                        (part, description_dfa(alone, Budget.of_steps(STEPS_PER_CONDITION)))
                    )

    def misjudged(
        self, extra: Sequence[Sequence[str]], missing: Sequence[Sequence[str]]
    ) -> Misjudged | None:
        """The condition that the shortest wrong word of either kind is wrong about."""
        if self.description is None or self.description.blocks:
            return None
        words = WordFormat(self.description.alphabet)
        for found, is_met in (extra, False), (missing, True):
            is_telling = len(self.parts) == 1 or self.is_and != is_met
            if is_telling and found and all(map(words.has, found[0])):
                if typed := self._first_typed(found[0], is_met):
                    return Misjudged(words.show(found[0]), typed, is_met)
        return None

    def _first_typed(self, word: Sequence[str], is_met: bool) -> str:
        for part, dfa in self.parts:
            if tree.quotable(part) and Runner(dfa).accepts(word) == is_met:
                return part.typed
        return ""


def described(minimal: Automaton, budget: Budget) -> Description | None:
    is_small = minimal.size <= MAX_DESCRIBED_STATES and can_spell_words(minimal.alphabet)
    return short_description(minimal, budget) if is_small else None
