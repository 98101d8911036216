"""The formula of the mark. The man page of aut-grade states it, and must change with it."""

from __future__ import annotations

MIN_PARTS = 8  # so that one mistake in the smallest automaton still earns 0.75
BEST_BY_WORDS = 0.8
BEST_IF_WRONG = 0.99
BEST_FOR_A_LIST = 0.25
LEAST_IF_NAMED, BEST_IF_NAMED = 0.25, 0.6  # for a misconception
LEAST_FOR_ONE_CELL = 0.7
WEIGHT_OF_THREE_EDITS = 0.5  # such a repair is often luck


def mark_by_edits(edits: int, states: int, symbols: int) -> float:
    """A DFA has a transition for each state and symbol, and each state is final or not."""
    parts = max(MIN_PARTS, states * (symbols + 1))
    if 4 * edits >= parts:  # so many would turn another exercise's answer into this one's
        return 0.0
    return min(BEST_IF_WRONG, 1 - 2 * edits / parts) * (WEIGHT_OF_THREE_EDITS if edits > 2 else 1)


def mark_if_named(mark: float) -> float:
    return max(LEAST_IF_NAMED, min(mark, BEST_IF_NAMED))


def mark_by_cells(right: int, wrong: int, needed: int) -> float:
    """Of a subset table, whose right form has `needed` cells."""
    share = min(BEST_IF_WRONG, right / max(needed, right + wrong, 1))
    return max(share, LEAST_FOR_ONE_CELL) if wrong == 1 else share


def mark_by_words(rejected_right: float, accepted_right: float) -> float:
    """To accept every word, or none, or any at random, earns nothing."""
    return BEST_BY_WORDS * max(0.0, rejected_right + accepted_right - 1)
