"""Minimisation, by rounds or by the table of pairs."""

from collections.abc import Iterator
from typing import NamedTuple

from automata_fmt.algorithms.building.reachability import dead_states, unreachable_states
from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.algorithms.minimization.partition_rounds import PartitionRounds, members_of
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.steps.trace import posed, shown
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import display_order, show_names, show_set
from automata_fmt.writers.document.blocks import Block, Formulas, Paragraph, Table

ROUNDS, PAIRS, TRIMMING = "rounds", "pairs", "trimming"


class MinimizationTrace(NamedTuple):
    """`work` has the rounds of `dfa`: the given DFA, which for ROUNDS has only reachable states."""

    given: Automaton
    dfa: Automaton
    work: PartitionRounds
    method: str
    result: Automaton

    @classmethod
    def of(
        cls, given: Automaton, result: Automaton, method: str, budget: Budget
    ) -> "MinimizationTrace":
        dropped = set() if method == PAIRS else set(unreachable_states(given))
        named = given.with_names(given.all_names())
        dfa = restrict(named, [state for state in range(given.size) if state not in dropped])
        return cls(given, dfa, PartitionRounds(dfa, budget), method, result)

    def task(self) -> Iterator[Block]:
        task = "Drop the useless states." if self.method == TRIMMING else "Minimise this DFA."
        return posed("Minimisation", task, self.given)

    def steps(self, budget: Budget) -> Iterator[Block]:
        given = self.given
        for title, states in (
            ("Unreachable", unreachable_states(given)),
            ("Dead", dead_states(given)),
        ):
            listed = show_set(show_names(given), states) if states else "none"
            yield Paragraph(f"{title} states: {listed}")
        if self.method == TRIMMING:
            return
        if not self.dfa.is_complete:
            yield Paragraph("∅ stands for the missing transitions.")
        names = [*show_names(self.dfa), "∅"]
        yield from (self._pairs if self.method == PAIRS else self._rounds)(names, budget)
        sets = (show_set(names, members) for members in members_of(self.dfa, self.result))
        classes = zip(show_names(self.result), sets)
        yield Formulas([own if name == own else f"{name} = {own}" for name, own in classes])
        if dead_states(self.dfa) and self.result.finals:
            yield Paragraph("The class of the dead states accepts nothing, so it is left out.")

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)

    def _word(self, first: int, second: int, number: int, budget: Budget) -> str:
        alphabet = self.dfa.alphabet
        budget.spend(20 + number * (5 + len(alphabet)))
        word = [alphabet[symbol] for symbol in self.work.witness(first, second, number)]
        return WordFormat(alphabet).show(word)

    def _rounds(self, names: list[str], budget: Budget) -> Iterator[Block]:
        rounds = self.work.rounds
        for number, classes in enumerate(rounds):
            blocks = {leader: show_set(names, own) for leader, own in _blocks(classes).items()}
            yield Paragraph(f"Round {number}: {' '.join(blocks.values())}")
            elders = {leader: rounds[number - 1][leader] if number else 0 for leader in blocks}
            yield Formulas(
                [
                    f"the word {self._word(elder, leader, number, budget)} tells "
                    f"{blocks[elder]} from {blocks[leader]}"
                    for leader, elder in elders.items()
                    if elder != leader
                ]
            )
        yield Paragraph(f"Round {len(rounds)} splits nothing. The blocks become the states:")

    def _pairs(self, names: list[str], budget: Budget) -> Iterator[Block]:
        states = display_order(self.dfa) + ([] if self.dfa.is_complete else [self.dfa.size])
        budget.check_transitions(len(states) ** 2)

        def cell(first: int, second: int) -> str:
            for number, classes in enumerate(self.work.rounds):
                if classes[first] != classes[second]:
                    word = self._word(first, second, number, budget)
                    return '"="' if word == "=" else word
            return "="

        rows = [
            [names[row], *(cell(row, q) if n < place else "" for n, q in enumerate(states[:-1]))]
            for place, row in enumerate(states)
        ]
        if len(states) > 1:
            yield Paragraph(
                "Each cell has a shortest word that tells its two states apart, or = if none does:"
            )
            yield Table([["", *(names[state] for state in states[:-1])], *rows[1:]])
        classes = (show_set(names, own) for own in _blocks(self.work.rounds[-1]).values())
        yield Paragraph(f"The classes are {' '.join(classes)}. The useful ones become the states:")


def _blocks(classes: list[int]) -> dict[int, list[int]]:
    blocks: dict[int, list[int]] = {}
    for state, leader in enumerate(classes):
        blocks.setdefault(leader, []).append(state)
    return blocks
