"""The layers of a Source that course notes add: TeX's math, and markup around rules."""

import re
from collections.abc import Iterable

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.source.source import Line, Source, bullets, emphasis, fence
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import RULE
from automata_fmt.text.tex import MACROS, plain_text, unknown_macro

_SPAN = r"""(?x)
    '"' | "[^"\n]*" | '[^'\n]' | \\[\\$]      # quoted and escaped signs open no math
    | \$\$ (?P<display>(?:[^$\\]|\\[\s\S])*) \$\$
    | \$ (?P<inline>(?:[^$\\\n]|\\.)+) \$
    | \\\( (?P<round>(?:[^\\\n]|\\[^()\n])+) \\\)
    | \\\[ (?P<square>(?:[^\\]|\\[^\[\]])+) \\\]"""
_SCRIPT = r"[^\W_]_[\w{]|[\w)}]\^[{*+\d]|\\\{"
_ENVIRONMENT = (
    r"\\(?:begin|end)\{(align|eqnarray|gather|array|tabular|center|"
    r"table)\w*\*?\}(?:\[\w*!?\])?(?:\{[^{}\n]*\})?"
)
_BARE_TEX = r"(?m)^[ \t]*(?:\w+'*[ \t&]*\\(?:to|rightarrow|longrightarrow)\b|\\delta ?\(.*=)"
_RULE = rf"\s*(?:\d+[.)] *)?{RULE}"


def math(text: str) -> str:
    """$...$ and its like. In a text that shows no sign of TeX, $ is a symbol."""
    if "$" not in text and "\\" not in text:
        return text
    if re.search(_BARE_TEX, text) or ("\\end{" in text and re.search(_ENVIRONMENT, text)):
        return _without_environments(re.sub(_SPAN, lambda span: _content(span) or span[0], text))
    if not any(_is_tex(span, text) for span in re.finditer(_SPAN, text) if span.lastgroup):
        return text
    return re.sub(
        _SPAN, lambda span: plain_text(_content(span)) if span.lastgroup else span[0], text
    )


def rule_markup(text: str) -> str:
    """Bullets, bold and code spans on the lines of rules. In EBNF a `terminal` keeps its quotes."""
    if "**" not in text and "`" not in text and bullets(text) == text:
        return text
    lines = text.split("\n")
    for place, line in enumerate(lines):
        bare = emphasis(bullets(line))
        if bare != line and re.match(_RULE, bare) and not ("`" in line and re.match(_RULE, line)):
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
    return bool(re.search(_SCRIPT, content) or (is_whole_line and has_operator))


def _without_environments(text: str) -> str:
    """In a table & separates the cells, and elsewhere it only aligns."""
    is_table = "tabular" in text or ("{array}" in text and not re.search(_BARE_TEX, text))
    text = re.sub(r"(?m)(?<!\\)%.*|\\\\(?:\[\w+\])?[ \t]*(?:\\hline)?[ \t]*$", "", text)
    text = re.sub(_ENVIRONMENT, "", text).replace("\\\\", "\n")
    return plain_text(re.sub(r"(?<!\\)&", "|" if is_table else "", text))
