"""Lists words one at a time: the shortest first, and in dictionary order within each length.

For each length k, a backward pass finds the states that accept some word of exactly k symbols. A
depth-first search then spells the words of a length, and enters a branch only if it can end after
the right number of symbols. No branch is tried in vain, so a word of length k takes at most k steps
of the subset construction, even in an NFA whose DFA is huge.
"""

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
    """Yields each accepted word as the numbers of its symbols. It ends only if they do."""
    useful = trim(automaton)
    if not useful.finals:
        return
    dfa = LazyDFA(Subsets(useful, budget), budget)
    backwards = Subsets(reverse(useful), budget)
    # finishers[k] has the states that accept some word of exactly k symbols. These sets repeat in
    # a cycle, so `before` remembers which set follows each.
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
            if word:
                word.pop()


def rejections(automaton: Automaton, budget: Budget) -> Mismatches:
    """The DFA of the complement, computed on demand."""
    return Mismatches(every_word(automaton.alphabet), automaton, True, budget)


def rejected_words(automaton: Automaton, budget: Budget) -> Iterator[Sequence[int]]:
    """Yields each rejected word as the numbers of its symbols.

    Only the whole complement can tell when the words end, so it is built if it is small enough.
    Otherwise the words are counted and spelled for one length after another, until the budget ends.
    """
    try:
        others = complement(automaton, budget.portion(20))
    except LimitError:
        for length in count():
            words = WordsOfLength(rejections(automaton, budget), length, budget)
            yield from map(words.word, range(words.total))
    yield from accepted_words(others, budget)
