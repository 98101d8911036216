"""The run of an automaton on words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata_fmt.algorithms.words.run import Runner
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.steps.trace import STEPS_PER_NAME, posed
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import show_names, show_set, show_symbol
from automata_fmt.writers.document.blocks import Block, Paragraph, Table


class Run(NamedTuple):
    """`states` has those after each prefix. It may end early, with the empty set."""

    word: Sequence[str]
    states: Sequence[Sequence[int]]
    is_accepted: bool


class RunTrace(NamedTuple):
    automaton: Automaton
    result: Sequence[Run]

    @classmethod
    def of(cls, automaton: Automaton, words: Sequence[Sequence[str]]) -> "RunTrace":
        runner = Runner(automaton)
        return cls(automaton, [Run(w, list(runner.trace(w)), runner.accepts(w)) for w in words])

    def task(self) -> Iterator[Block]:
        return posed("Running an automaton", "Tell which words it accepts.", self.automaton)

    def steps(self, budget: Budget) -> Iterator[Block]:
        names, words = show_names(self.automaton), WordFormat(self.automaton.alphabet)
        is_dfa = self.automaton.is_deterministic
        for word, trail, is_accepted in self.result:
            rows = [["Symbol", "State" if is_dfa else "States"]]
            for symbol, states in zip(["(start)", *map(show_symbol, word)], trail):
                budget.spend(STEPS_PER_NAME * len(states))
                where = names[states[0]] if is_dfa and states else show_set(names, states)
                rows.append([symbol, where if states else "∅"])
            yield Paragraph(f"The word {words.show(word)}:")
            yield Table(rows)
            yield Paragraph(f"It ends in {'a' if is_accepted else 'no'} final state.")

    def outcome(self) -> Iterator[Block]:
        show = WordFormat(self.automaton.alphabet).show
        rows = ([show(r.word), "accepted" if r.is_accepted else "rejected"] for r in self.result)
        yield Table([["Word", "Verdict"], *rows])
