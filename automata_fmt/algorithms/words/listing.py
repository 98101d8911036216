"""Lists words lazily: shortest first, and in the order of the alphabet within a length."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.determinization.lazy_dfa import LazyDFA
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.algorithms.operations.complement import complement, every_word
from automata_fmt.algorithms.operations.product import Mismatches
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.algorithms.words.counting import WordsOfLength
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget


def accepted_words(automaton: Automaton, budget: Budget) -> Iterator[Sequence[int]]:
    """Never enters a branch that has no word of the wanted length, so each word comes quickly.

    An NFA is determinised only along the words that are listed.
    """
    useful = trim(automaton)
    if not useful.finals:
        return
    dfa = LazyDFA(Subsets(useful, budget), budget)
    backwards = Subsets(reverse(useful), budget)
    # finishers[k]: the states that accept some word of exactly k symbols. They recur in a cycle.
    finishers: list[frozenset[int]] = []
    before: dict[frozenset[int], frozenset[int]] = {}
    states = frozenset(backwards.start)
    while states:
        finishers.append(states)
        if not states.isdisjoint(dfa.keys[0]):
            yield from _words_of_length(dfa, finishers)
        if states not in before:
            transitions = backwards.transitions(tuple(states))
            before[states] = frozenset().union(*(subset for _, subset in transitions))
            budget.spend(5 * len(before[states]))
        states = before[states]


def _words_of_length(dfa: LazyDFA, finishers: list[frozenset[int]]) -> Iterator[Sequence[int]]:
    length = len(finishers) - 1
    if not length:
        yield ()
        return
    word: list[int] = []
    path = [iter(dfa.transitions(0))]
    while path:
        can_finish = finishers[length - len(path)]
        for symbol, target in path[-1]:
            if not can_finish.isdisjoint(dfa.keys[target]):
                if len(path) < length:
                    word.append(symbol)
                    path.append(iter(dfa.transitions(target)))
                    break
                yield (*word, symbol)
        else:
            path.pop()
            del word[-1:]


def rejections(automaton: Automaton, budget: Budget) -> Mismatches:
    """The complement, computed only where someone looks."""
    return Mismatches(every_word(automaton.alphabet), automaton, True, budget)


def rejected_words(automaton: Automaton, budget: Budget) -> Iterator[Sequence[int]]:
    """Only the whole complement can tell when the words end, so it is built unless it is large."""
    try:
        others = complement(automaton, budget.portion(20))
    except LimitError:
        for length in count():
            words = WordsOfLength(rejections(automaton, budget), length, budget)
            yield from map(words.word, range(words.total))
    yield from accepted_words(others, budget)
