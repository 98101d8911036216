"""Hopcroft's partition refinement, for partial DFAs, in O(m log n)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence


def refine(
    sources: Sequence[int],
    symbols: Sequence[int],
    targets: Sequence[int],
    partition: Iterable[Iterable[int]],
    size: int,
) -> list[set[int]]:
    """Splits the blocks of `partition` until each holds only equivalent states.

    The blocks must hold all the live states and no dead one. Then a transition to a dead state and
    a missing transition look alike, as they should.

    Each block serves once as a splitter: for each symbol, the states that lead into it are split
    from those that do not. Of the two halves of a split, the smaller becomes a new block, and so a
    new splitter. The larger need not serve again, because the whole and one half together already
    tell what the other half would. So a state serves at most log n times.
    """
    arrivals: list[list[tuple[int, int]]] = [[] for _ in range(size)]
    for target, transition in zip(targets, zip(symbols, sources)):
        arrivals[target].append(transition)
    blocks = [set(block) for block in partition]
    block_of = [0] * size
    for number, block in enumerate(blocks):
        for state in block:
            block_of[state] = number

    pending = list(range(len(blocks)))
    state_count = sum(map(len, blocks))
    while pending and len(blocks) < state_count:
        sources_by_symbol: dict[int, list[int]] = defaultdict(list)
        for state in blocks[pending.pop()]:
            for symbol, source in arrivals[state]:
                if len(blocks[block_of[source]]) > 1:  # a lone state cannot be split off
                    sources_by_symbol[symbol].append(source)
        for sources in sources_by_symbol.values():
            sources_by_block: dict[int, list[int]] = defaultdict(list)
            for state in sources:
                sources_by_block[block_of[state]].append(state)
            for number, moved in sources_by_block.items():
                block = blocks[number]
                if len(moved) == len(block):
                    continue
                smaller = set(moved) if 2 * len(moved) <= len(block) else block.difference(moved)
                block -= smaller
                for state in smaller:
                    block_of[state] = len(blocks)
                pending.append(len(blocks))
                blocks.append(smaller)
    return blocks
