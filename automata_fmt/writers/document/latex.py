"""Blocks as a LaTeX document that pdflatex compiles as it is."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import ceil

from automata_fmt.writers.document.blocks import Block, Formulas, Heading, Paragraph, Picture, Table
from automata_fmt.writers.sketch import Sketch
from automata_fmt.writers.tex import printed_length, subscripted, tex_prose
from automata_fmt.writers.tikz import tikz_picture

PAGE_CM, LETTER_CM, GUTTER_CM = 16.5, 0.2, 0.45
LINES_IN_A_TABLE = 40
MAX_COLUMN_CM, LEAST_NARROWED_CM = 7.5, 3
_OPENING = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,tikz}
\usetikzlibrary{automata}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}
\newsavebox{\drawing}
% A picture shrinks until it fits the page.
\newcommand{\showdrawing}{%
  \ifdim\wd\drawing>\linewidth\sbox{\drawing}{\resizebox{\linewidth}{!}{\usebox{\drawing}}}\fi
  \ifdim\ht\drawing>20cm\sbox{\drawing}{\resizebox{!}{20cm}{\usebox{\drawing}}}\fi
  \begin{center}\usebox{\drawing}\end{center}}
\begin{document}
\raggedright"""


def render(blocks: Sequence[Block]) -> Iterator[str]:
    names = {n for b in blocks if isinstance(b, Picture) for n in b.automaton.all_names()}
    printed = [subscripted(name) or name for name in names]
    tex = partial(tex_prose, names=frozenset(names if len(set(printed)) == len(names) else ()))
    yield _OPENING
    for block in blocks:
        if isinstance(block, Heading):
            yield rf"\{'sub' * (block.level > 1)}section*{{{tex(block.text)}}}"
        elif isinstance(block, Paragraph):
            yield tex(block.text)
        elif isinstance(block, Formulas) and block.lines:
            yield r"\begin{quote}\raggedright\setlength{\parskip}{0pt}"
            yield from (rf"{tex(line)}\par" for line in block.lines)
            yield r"\end{quote}"
        elif isinstance(block, Table):
            yield from _tables(block.texts(), tex)
        elif isinstance(block, Picture) and block.is_readable:
            yield r"\begin{lrbox}{\drawing}"
            yield from tikz_picture(block.automaton, Sketch(*block), tex)
            yield r"\end{lrbox}\showdrawing"
        yield ""
    yield r"\end{document}"


def _tables(rows: list[list[str]], tex: Callable[[str], str]) -> Iterator[str]:
    """A table that is too wide is cut into several, and each has the first column."""
    wanted = [LETTER_CM * max(map(printed_length, column)) + GUTTER_CM for column in zip(*rows)]
    widest = max(LEAST_NARROWED_CM, min(MAX_COLUMN_CM, PAGE_CM / len(wanted)))
    widths = wanted if sum(wanted) <= PAGE_CM else [min(width, widest) for width in wanted]
    parts = [[0]]
    for column in range(1, len(widths)):
        if sum(widths[c] for c in parts[-1]) + widths[column] > PAGE_CM + GUTTER_CM:
            parts.append([0])
        parts[-1].append(column)
    for part in parts:
        first, *others = (
            "l"
            if widths[c] == wanted[c]
            else rf">{{\raggedright\arraybackslash}}p{{{widths[c] - GUTTER_CM:.1f}cm}}"
            for c in part
        )
        head, *body = (" & ".join(tex(row[c]) for c in part) + r" \\" for row in rows)
        # A longtable would need a second run of LaTeX, so each page has a tabular.
        step = max(1, LINES_IN_A_TABLE // max(ceil(wanted[c] / widths[c]) for c in part))
        for start in range(0, max(1, len(body)), step):
            yield rf"\begin{{tabular}}{{{first}|{''.join(others)}}}"
            yield from (head + r" \hline", *body[start : start + step], r"\end{tabular}", "")
