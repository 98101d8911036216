"""TeX's tokens, and the plain characters that they show. Math and TikZ's labels both come here."""

import re
from collections.abc import Iterator
from unicodedata import normalize

from automata_fmt.readers.source.view import Edit, edited
from automata_fmt.text.escapes import read_code_escape
from automata_fmt.text.tex import ACCENTS, MACROS

_TOKEN = r"""(?x)
    (?P<own> \\texttt\{ (?:\\symbol\{\d{1,3}\} | U\+[0-9A-F]{4,6}) \}
        | \\[`'^~"rvc]\{[A-Za-z]\} )
    | (?P<wrapper> \\(?:text(?:tt|bf|it|rm|sf|sc|sl|up|normal)?|math(?:tt|bf|it|rm|sf|cal|normal)
        |[mhf]box|emph|pmb|bm|boxed|boldsymbol|ensuremath|operatorname|underline
        |(?:text)?color\{\w+\}) [ ]? \{
        | \{ \\(?:tt|bf|it|rm|sf) [ ] )
    | (?P<arrow> \\xrightarrow \{ )
    | (?P<subscript> _ [ ]? \{ )
    | (?P<short_subscript> _ [^\W_] (?=[^\W_]) )
    | (?P<bare> \^\{'+\} | \^' | \{,\} | -\{\} )
    | (?P<space> \\hspace \*? \{[^{}]{0,20}\} | \\(?:left|right) \. )
    | \\? (?P<doubled> \\ (?:[{}]|Sigma|delta(?![a-z])) )  # Markdown may want a backslash doubled
    | (?P<macro> \\ (?:[A-Za-z]+|.) )
    | (?P<brace> [{}] )"""
OWN_CHARACTER = re.compile(
    r"""\\texttt\{\\symbol\{(?P<decimal>\d{1,3})\}\}
    | \\texttt\{U\+(?P<hex>(?:10|[0-9A-F])?[0-9A-F]{4})\}
    | \\(?P<accent>[`'^~"rvc])\{(?P<letter>[A-Za-z])\}""",
    re.VERBOSE,
)
_ENDS = {"wrapper": ("", ""), "arrow": ("-", "->")}
MAX_SUBSCRIPT = 60


class Subscripts:
    """Those of one text. Without its braces, A_{1}b would run on into the name A_{1b}."""

    def __init__(self, tex: str) -> None:
        found = re.findall(r"_ ?\{(\w{1,20})\}|_([^\W_])(?![^\W_])", tex) if "_" in tex else []
        self._whole = {braced or short for braced, short in found}
        self._starts = {name[:end] for name in self._whole for end in range(2, len(name) + 1)}

    def runs_on(self, name: str, after: str) -> bool:
        return name in self._whole and name + after in self._starts


def plain_text(tex: str) -> str:
    """The characters that this TeX would show."""
    return edited(tex, tex_edits(tex))


def tex_edits(tex: str, subscripts: Subscripts | None = None) -> list[Edit]:
    """A macro that we do not know stays as it is, and so do the braces of a plain group."""
    subscripts = subscripts or Subscripts(tex)
    edits: list[Edit] = []
    groups: list[tuple[re.Match[str], int]] = []  # each opening, and how many edits came before it
    for token in re.finditer(_TOKEN, tex):
        kind = token.lastgroup or ""
        if token[0] == "}" and groups:
            opening, count = groups.pop()
            edits += _closed(tex, opening, token, edits[count : count + MAX_SUBSCRIPT], subscripts)
        elif token[0] == "{" or kind in ("wrapper", "arrow", "subscript"):
            groups.append((token, len(edits)))
        elif kind == "own":
            edits.append((*token.span(), _spelled(own_character(token[0])) or token[0]))
        elif kind == "short_subscript":
            # People mean the number in q_10, though TeX lowers only the 1.
            after = tex[token.end()]
            if not (token[0][1] + after).isdigit() and subscripts.runs_on(token[0][1], after):
                edits.append((token.end(), token.end(), " "))
        elif kind in ("macro", "doubled"):
            edits.append((*token.span(), MACROS.get(token[kind][1:], token[0])))
        elif kind != "brace":
            edits.append((*token.span(), " " if kind == "space" else token[0].strip("^{}")))
    return sorted(edits)


def _spelled(character: str) -> str:
    """A bar would part the cells of a table."""
    return "\\x7c" if character == "|" else character


def _closed(
    tex: str,
    opening: re.Match[str],
    closing: re.Match[str],
    inner: list[Edit],
    subscripts: Subscripts,
) -> Iterator[Edit]:
    """q_{10} becomes q_10. A space keeps the end of a subscript, so A_{1}0 is not A_10."""
    ends = _ENDS.get(opening.lastgroup or "")
    if opening.lastgroup == "subscript" and closing.start() - opening.end() <= MAX_SUBSCRIPT:
        start = opening.end()
        own = sorted((a - start, b - start, text) for a, b, text in inner)
        name, after = (
            edited(tex[start : closing.start()], own),
            tex[closing.end() : closing.end() + 1],
        )
        if name.replace("_", "").isalnum():
            is_alike = after.isdigit() == name[-1].isdigit()
            runs_on = after.isalnum() and (is_alike or subscripts.runs_on(name, after))
            ends = "_", " " if runs_on else ""
    if ends:
        yield (*opening.span(), ends[0])
        yield (*closing.span(), ends[1])


def unknown_macro(text: str) -> str:
    """The first one that `plain_text` left, or ""."""
    macro = re.search(r"\\[A-Za-z]{2,}", text)
    return macro[0] if macro else ""


def own_character(tex: str) -> str:
    """The character that our writers spell so, or ""."""
    found = OWN_CHARACTER.fullmatch(tex)
    if found is None:
        return ""
    if found["accent"]:
        mark = next(mark for mark, macro in ACCENTS.items() if macro == found["accent"])
        return normalize("NFC", found["letter"] + mark)
    return read_code_escape(
        f"\\U{int(found['hex'], 16) if found['hex'] else int(found['decimal']):08x}"
    )
