"""TeX in a text: spans of math, and the environments of a LaTeX document."""

import re
from collections.abc import Collection, Iterator

from automata_fmt.readers.source.labels import frame
from automata_fmt.readers.source.spans import MATH, Span, spans
from automata_fmt.readers.source.tex import Subscripts, tex_edits
from automata_fmt.readers.source.view import Edit, View, each_line, shifted
from automata_fmt.text.tex import MACROS

_SCRIPT = r"[^\W_]_[\w{]|[\w)}]\^[{*+\d]|\\\{|\\boxed"
_SURE_SCRIPT = r"[^\W_]_[\d{]|[\w)}]\^[{*+]|\\boxed"
_OPERATOR = r"\w.*(?:[*+|=]|->|→)|^\(.*\w"
_ENVIRONMENT = r"""\\(?:begin|end)\{ (?:align|eqnarray|gather|array|tabular|center|table|itemize
    |enumerate|description|equation|displaymath|cases) \w*\*?\}
    (?:\[[^\[\]\n]{0,60}\])? (?:\{ (?:[^{}\n]|\{[^{}\n]*\})* \})?"""
_BREAK = r"\\\\ (?: [ \t]? \[ -?[\d.]+ [ ]? [a-z]{2} \] )?"  # as in \\[1ex]
_BARE_TEX = (
    r"(?m)^[ \t]*(?:\w+'*[ \t&]*\\(?:to|rightarrow|longrightarrow)\b|\\delta ?\(.*=|\\boxed\{)"
)
_LAYOUT = rf"""(?xm)
    \\& | (?P<dropped> {_BREAK} (?:[ \t]|\\hline)* $ | {_ENVIRONMENT} )
    | (?P<item> \\item\b (?:\[(?P<label>[^\[\]\n]{{0,60}})\])? )
    | (?P<line_break> {_BREAK} ) (?![{{}}]) | (?P<column> & )"""
_COMMENT = r"\\.|(%.*)"
# It ends the sentence of a displayed formula. A stop that is a whole alternative is a symbol.
_STOP = r"(?:[ \t]|\\[,; ]|\\quad){0,9}[.,](?=\s*$)"
_BEFORE_SYMBOL = r"(?:^|[|>→=\\,]|\\(?:mid|to|\w*arrow))$"
_DISPLAY = r"\\begin\{(?:align|eqnarray|gather|equation|cases)"


def has_math(text: str) -> bool:
    """In a text that shows no sign of TeX, $ is a symbol."""
    if "$" not in text and "\\" not in text:
        return False
    return is_document(text) or any(_is_tex(span, text) for span in spans(text, MATH))


def without_math(view: View, is_whole: bool) -> View:
    """With `is_whole`, what stands outside the spans is TeX too."""
    subscripts = Subscripts(view.text)
    if not is_whole:
        return view.without(lambda text: _delimiters(text, subscripts))
    has_displays = re.search(_DISPLAY, view.text) is not None and "tabular" not in view.text
    letters = view.letters
    view = view.without(_comments).without(_delimiters).without(_document_layout)
    view = view.without(lambda text: _stops(text, letters)) if has_displays else view
    return view.without(lambda text: tex_edits(text, subscripts))


def _comments(text: str) -> Iterator[Edit]:
    return ((*found.span(), "") for found in re.finditer(_COMMENT, text) if found[1])


def _delimiters(text: str, subscripts: Subscripts | None = None) -> Iterator[Edit]:
    """With the text's `subscripts`, the TeX inside the spans is made plain too."""
    for span in spans(text, MATH):
        is_display = span.form in ("display", "square")
        end = span.inner_start + _stop_in(span.content) if is_display else span.inner_end
        yield span.start, span.inner_start, ""
        if subscripts is not None:
            inner = tex_edits(text[span.inner_start : end], subscripts)
            yield from shifted(inner, span.inner_start)
        yield end, span.end, "\n" * text.count("\n", end, span.end)


def _stops(text: str, letters: Collection[str]) -> Iterator[Edit]:
    """Drops the stops if each row before the last has one, or if only the last has a full stop.

    A point that stands inside a rule too is a symbol.
    """
    kept = {*letters, *(["."] if re.search(r"\.[ \t]*[\w|\\]", text) else [])}
    rows = [(start, line) for start, line in each_line(text) if line.strip()]
    signs = [line.rstrip()[-1] if _stop_in(line) < len(line) else "" for _, line in rows]
    if all(signs[:-1]) or (signs[-1] == "." and not any(signs[:-1])):
        for (start, line), sign in zip(rows, signs):
            if sign and sign not in kept:
                yield start + _stop_in(line), start + len(line), ""


def _stop_in(formula: str) -> int:
    """Where the stop that ends it begins, or else its length."""
    stop = re.compile(_STOP).search(formula, max(0, len(formula.rstrip()) - 30))
    if stop is None or re.search(_BEFORE_SYMBOL, formula[: stop.start()][-20:]):
        return len(formula)
    return stop.start()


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
    """Whether the text is LaTeX source, to judge by its environments or its commands."""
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
