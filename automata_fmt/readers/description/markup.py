"""A description without its markup, and with one spelling for each sign.

A sign of the alphabet is no markup. Neither is a sign in double quotes, except in TeX.
"""

import re
from collections.abc import Collection, Iterator
from functools import partial
from unicodedata import normalize

from automata_fmt.readers.source.markup import around_expression, comment_lines, emphasis, fence
from automata_fmt.readers.source.source import SAMPLE, Source
from automata_fmt.readers.source.tex import tex_edits
from automata_fmt.readers.source.view import Edit, View
from automata_fmt.text.escapes import unescape_string

_STRING = r'(?<!\\)"(?:[^"\\]|\\.)+"'
_ALPHABET = rf"(?:∈|\bin\b)\s*\\?\{{((?:{_STRING}|[^{{}}\"])*?)\\?\}}"
_ENTITY = r"&#?\w{2,8};"
_HTML = rf"</?(?:em|i|b|strong|code|tt|var|span)>|{_ENTITY}"
_SIGNS = {
    "≤": "le leq leqslant",
    "≥": "ge geq geqslant",
    "≠": "ne neq not=",
    "≡": "equiv",
    "≢": r"not\equiv",
    "∉": r"notin not\in",
    "∧": "land wedge",
    "¬": "lnot neg",
    "∩": "cap",
    "|": "st",
    "Σ": "sum",
    "∖": "setminus smallsetminus",
    "ℕ": "N Nat",
    "ℤ": "Z",
    " mod ": "mod bmod",
}
_MACROS = {name: sign for sign, names in _SIGNS.items() for name in names.split()}
_TEX = r"""(?x) (?P<font> \\ (?:math|text)(?:tt|bf|it|rm|sf) (?![A-Za-z]) [ ]? (?=\w) )
    | \\ (?P<name> mathbb [ ]? (?:\{[NZ]\}|[NZ]) | not [ ]? (?:=|\\in\b|\\equiv) | [A-Za-z]+ )
    | (?P<gap> ~ | \\\\ (?=\s) | \\ (?=\n) )"""
_QUOTES_OF_TEX = r"``(?=\w+'')|(?<=\w)''"  # these are no code span
_DOLLAR = r"(?<!\\)\$"
_OTHER_DELIMITERS = r"\\\\?[][()]"
_ENGLISH = r"\b(?:contains?|starts?|begins?|ends?|has|is|are|and|or|even|odd)\b"
_RESTATEMENT = r"""(?x) \( \s* (?:i\.\s?e\.|that\ is,) (?:[^()]|\([^()]*\)){1,200} \)
    | , \s* i\.e\.,? \s* (?P<word>\w) \s* = [\w ]{1,40}? for\ some
      (?: (?!\b(?P=word)\b) [\w ,()] ){0,60} (?=\})"""
_DOUBLED_BRACES = r"\{(\s*\{)(?=[^{}]*[∈|:])(?:[^{}]|\{[^{}]*\})*(\}\s*)\}"
_LOOKALIKES = dict(zip("∣⎪│｜∶：∗⋆∊", "||||::**∈"))
_CHARACTERS = rf"""(?x) (?P<up>[ⁿᵐᵏⁱʲᵖ⁰¹²³⁴-⁹⁺]+) | (?P<down>[₀-₉ₐ]+)
    | (?P<italic>[\U0001d400-\U0001d7ffℎﬀ-ﬄ]) | (?P<alike>[{"".join(_LOOKALIKES)}])
    | \\ (?P<escaped>[|*_\#])"""
_CAPITALS = r"""(?x) (?<=[\s|:])
    (?: AND | N?OR | NOT? | BOTH | N?EITHER | EXACTLY | EVEN | ODD | The | Every | Each | All )
    (?=[\s}])"""


def plain_view(source: Source) -> View:
    """The text without fences, comments and markup, as the phrases are read from it."""
    return source.view(fence, comment_lines, _without_markup)


def _without_markup(view: View) -> View:
    letters = {*view.letters, *_listed_symbols(view.text[:SAMPLE])}
    if ("</" in view.text and "<" not in letters) or ("&" in view.text and "&" not in letters):
        view = view.without(_html)
    if view.text.strip().startswith("$") or "= $" in view.text:
        view = view.without(_calls_of_typst).without(_text_of_typst)
    view = view if "$" in letters else view.without(_spaces_in_math)
    view = view.without(partial(_removed, r"\\[sS]et(?=\{)"))  # the usual macro for braces
    view = around_expression(view.without(_breaks_inside_braces))
    view = _without_tex(_without_markdown(view, letters), letters)
    view = view.without(partial(_removed, _RESTATEMENT)).without(_group_in_set)
    view = view.without(partial(_plain_characters, letters=letters))
    return view if any(map(str.isupper, letters)) else view.without(_capitals)


def _without_markdown(view: View, letters: set[str]) -> View:
    if not letters.isdisjoint("`*"):
        return view
    view = emphasis(view.without(partial(_removed, _QUOTES_OF_TEX)))
    return view if "w" in letters else view.without(_italics)


def _without_tex(view: View, letters: set[str]) -> View:
    """What is left of it inside the braces, where a sheet goes in and out of math."""
    has_macros = _opens_as_tex(view.text) or _has_macros(view.text, letters)
    if _has_math_spans(view.text, letters):
        view = view.without(partial(_removed, _DOLLAR))
    if letters.isdisjoint("()[]\\"):
        view = view.without(partial(_removed, _OTHER_DELIMITERS))
    if has_macros:
        view = view.without(partial(_signs_of_tex, letters=letters)).without(tex_edits)
    return view


