"""TeX in a text: spans of math, and the environments of a LaTeX document."""

import re
from collections.abc import Iterator

from automata_fmt.readers.source.labels import frame
from automata_fmt.readers.source.spans import MATH, Span, spans
from automata_fmt.readers.source.tex import tex_edits
from automata_fmt.readers.source.view import Edit, View, shifted
from automata_fmt.text.tex import MACROS

_SCRIPT = r"[^\W_]_[\w{]|[\w)}]\^[{*+\d]|\\\{|\\boxed"
_SURE_SCRIPT = r"[^\W_]_[\d{]|[\w)}]\^[{*+]|\\boxed"
_OPERATOR = r"\w.*(?:[*+|=]|->|→)|^\(.*\w"
_ENVIRONMENT = r"""\\(?:begin|end)\{ (?:align|eqnarray|gather|array|tabular|center|table|itemize
    |enumerate|description|equation|displaymath) \w*\*?\}
    (?:\[[^\[\]\n]{0,60}\])? (?:\{[^{}\n]*\})?"""
_BARE_TEX = (
    r"(?m)^[ \t]*(?:\w+'*[ \t&]*\\(?:to|rightarrow|longrightarrow)\b|\\delta ?\(.*=|\\boxed\{)"
)
_LAYOUT = rf"""(?xm)
    \\[%&] | (?P<dropped> %.* | \\\\(?:\[\w+\])?[ \t]*(?:\\hline)?[ \t]*$ | {_ENVIRONMENT} )
    | (?P<item> \\item\b (?:\[(?P<label>[^\[\]\n]{{0,60}})\])? )
    | (?P<line_break> \\\\ ) (?![{{}}]) | (?P<column> & )"""
_STOP = (
    r"(?<=[^\s|>→=\\])(?:\\[,; ]|\\quad)?[.,](?=\s*$)"  # ends the sentence of a displayed formula
)


def has_math(text: str) -> bool:
    """In a text that shows no sign of TeX, $ is a symbol."""
    if "$" not in text and "\\" not in text:
        return False
    return is_document(text) or any(_is_tex(span, text) for span in spans(text, MATH))


def without_math(view: View, is_whole: bool) -> View:
    """With `is_whole`, what stands outside the spans is TeX too."""
    inside = view.without(lambda text: _delimiters(text, is_whole))
    return inside.without(_document_layout).without(tex_edits) if is_whole else inside


def _delimiters(text: str, is_whole: bool) -> Iterator[Edit]:
    for span in spans(text, MATH):
        stop = re.search(_STOP, span.content[-20:]) if span.form in ("display", "square") else None
        end = span.inner_end - len(span.content[-20:]) + stop.start() if stop else span.inner_end
        yield span.start, span.inner_start, ""
        if not is_whole:
            yield from shifted(tex_edits(text[span.inner_start : end]), span.inner_start)
        yield end, span.end, "\n" * text.count("\n", end, span.end)


def _document_layout(text: str) -> Iterator[Edit]:
    """In a table & separates the cells, and elsewhere it only aligns."""
    is_table = "tabular" in text or ("{array}" in text and not re.search(_BARE_TEX, text))
    shown = {"dropped": "", "line_break": "\n", "column": "|" if is_table else ""}
    for found in re.finditer(_LAYOUT, text):
        if found["item"]:
            yield found.start(), found.start("label") if found["label"] else found.end(), ""
            if found["label"]:
                yield found.end("label"), found.end(), " "
        elif found.lastgroup:
            yield *found.span(), shown[found.lastgroup]


def is_document(text: str) -> bool:
    if "\\" not in text:
        return False
    has_environment = "\\end{" in text and re.search("(?x)" + _ENVIRONMENT, text)
    return bool(has_environment or re.search(_BARE_TEX, text))


def _is_tex(span: Span, text: str) -> bool:
    """An expression has escaped brackets too, so \\(...\\) needs more than a caret to be math."""
    content = span.content
    if any(name in MACROS for name in re.findall(r"\\([A-Za-z]{2,})", content)):
        return True
    if re.search(_SURE_SCRIPT if span.form in ("round", "square") else _SCRIPT, content):
        return True
    around = frame(text, span, span)
    if around is None or span.form in ("round", "square"):
        return False
    has_label = bool(text[around[0] : span.start].strip()) and content == content.strip()
    return has_label or bool(re.search(_OPERATOR, content[:200]))
