"""The automaton as a LaTeX document with one TikZ picture, which pdflatex compiles as it is."""

from __future__ import annotations

from collections.abc import Callable

from automata_fmt.algorithms.words.run import Trail
from automata_fmt.automaton import Automaton
from automata_fmt.writers.display import picture_notes
from automata_fmt.writers.options import WriteOptions
from automata_fmt.writers.sketch import Sketch
from automata_fmt.writers.tex import subscripted, tex_text

_OPENING = r"""\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata}
\begin{document}
\setbox0=\hbox{%"""
# The reader knows our own pictures by this line.
_PICTURE = (
    r"\begin{tikzpicture}[->, >=stealth, auto, initial text=, every state/.style={align=center}]"
)
_CLOSING = r"""}
% The page takes the size of the picture.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd0+1cm\relax \pdfpageheight=\dimexpr\ht0+\dp0+1cm\relax
\hoffset=\dimexpr5mm-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}"""
_MARK = "red, very thick"


def write_tikz(automaton: Automaton, options: WriteOptions) -> list[str]:
    lines = tikz_picture(automaton, Sketch(automaton), tex_text, options.trail)
    for note in picture_notes(automaton, "s"):
        head, _, listed = note.partition(": ")
        lines.insert(-1, f"  % {head}: {tex_text(listed)}")
    return [_OPENING, *lines[:-1], lines[-1] + _CLOSING]


def tikz_picture(
    automaton: Automaton, sketch: Sketch, tex: Callable[[str], str], trail: Trail | None = None
) -> list[str]:
    lines = [_PICTURE]
    names = [subscripted(name) or name for name in automaton.all_names()]
    are_distinct = len(set(names)) == len(names)  # q1 and q_1 may be two states
    for state, (centre, radius, (name, *more)) in sketch.circles.items():
        style = ["state", *(["initial"] if state in automaton.initials else [])]
        style += ["accepting"] if state in automaton.finals else []
        style += [_MARK] if trail and state in trail.states else []
        style += [f"minimum size={2 * radius:.2f}cm", "inner sep=1pt"]
        if are_distinct and subscripted(name) and "_" not in name:
            style.append(f"alias=state {name}")  # so that it reads back with no underscore
        label = r"\\\small ".join(
            [(are_distinct and subscripted(name)) or tex(name), *map(tex, more)]
        )
        lines.append(rf"  \node[{', '.join(style)}] (s{state}) at {_point(centre)} {{{label}}};")
    for (source, target), arrow in sketch.arrows.items():
        text = f"{{{tex(arrow.label)}}}"
        mark = f"[{_MARK}]" if trail and (source, target) in trail.edges else ""
        on_line = f"node[pos={arrow.place}, anchor=center, fill=white, inner sep=1pt] {text}"
        if arrow.side:
            way = f"edge[loop {arrow.side}] node[inner sep=2pt] {text}"
            lines.append(rf"  \path{mark} (s{source}) {way} (s{target});")
        else:
            # TikZ's own `bend left` overflows TeX's arithmetic on an edge of over 36 cm.
            way = f".. controls {_point(arrow.curve[1])} and {_point(arrow.curve[2])} .. {on_line}"
            lines.append(rf"  \draw{mark} (s{source}) {way} (s{target});")
    return [*lines, r"\end{tikzpicture}"]


def _point(point: complex) -> str:
    return f"({point.real:.2f}, {point.imag:.2f})"
