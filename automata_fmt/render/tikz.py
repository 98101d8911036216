"""The automaton as a LaTeX document with one TikZ picture, which pdflatex compiles as it is."""

from __future__ import annotations

from unicodedata import normalize

from automata_fmt.formats.display import captions, merged_edges
from automata_fmt.formats.layout import grid_positions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.automaton import Automaton

    Positions = dict[int, tuple[int, float]]

COLUMN_CM, ROW_CM, CM_PER_LETTER = 2.4, 2.2, 0.16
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
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc"))
_MATH = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "λ": "lambda"}
_MATH |= {"μ": "mu", "π": "pi", "σ": "sigma", "Σ": "Sigma", "Γ": "Gamma", "∅": "emptyset"}


def write_tikz(automaton: Automaton) -> list[str]:
    nodes, edges = captions(automaton), merged_edges(automaton)
    positions = grid_positions(automaton)
    widest_node = CM_PER_LETTER * max(len(line) for caption in nodes.values() for line in caption)
    widest_edge = CM_PER_LETTER * max(map(len, edges.values()), default=0)
    columns, rows = (1 + max(axis) - min(axis) for axis in zip(*positions.values()))
    across = min(COLUMN_CM + widest_node + min(widest_edge, COLUMN_CM), MAX_CM / columns)
    down = min(ROW_CM + widest_node, MAX_CM / rows)
    lines = [_OPENING]
    for state, caption in nodes.items():
        style = ["state", *["initial"] * (state in automaton.initials)]
        style += ["accepting"] * (state in automaton.finals)
        label = r"\\\small ".join(map(_tex, caption))
        column, row = positions[state]
        place = f"{column * across:.2f}, {0 - row * down:.2f}"
        lines.append(rf"  \node[{', '.join(style)}] (s{state}) at ({place}) {{{label}}};")
    for (source, target), label in edges.items():
        route = _route(source, target, positions, (target, source) in edges)
        lines.append(rf"  \path (s{source}) edge[{route}] node {{{_tex(label)}}} (s{target});")
    return [*lines, _CLOSING]


def _route(source: int, target: int, positions: Positions, has_return: bool) -> str:
    """An edge bends to miss its return edge, and any state that lies between its ends."""
    (column, row), (other_column, other_row) = positions[source], positions[target]
    if source == target:
        return "loop below" if row > 0 else "loop above"
    span = abs(row - other_row) if column == other_column else abs(column - other_column)
    return "bend left=35" if span > 1 else "bend left=15" if has_return else ""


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
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\texttt{{U+{ord(character):04X}}}"  # TeX's standard fonts have no such letter
