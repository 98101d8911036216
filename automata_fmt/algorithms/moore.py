"""Moore's refinement in whole rounds: the fastest way in Python when few rounds suffice."""

from __future__ import annotations

from itertools import count

from automata_fmt.automaton import gather

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def refine_in_rounds(
    columns: Sequence[Sequence[int]], kinds: Sequence[int], max_rounds: int
) -> list[int] | None:
    """For each state, the first state equivalent to it; None if `max_rounds` do not settle it.

    The DFA is complete, with columns[a][q] = δ(q, a), and has a symbol. States of different
    `kinds` are never equivalent. A round costs O(m), all of it inside C loops.

    A round keeps two states together if every symbol takes them to one class. Any longer word
    is as sound a test as a symbol, so round r also tries the first symbol repeated 2^r times.
    That settles a chain or a shift register of length n in log n rounds and not n.
    """
    classes = list(kinds)
    class_count = len(set(kinds))
    leap = columns[0]
    for _ in range(max_rounds):
        leap = gather(leap, leap)
        signatures = zip(classes, *[gather(classes, column) for column in (*columns, leap)])
        first_with: dict[tuple[int, ...], int] = {}
        classes = list(map(first_with.setdefault, signatures, count()))
        if len(first_with) in (class_count, len(classes)):
            return classes
        class_count = len(first_with)
    return None
