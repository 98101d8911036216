"""The formula of the mark. The man page of aut-grade states it, and must change with it."""

from collections.abc import Sequence

BEST_FOR_PROGRESS = 0.6
LEAST_FOR_ONE_SLIP, BEST_FOR_ONE_SLIP = 0.7, 0.9
FOR_TWO_SLIPS = 0.6
FOR_A_FEW_WORDS, FEW_WORDS = 0.75, 3
LEFT_BY_A_MISUSED_PLUS = 0.7
BEST_IF_WRONG = 0.99
BEST_FOR_A_LIST = 0.25
LEAST_IF_NAMED, BEST_IF_NAMED = 0.25, 0.6  # for a misconception
FOR_A_DROPPED_CONDITION = 0.5


def mark_by_progress(agreements: Sequence[float], work: float) -> float:
    """The agreements are those of the answer as it is, and after each further edit."""
    return BEST_FOR_PROGRESS * work * sum(max(0, share) for share in agreements) / len(agreements)


def mark_by_edits(edits: int, agreement: float, work: float) -> float:
    if edits > 1:
        return FOR_TWO_SLIPS * work
    harmless = max(0.0, 2 * agreement - 1)
    return LEAST_FOR_ONE_SLIP + (BEST_FOR_ONE_SLIP - LEAST_FOR_ONE_SLIP) * harmless


def mark_by_cells(right: int, wrong: int, needed: int) -> float:
    """Of a subset table, whose right form has `needed` cells."""
    share = min(BEST_IF_WRONG, right / max(needed, right + wrong, 1))
    return max(share, LEAST_FOR_ONE_SLIP) if wrong == 1 and 2 * right >= needed else share
