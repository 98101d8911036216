"""Blocks as aligned text, which has no pictures."""

from collections.abc import Iterator, Sequence

from automata_fmt.limits import Budget
from automata_fmt.locales.catalogue import Catalogue
from automata_fmt.text.escapes import display_width
from automata_fmt.writers.document.blocks import (
    Block,
    Display,
    Formulas,
    Heading,
    Paragraph,
    Table,
    Title,
)
from automata_fmt.writers.document.inline import plain
from automata_fmt.writers.table import aligned


def render(blocks: Sequence[Block], catalogue: Catalogue) -> Iterator[str]:
    top = min((block.level for block in blocks if isinstance(block, Heading)), default=1)
    for number, block in enumerate(blocks):
        if isinstance(block, Title):
            yield from filter(None, block)
        elif isinstance(block, Heading):
            yield from [""] * bool(number)
            yield plain(block.text)
            yield ("=" if block.level == top else "-") * display_width(plain(block.text))
        elif isinstance(block, Paragraph):
            yield plain(block.text)
        elif isinstance(block, Formulas | Display):
            yield from (f"  {plain(line)}" for line in block.lines)
        elif isinstance(block, Table):
            yield from aligned(block.texts(), Budget(), "  ")
