"""The layers of a Source that course notes add: TeX's math, and markup around rules."""

import re
from collections.abc import Iterable

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.source import Line, Source, bullets, emphasis, fence
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import RULE
from automata_fmt.text.tex import MACROS, plain_text, unknown_macro

_SPAN = re.compile(
    r"""'"' | "[^"\n]*" | '[^'\n]' | \\[\\$]      # quoted and escaped signs open no math
    | \$\$ (?P<display>(?:[^$\\]|\\[\s\S])*) \$\$
    | \$ (?P<inline>(?:[^$\\\n]|\\.)+) \$
    | \\\( (?P<round>(?:[^\\\n]|\\[^()\n])+) \\\)
    | \\\[ (?P<square>(?:[^\\]|\\[^\[\]])+) \\\]""",
    re.VERBOSE,
)
_SCRIPT = re.compile(r"[^\W_]_[\w{]|[\w)}]\^[{*+\d]|\\\{")
_ENVIRONMENT = re.compile(
    r"\\(?:begin|end)\{(align|eqnarray|gather|array|tabular|center|"
    r"table)\w*\*?\}(?:\[\w*!?\])?(?:\{[^{}\n]*\})?"
)
_BARE_TEX = re.compile(
    r"^[ \t]*(?:\w+'*[ \t&]*\\(?:to|rightarrow|longrightarrow)\b|\\delta ?\(.*=)", re.M
)
_RULE = re.compile(rf"\s*(?:\d+[.)] *)?{RULE}")


def math(text: str) -> str:
    """$...$ and its like. In a text that shows no sign of TeX, $ is a symbol."""
    if "$" not in text and "\\" not in text:
        return text
    if _BARE_TEX.search(text) or ("\\end{" in text and _ENVIRONMENT.search(text)):
        return _without_environments(_SPAN.sub(lambda span: _content(span) or span[0], text))
    if not any(_is_tex(span, text) for span in _SPAN.finditer(text) if span.lastgroup):
        return text
    return _SPAN.sub(lambda span: plain_text(_content(span)) if span.lastgroup else span[0], text)


def rule_markup(text: str) -> str:
    """Bullets, bold and code spans on the lines of rules. In EBNF a `terminal` keeps its quotes."""
    if not re.search(r"(?m)\*\*|`|^[ \t]*[-*•] ", text):
        return text
    lines = text.split("\n")
    for place, line in enumerate(lines):
        bare = emphasis(bullets(line))
        if bare != line and _RULE.match(bare) and not ("`" in line and _RULE.match(line)):
            lines[place] = bare
    changed = "\n".join(lines)
    return text if changed == text else re.sub(r"(?m)^\*\*\w[^*\n]*\*\*:?[ \t]*$", "", changed)


def wrapped_lines(text: str) -> str:
    """Bold or a code span around a whole expression."""
    wrapped = r"(?m)^([ \t]*(?:\w[\w()]* = )?)(\*\*(?!\*)|`)([^`\n]+)\2[ \t]*$"
    for _ in ("outer", "inner") if "**" in text or "`" in text else ():
        text = re.sub(wrapped, r"\1\3", text)
    return text


def page_breaks(text: str) -> str:
    """The footer and the header between two pages of an RFC."""
    if "[Page " not in text:
        return text
    return re.sub(
        r"(?m)^(?:\S.*\[Page \d+\][ \t\f]*|\f?(?:RFC \d+|Internet-Draft)  .*\d{4}[ \t]*)$", "", text
    )


def refuse_macros(source: Source, lines: Iterable[Line]) -> None:
    """In math, a macro that is left over is no word of letters."""
    if source.without(fence, math) != source.without(fence):
        for number, text in lines:
            if macro := unknown_macro(text):
                problem = f"the macro {cite(macro)} is not one that we know"
                raise refusal(Code.UNSUPPORTED, problem, "type the symbol itself", number)


def _content(span: re.Match[str]) -> str:
    return span[span.lastgroup] if span.lastgroup else ""


def _is_tex(span: re.Match[str], text: str) -> bool:
    """An expression has escaped brackets too, so \\(...\\) needs more than a caret to be math."""
    content = _content(span)
    if any(name in MACROS for name in re.findall(r"\\([A-Za-z]{2,})", content)):
        return True
    before, after = text[max(0, span.start() - 1) : span.start()], text[span.end() : span.end() + 1]
    is_whole_line = before in "\n" and after in "\n"
    if span.lastgroup in ("round", "square"):
        return bool(re.search(r"[^\W_]_[\d{]|[\w)}]\^[{*+]", content))
    has_operator = re.search(r"\w.*[*+|=]|^\(.*\w", content[:200])
    return bool(_SCRIPT.search(content) or (is_whole_line and has_operator))


def _without_environments(text: str) -> str:
    """In a table & separates the cells, and elsewhere it only aligns."""
    is_table = "tabular" in text or ("{array}" in text and not _BARE_TEX.search(text))
    text = re.sub(r"(?m)(?<!\\)%.*|\\\\(?:\[\w+\])?[ \t]*(?:\\hline)?[ \t]*$", "", text)
    text = _ENVIRONMENT.sub("", text).replace("\\\\", "\n")
    return plain_text(re.sub(r"(?<!\\)&", "|" if is_table else "", text))
