"""The automaton as a LaTeX document with one TikZ picture, which pdflatex compiles as it is."""

from __future__ import annotations

from unicodedata import normalize

from automata_fmt.automaton import Automaton
from automata_fmt.text.tex import ACCENTS
from automata_fmt.writers.display import captions, merged_edges, picture_notes
from automata_fmt.writers.layout import grid_positions
from automata_fmt.writers.options import WriteOptions

COLUMN_CM, ROW_CM, CM_PER_LETTER = 2.4, 2.2, 0.16
MAX_CONTROL_CM = 20
MAX_CM = 500  # TeX has no length over 575 cm
_OPENING = r"""\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata}
\begin{document}
\setbox0=\hbox{%
\begin{tikzpicture}[->, >=stealth, auto, initial text=, every state/.style={align=center}]"""
_CLOSING = r"""\end{tikzpicture}}
% The page takes the size of the picture.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd0+1cm\relax \pdfpageheight=\dimexpr\ht0+\dp0+1cm\relax
\hoffset=\dimexpr5mm-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}"""
_MARK = "red, very thick"
_MATH = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "λ": "lambda"}
_MATH |= {"μ": "mu", "π": "pi", "σ": "sigma", "Σ": "Sigma", "Γ": "Gamma", "∅": "emptyset"}


def write_tikz(automaton: Automaton, options: WriteOptions) -> list[str]:
    trail = options.trail
    nodes, edges = captions(automaton), merged_edges(automaton)
    positions = grid_positions(automaton)
    widest_node = CM_PER_LETTER * max(len(line) for caption in nodes.values() for line in caption)
    widest_edge = CM_PER_LETTER * max(map(len, edges.values()), default=0)
    columns, rows = (1 + max(axis) - min(axis) for axis in zip(*positions.values()))
    across = min(COLUMN_CM + widest_node + min(widest_edge, COLUMN_CM), MAX_CM / columns)
    down = min(ROW_CM + widest_node, MAX_CM / rows)
    lines = [_OPENING]
    for state, caption in nodes.items():
        style = ["state", *(["initial"] if state in automaton.initials else [])]
        style += ["accepting"] if state in automaton.finals else []
        style += [_MARK] if trail and state in trail.states else []
        label = r"\\\small ".join(map(_tex, caption))
        column, row = positions[state]
        place = f"{column * across:.2f}, {0 - row * down:.2f}"
        lines.append(rf"  \node[{', '.join(style)}] (s{state}) at ({place}) {{{label}}};")
    points = {q: complex(column * across, -row * down) for q, (column, row) in positions.items()}
    for (source, target), label in edges.items():
        text = f"node {{{_tex(label)}}}"
        mark = f"[{_MARK}]" if trail and (source, target) in trail.edges else ""
        if source == target:
            side = "below" if positions[source][1] > 0 else "above"
            lines.append(rf"  \path{mark} (s{source}) edge[loop {side}] {text} (s{target});")
        elif angle := _bend(positions[source], positions[target], (target, source) in edges):
            controls = _controls(points[source], points[target], angle)
            lines.append(
                rf"  \draw{mark} (s{source}) .. controls {controls} .. {text} (s{target});"
            )
        else:
            lines.append(rf"  \path{mark} (s{source}) edge[] {text} (s{target});")
    for note in picture_notes(automaton, "s"):
        head, _, listed = note.partition(": ")
        lines.append(f"  % {head}: {_tex(listed)}")
    return [*lines, _CLOSING]


def _bend(start: tuple[int, float], end: tuple[int, float], has_return: bool) -> int:
    """An edge bends, by so many degrees, to miss its return edge and any state between its ends."""
    span = abs(start[1] - end[1]) if start[0] == end[0] else abs(start[0] - end[0])
    return 35 if span > 1 else 15 if has_return else 0


def _controls(start: complex, end: complex, degrees: int) -> str:
    """TikZ's own `bend left` overflows TeX's arithmetic on an edge of more than about 36 cm."""
    step = (end - start) * min(0.39, MAX_CONTROL_CM / abs(end - start))
    turn = 1j ** (degrees / 90)
    points = start + step * turn, end - step / turn
    return " and ".join(f"({point.real:.2f}, {point.imag:.2f})" for point in points)


def _tex(text: str) -> str:
    return "".join(map(_tex_character, text))


def _tex_character(character: str) -> str:
    if character.isascii():
        if character.isalnum() or character in ", ":
            return character
        return "-{}" if character == "-" else rf"\texttt{{\symbol{{{ord(character)}}}}}"
    if character in _MATH:
        return rf"$\{_MATH[character]}$"
    letter, *marks = list(normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in ACCENTS:
        return rf"\{ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\texttt{{U+{ord(character):04X}}}"  # TeX's standard fonts have no such letter
