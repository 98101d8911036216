"""The worked solution of minimisation."""

from __future__ import annotations

from collections.abc import Iterator

from automata_fmt.algorithms.building.reachability import (
    dead_states,
    reachable_states,
    trim,
    unreachable_states,
)
from automata_fmt.algorithms.minimization.partition_rounds import PartitionRounds
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import show_names, show_set


def explain_trimming(dfa: Automaton) -> Iterator[str]:
    names = show_names(dfa)
    for title, states in ("Unreachable", unreachable_states(dfa)), ("Dead", dead_states(dfa)):
        yield f"{title} states: {show_set(names, states) if states else 'none'}"


def explain_partition(dfa: Automaton, budget: Budget) -> Iterator[str]:
    dfa = trim(dfa)
    if not dfa.finals:
        yield "No word is accepted, so one state with no transitions is left."
        return
    names, words = [*show_names(dfa), "∅"], WordFormat(dfa.alphabet)
    work = PartitionRounds(dfa, budget)
    if not dfa.is_complete:
        yield "∅ stands for the dead states and the missing transitions."
    for number, classes in enumerate(work.rounds):
        blocks = _blocks(classes)
        yield f"Round {number}: " + " ".join(show_set(names, block) for block in blocks.values())
        for leader, block in blocks.items():
            elder = work.rounds[number - 1][leader] if number else 0
            if elder != leader:
                budget.spend(number * (5 + len(dfa.alphabet)))
                word = words.show([dfa.alphabet[s] for s in work.witness(elder, leader, number)])
                parts = show_set(names, blocks[elder]), show_set(names, block)
                yield f"  the word {word} tells {parts[0]} from {parts[1]}"
    yield f"Round {len(work.rounds)} splits nothing. The blocks become the states:"
    final = work.rounds[-1]
    blocks = _blocks(final)
    for number, leader in enumerate(dict.fromkeys(final[q] for q in reachable_states(dfa))):
        yield f"  {number} = {show_set(names, blocks[leader])}"


def _blocks(classes: list[int]) -> dict[int, list[int]]:
    blocks: dict[int, list[int]] = {}
    for state, leader in enumerate(classes):
        blocks.setdefault(leader, []).append(state)
    return blocks
