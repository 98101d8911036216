"""Blocks as Markdown, with Mermaid for the pictures."""

import re
from collections.abc import Iterator, Sequence

from automata_fmt.errors import Warn
from automata_fmt.limits import Budget
from automata_fmt.writers.document.blocks import Block, Formulas, Heading, Paragraph, Table
from automata_fmt.writers.mermaid import write_mermaid
from automata_fmt.writers.options import WriteOptions
from automata_fmt.writers.table import MARKDOWN_ESCAPES, markdown

_BACKTICKS = re.compile("`+")


def render(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Heading):
            yield f"{'#' * block.level} {block.text.translate(MARKDOWN_ESCAPES)}"
        elif isinstance(block, Paragraph):
            yield block.text.translate(MARKDOWN_ESCAPES)
        elif isinstance(block, Formulas):
            yield from _fenced("text", block.lines)
        elif isinstance(block, Table):
            yield from markdown(block.texts())
        elif block.is_readable:
            options = WriteOptions(Warn(), Budget(), edge_labels=block.labels)
            yield from _fenced("mermaid", write_mermaid(block.automaton, options))
        yield ""


def _fenced(kind: str, lines: Sequence[str]) -> list[str]:
    fence = "`" + max(["``", *_BACKTICKS.findall("\n".join(lines))])
    return [fence + kind, *lines, fence]