def _listed_symbols(text: str) -> Iterator[str]:
    """Those of the first alphabet in the text. A letter in italics is no other letter."""
    alphabet = re.search(_ALPHABET, text)
    for symbol in re.findall(rf"{_STRING}|[^\s,]+", alphabet[1]) if alphabet else ():
        if symbol.startswith('"'):
            yield unescape_string(symbol[1:-1])
        elif symbol.isascii():
            yield symbol


def unquoted(pattern: str, text: str) -> Iterator[re.Match[str]]:
    """The matches of the pattern that stand outside double quotes."""
    return re.finditer(pattern, blanked(text))


def blanked(text: str) -> str:
    """With as many quotes in place of each string."""
    return re.sub(_STRING, lambda string: '"' * len(string[0]), text)


def _removed(pattern: str, text: str) -> Iterator[Edit]:
    return ((*found.span(), "") for found in unquoted(pattern, text))


def _breaks_inside_braces(text: str) -> Iterator[Edit]:
    """The words that begin a line there are no label. But a comment of TeX needs its end."""
    depth = 0
    for found in unquoted(r"[{}\n]|(?<!\\)% ?[^\W\d].{0,200}\n", text):
        depth += (found[0] == "{") - (found[0] == "}")
        if found[0] == "\n" and depth > 0:
            yield *found.span(), " "


def _italics(text: str) -> Iterator[Edit]:
    """Or quotes. Only around these two, since any other stars may be those of an expression."""
    for found in unquoted(r"(?<![^\s{|])(?:[*_‘']|//)(w|not)(?:[*_’']|//)(?![^\s|}])", text):
        yield *found.span(), found[1]


def _spaces_in_math(text: str) -> Iterator[Edit]:
    """TeX shows $a b$ as ab, so that a is no article."""
    for found in unquoted(r"(?:(?<=\s)\$|\\math(?:bf|tt|rm|it)\{)((?:\w ){1,40}\w)[$}]", text):
        yield *found.span(1), found[1].replace(" ", "")


def _html(text: str) -> Iterator[Edit]:
    from html import unescape

    for found in unquoted(_HTML if "</" in text else _ENTITY, text):
        plain = "" if found[0].startswith("<") else unescape(found[0])
        yield *found.span(), " " if plain.isspace() else plain


def _opens_as_tex(text: str) -> bool:
    return "\\{" in text.partition("{")[0] + "{"


def _has_macros(text: str, letters: Collection[str]) -> bool:
    """TeX may stand outside math. But \\t, \\n and \\r may also be symbols of an expression."""
    names = {found[1] for found in unquoted(r"\\([A-Za-z]{2,})", text)}
    is_known = any(name in _MACROS or tex_edits(f"\\{name}{{}}") for name in names)
    return is_known and not any(sign in letters for sign in "\t\n\r\\")


def _has_math_spans(text: str, letters: Collection[str]) -> bool:
    """A $ between blocks, as in { a^n $ b^m $ | ... }, is a symbol."""
    if _opens_as_tex(text) or "\\text" in text:
        return True
    dollars = [found.start() for found in unquoted(_DOLLAR, text)]
    if "$" in letters or not dollars or len(dollars) % 2:
        return False
    blocks = re.search(r"\{\s*(?!\s|\$[^\s^])(?:[^|:{}]|\{[^{}]*\})*", text)
    return blocks is None or not blocks.start() < dollars[0] < dollars[-1] < blocks.end()


def _calls_of_typst(text: str) -> Iterator[Edit]:
    for call in unquoted(r'\b(?:mid|mono|bold|italic|upright)\((\||"+|\w+)\)', text):
        yield from ((call.start(), call.start(1), ""), (call.end(1), call.end(), ""))


def _text_of_typst(text: str) -> Iterator[Edit]:
    """In its formulas, English stands in double quotes."""
    strings = list(re.finditer(_STRING, text))
    if "\\" not in text and any(re.search(_ENGLISH, string[0]) for string in strings):
        for string in strings:
            yield string.start(), string.start() + 1, " "
            yield string.end() - 1, string.end(), " "


def _group_in_set(text: str) -> Iterator[Edit]:
    """TeX does not show the inner braces of \\{{ w | ... }\\}."""
    if doubled := re.compile(_DOUBLED_BRACES).match(text, max(0, text.find("{"))):
        yield from ((*doubled.span(1), ""), (*doubled.span(2), ""))


def _signs_of_tex(text: str, letters: Collection[str]) -> Iterator[Edit]:
    for found in unquoted(_TEX, text):
        name = re.sub(r"^mathbb|[{} ]", "", found["name"] or "")
        if (name in _MACROS or not name) and found[0] not in letters:
            yield *found.span(), "" if found["font"] else _MACROS.get(name, " ")


def _plain_characters(text: str, letters: Collection[str]) -> Iterator[Edit]:
    for found in unquoted(_CHARACTERS, text):
        kind = found.lastgroup or ""
        plain = normalize("NFKC", found[kind])
        forms = {"up": f"^{{{plain}}}", "down": f"_{plain}", "alike": _LOOKALIKES.get(found[0], "")}
        if found[kind] not in letters and found[0][0] not in letters:
            yield *found.span(), forms.get(kind, plain)


def _capitals(text: str) -> Iterator[Edit]:
    """Those that stress a word, or begin a sentence."""
    return ((*found.span(), found[0].lower()) for found in unquoted(_CAPITALS, text))
