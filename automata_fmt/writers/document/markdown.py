"""Blocks as Markdown, with formulas between dollars and Mermaid for the pictures."""

import re
from collections.abc import Iterator, Sequence

from automata_fmt.errors import Warn
from automata_fmt.limits import Budget
from automata_fmt.locales.catalogue import Catalogue
from automata_fmt.writers.document.blocks import (
    Block,
    Display,
    Formulas,
    Heading,
    Paragraph,
    Picture,
    Table,
    Title,
)
from automata_fmt.writers.document.inline import Formula, Inline, Prose, plain
from automata_fmt.writers.document.tex_math import TexMath, is_portable
from automata_fmt.writers.mermaid import write_mermaid
from automata_fmt.writers.options import WriteOptions
from automata_fmt.writers.table import MARKDOWN_ESCAPES, markdown_rows

MAX_MATH_LENGTH = 100  # characters; viewers do not break the lines of a formula
_BACKTICKS = re.compile("`+")
_BLOCK_MARK = re.compile(r"^\s*\d*(?=[-+#.)=])")


def render(blocks: Sequence[Block], catalogue: Catalogue) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Title):
            yield from [f"# {_heading(block.text)}", ""] if block.text else []
            yield _line(block.author)
        elif isinstance(block, Heading):
            yield f"{'#' * block.level} {_heading(block.text)}"
        elif isinstance(block, Paragraph):
            yield _line(block.text)
        elif isinstance(block, Formulas):
            yield from _fenced("text", block.lines)
        elif isinstance(block, Display):
            yield from (f"- {_line(line)}" for line in block.lines)
        elif isinstance(block, Table):
            yield from markdown_rows([list(map(_inline, row)) for row in block.rows])
        else:
            yield from _fenced("mermaid", _mermaid(block))
        yield ""


def _heading(text: Inline) -> str:
    return _inline(text).replace("#", "\\#")


def _line(text: Inline) -> str:
    """A user's text at its start must not begin a list or a heading."""
    return _BLOCK_MARK.sub(lambda found: found[0] + "\\", _inline(text).lstrip())


def _inline(inline: Inline) -> str:
    if isinstance(inline, Prose):
        return "".join(map(_inline, inline.parts))
    text = plain(inline)
    if isinstance(inline, Formula) and len(text) <= MAX_MATH_LENGTH and is_portable(inline):
        return f"${TexMath().write(inline)}$"
    return text.translate(MARKDOWN_ESCAPES)


def _mermaid(picture: Picture) -> list[str]:
    options = WriteOptions(Warn(), Budget(), edge_labels=picture.plain_labels())
    return write_mermaid(picture.automaton, options)


def _fenced(kind: str, lines: Sequence[str]) -> list[str]:
    fence = "`" + max(["``", *_BACKTICKS.findall("\n".join(lines))])
    return [fence + kind, *lines, fence]
