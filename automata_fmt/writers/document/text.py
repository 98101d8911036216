"""Blocks as aligned text, which has no pictures."""

from collections.abc import Iterator, Sequence

from automata_fmt.limits import Budget
from automata_fmt.writers.document.blocks import Block, Formulas, Heading, Paragraph, Table
from automata_fmt.writers.table import aligned


def render(blocks: Sequence[Block]) -> Iterator[str]:
    for number, block in enumerate(blocks):
        if isinstance(block, Heading):
            yield from [""] * bool(number)
            yield block.text
            yield "=-"[block.level > 1] * len(block.text)
        elif isinstance(block, Paragraph):
            yield block.text
        elif isinstance(block, Formulas):
            yield from (f"  {line}" for line in block.lines)
        elif isinstance(block, Table):
            yield from aligned(block.texts(), Budget(), "  ")
