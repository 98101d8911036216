"""Finds the equivalent states of a DFA, by Hopcroft's partition refinement. The DFA may be partial.

The states begin in blocks, such as the final states and the others. Each block is used once as a
splitter: for each symbol, the states that go into the splitter are separated from the states that
do not. When no splitter is left, the states in each block are equivalent.

When a block is split, only the smaller half becomes a new splitter. The larger half is not needed,
because splitting by the whole block and by one half also splits by the other half. So a state is in
a splitter at most 1 + log₂ n times, and the time is O(m log n) for n states and m transitions.
"""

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
    """Splits the blocks of `partition` until each holds only equivalent states, and gives them.

    The DFA has `size` states and these three columns of transitions. The blocks must hold all the
    live states and no dead one. Then a transition to a dead state has the same effect as a missing
    transition, as it should.
    """
    arrivals = _arrivals(sources, symbols, targets, size)
    blocks = [set(block) for block in partition]
    block_of = _block_numbers(blocks, size)
    splitters = list(range(len(blocks)))
    state_count = sum(map(len, blocks))
    while splitters and len(blocks) < state_count:
        # For each symbol, find the states that go into the splitter.
        sources_by_symbol: dict[int, list[int]] = defaultdict(list)
        for state in blocks[splitters.pop()]:
            for symbol, source in arrivals[state]:
                if len(blocks[block_of[source]]) > 1:  # a block of one state cannot be split
                    sources_by_symbol[symbol].append(source)
        for entering in sources_by_symbol.values():
            _split(entering, blocks, block_of, splitters)
    return blocks


def _split(
    states: list[int], blocks: list[set[int]], block_of: list[int], splitters: list[int]
) -> None:
    """Splits each block that has some of these states and some others."""
    states_by_block: dict[int, list[int]] = defaultdict(list)
    for state in states:
        states_by_block[block_of[state]].append(state)
    for number, inside in states_by_block.items():
        block = blocks[number]
        if len(inside) == len(block):
            continue
        smaller = set(inside) if 2 * len(inside) <= len(block) else block.difference(inside)
        block -= smaller  # the larger half keeps the number, and any place among the splitters
        new_number = len(blocks)
        for state in smaller:
            block_of[state] = new_number
        blocks.append(smaller)
        splitters.append(new_number)


def _arrivals(
    sources: Sequence[int], symbols: Sequence[int], targets: Sequence[int], size: int
) -> list[list[tuple[int, int]]]:
    """For each state, the (symbol, source) pairs of the transitions into it."""
    arrivals: list[list[tuple[int, int]]] = [[] for _ in range(size)]
    for source, symbol, target in zip(sources, symbols, targets):
        arrivals[target].append((symbol, source))
    return arrivals


def _block_numbers(blocks: list[set[int]], size: int) -> list[int]:
    block_of = [0] * size
    for number, block in enumerate(blocks):
        for state in block:
            block_of[state] = number
    return block_of
