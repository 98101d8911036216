"""Blocks as a LaTeX document that one run of pdflatex compiles."""

from collections.abc import Iterator, Sequence

from automata_fmt.locales.catalogue import Catalogue
from automata_fmt.writers.document.blocks import (
    MAX_UNSPLIT_ROWS,
    Block,
    Display,
    Formulas,
    Heading,
    Paragraph,
    Picture,
    Table,
    Title,
    inlines_of,
)
from automata_fmt.writers.document.columns import CONTINUED, Columns, fitted_columns, printed_width
from automata_fmt.writers.document.inline import (
    Arrow,
    Inline,
    Letters,
    Link,
    Name,
    Prose,
    leaves,
    plain,
)
from automata_fmt.writers.document.tex_math import TexMath
from automata_fmt.writers.tex import tex_prose
from automata_fmt.writers.tikz import Lettering, tikz_picture

_OPENING = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,longtable,tikz}
\usetikzlibrary{automata}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}
\setlength{\LTleft}{0pt}\setlength{\extrarowheight}{1pt}
% No index is smaller than 7 points.
\DeclareMathSizes{10}{10}{7}{7}\DeclareMathSizes{9}{9}{7}{7}
\DeclareMathSizes{8}{8}{7}{7}\DeclareMathSizes{7}{7}{7}{7}
\makeatletter\@beginparpenalty=10000\makeatother
\newenvironment{formulas}{\list{}{\leftmargin=4em\itemindent=-2em\topsep=0pt\partopsep=0pt
  \itemsep=2pt\parsep=0pt}\raggedright}{\endlist}
\begin{document}
\raggedright"""
_TABLE_POINTS_ON_A_PAGE = 690
_SECTIONS = r"\section*", r"\subsection*", r"\subsubsection*"


def render(blocks: Sequence[Block], catalogue: Catalogue) -> Iterator[str]:
    found = (leaf for block in blocks for inline in inlines_of(block) for leaf in leaves(inline))
    names = {leaf.text for leaf in found if isinstance(leaf, Name)}
    setter = _Setter(TexMath(names, may_break=True), catalogue)
    top = min((block.level for block in blocks if isinstance(block, Heading)), default=1)
    yield _OPENING
    for block in blocks:
        if isinstance(block, Heading):
            yield f"{_SECTIONS[block.level - top]}{{{setter.inline(block.text)}}}"
        else:
            yield from setter.block(block)
        yield ""
    yield r"\end{document}"


class _Setter:
    def __init__(self, math: TexMath, catalogue: Catalogue) -> None:
        self._math, self._catalogue = math, catalogue

    def inline(self, inline: Inline) -> str:
        if isinstance(inline, Prose):
            return "".join(map(self.inline, inline.parts))
        if isinstance(inline, str | Link):
            return tex_prose(plain(inline))
        return f"${self._math.write(inline) or '{}'}$"

    def block(self, block: Block) -> Iterator[str]:
        if isinstance(block, Title):
            yield r"\begin{center}"
            yield rf"{{\LARGE {tex_prose(block.text)}\par}}\medskip"
            yield rf"{{\large {tex_prose(block.author)}\par}}"
            yield r"\end{center}"
        elif isinstance(block, Paragraph):
            # What ends in a colon stays on the page of what it announces.
            is_lead = plain(block.text).endswith(":")
            yield self.inline(block.text) + (r"\par\nopagebreak" if is_lead else "")
        elif isinstance(block, Formulas):
            yield from self._lines([Letters(line) for line in block.lines])
        elif isinstance(block, Display):
            yield from self._lines(block.lines)
        elif isinstance(block, Table):
            columns = fitted_columns(block)
            for number, part in enumerate(columns.parts):
                if number:
                    yield from self.block(Paragraph(self._catalogue.form(CONTINUED)))
                yield from self._table(block, columns, part)
        elif isinstance(block, Picture):
            yield from self._picture(block)

    def _lines(self, lines: Sequence[Inline]) -> Iterator[str]:
        if lines:
            yield r"\begin{formulas}"
            yield from (rf"\item{{}}{self.inline(line)}" for line in lines)
            yield r"\end{formulas}"

    def _table(self, table: Table, columns: Columns, part: list[int]) -> Iterator[str]:
        """A longtable would need a second run, unless each of its columns has a set width."""
        lines = sum(_line_count(row, columns, part) for row in table.rows)
        is_long = lines > MAX_UNSPLIT_ROWS + 1
        if len(columns.parts) > 1:  # what is cut one way is hard to read if it is cut the other too
            is_long = lines * (columns.points + 3) > _TABLE_POINTS_ON_A_PAGE
        kinds = []
        for column in part:
            is_right = table.is_matrix and not column
            if is_long or columns.is_narrowed[column]:
                side = r"\raggedleft" if is_right else r"\raggedright"
                kinds.append(rf">{{{side}\arraybackslash}}p{{{columns.widths[column]:.2f}cm}}")
            else:
                kinds.append("r" if is_right else "l")
        environment = "longtable" if is_long else "tabular"
        head, *body = (" & ".join(self.inline(row[c]) for c in part) + r" \\" for row in table.rows)
        padding = f"{columns.gutter / 2 - 0.01:.2f}cm"  # the rule takes a little too
        yield rf"{{{_font(columns.points)}\setlength{{\tabcolsep}}{{{padding}}}"
        if any(isinstance(leaf, Arrow) for cell in inlines_of(table) for leaf in leaves(cell)):
            yield r"\setlength{\extrarowheight}{4pt}"
        yield rf"\begin{{{environment}}}{{{kinds[0]}|{''.join(kinds[1:])}}}"
        yield head + r" \hline" + (r"\endhead" if is_long else "")
        yield from body
        yield rf"\end{{{environment}}}\par}}\medskip"

    def _picture(self, picture: Picture) -> Iterator[str]:
        automaton, labels, _, points = picture
        sketch = picture.laid_out()
        labels = labels or {pair: arrow.label for pair, arrow in sketch.arrows.items()}
        lettering = Lettering(
            {state: self._caption(circle.caption) for state, circle in sketch.circles.items()},
            {pair: self.inline(label) for pair, label in labels.items()},
        )
        yield rf"\begin{{center}}{_font(points)}"
        yield from tikz_picture(automaton, sketch, lettering, scale=points / 10)
        yield r"\end{center}"

    def _caption(self, lines: list[str]) -> str:
        name, *token = lines
        return r"\\".join([self.inline(Name(name)), *(self.inline(Letters(t)) for t in token)])


def _font(points: int) -> str:
    return rf"\fontsize{{{points}}}{{{points + 2}}}\selectfont"


def _line_count(row: Sequence[Inline], columns: Columns, part: list[int]) -> int:
    narrowed = (column for column in part if columns.is_narrowed[column])
    return 1 + max((int(printed_width(row[c]) / columns.widths[c]) for c in narrowed), default=0)
