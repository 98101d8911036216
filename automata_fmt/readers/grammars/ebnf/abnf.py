"""Reads ABNF, by RFC 5234 and RFC 7405."""

from __future__ import annotations

import re
from itertools import pairwise

from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.grammars.ebnf.bodies import (
    BEFORE,
    FAULT,
    NAME,
    PROSE,
    TEXT,
    Definition,
    Layer,
    Lexeme,
)
from automata_fmt.readers.grammars.lines import has_arrow_rule
from automata_fmt.readers.grammars.reader import equals_strength, read_grammar, rules_text
from automata_fmt.readers.source.source import Source
from automata_fmt.text.classes import LAST_CODE, Ranges, merged
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

# None uses another, so a file that redefines one changes no other.
CORE_RULES = {
    "ALPHA": "%x41-5A / %x61-7A",
    "BIT": "%x30-31",
    "CHAR": "%x01-7F",
    "CR": "%x0D",
    "CRLF": "%x0D.0A",
    "CTL": "%x00-1F / %x7F",
    "DIGIT": "%x30-39",
    "DQUOTE": "%x22",
    "HEXDIG": "%x30-39 / %x41-46 / %x61-66",
    "HTAB": "%x09",
    "LF": "%x0A",
    "LWSP": "*([%x0D.0A] (%x20 / %x09))",
    "OCTET": "%x00-FF",
    "SP": "%x20",
    "VCHAR": "%x21-7E",
    "WSP": "%x20 / %x09",
}
_NAME = r"[A-Za-z][\w-]*"
_HEAD = rf"(?m)^[ \t]*({_NAME})(?:[ \t]*|[ \t]*(?:;.*)?\n[ \t]+)=/?"
_LEXEME = (
    rf'(?a)(?P<name>{_NAME})|(?P<text>(?:%[sSiI])?"[^"\n]*")|(?P<prose><[^<>\n]*>)|;.*'
    r"|(?P<codes>%[xdbXDB]\w+(?:-\w+|(?:\.\w+)*))|(?P<repeat>\d{0,9}\*\d{0,9}|\d{1,9})"
    r"|(?P<sign>\S)"
)
_BASES = {"x": 16, "d": 10, "b": 2}


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the rules have signs that only ABNF has."""
    text = rules_text(source)
    if has_arrow_rule(text) or not _is_abnf(text):
        return None
    if not re.search(r'"[^"\n]+"|%[xdbXDB]|[A-Z]{3}', text):  # R = 0*1 is an expression
        return Evidence(Strength.SHAPE, "it has the signs of ABNF")
    strength = equals_strength(options) if re.search(r"[ \t]=", text) else Strength.SIGNS
    return Evidence(strength, "its rules have what only ABNF has")


def read(source: Source, options: Options) -> Grammar:
    """Reads the rules as ABNF, or raises InputError."""
    return read_grammar(source, options, _read_rules)


def _is_abnf(text: str) -> bool:
    """Whether nearly all lines hold only ABNF's signs, and one holds what only ABNF has."""
    rule_count = len(re.findall(_HEAD, text))
    # In `bare`, each string and each piece of prose is "", and each comment is a lone semicolon.
    bare = re.sub(r'"[^"\n]*"|<[^<>\n]*>|(;).*', lambda found: found[1] or '""', text)
    has_codes = re.search(r'(?i)%[xdb][0-9a-f]|%[si]"', bare)
    has_repeat = re.search(r"""(?<![\w)\]}"'*])(?:\d*\*\d*|\d+(?=[A-Z("]))[A-Za-z("%\[]""", bare)
    if not rule_count or _has_foreign_signs(bare, allows_bars=bool(has_repeat)):
        return False
    if _count_ended_lines(text) >= rule_count and not has_codes and "/" not in bare:
        return False  # each rule has a terminator, as in EBNF
    if re.search(r"(?m)\s\.[ \t]*$", bare):
        return False  # a rule ends as in Wirth's notation
    has_comment_line = re.search(r"(?m)^[ \t]*;", bare)
    return bool(has_codes or has_repeat or has_comment_line or _has_slash_or_core_rule(bare))


def _has_foreign_signs(bare: str, allows_bars: bool) -> bool:
    """Whether more than a tenth of the lines have a sign that ABNF lacks."""
    lines = [line for line in bare.split("\n") if line.strip(" \t;")]
    signs = r'[\w\s=/|*()\[\]%.";-]*' if allows_bars else r'[\w\s=/*()\[\]%.";-]*'
    return 10 * sum(not re.fullmatch(signs, line) for line in lines) > len(lines)


def _count_ended_lines(text: str) -> int:
    return sum(bool(re.search(r"[.;][ \t]*$", line)) for line in text.split("\n"))


def _has_slash_or_core_rule(bare: str) -> bool:
    """Whether a slash parts alternatives, or a rule such as DIGIT is used with no definition."""
    core = "|".join(name for name in CORE_RULES if not re.search(rf"(?m)^\s*{name}\b", bare))
    return bool(re.search(rf'=/|[\w")\]]\s*/\s*[\w"(\[]|\b(?:{core or "%"})\b', bare))


def _read_rules(text: str, options: Options) -> tuple[Grammar, list[Scope]]:
    heads = list(re.finditer(_HEAD, text))
    if unlisted := re.search(r"(?m)^[ \t]*[^\s;].*", text[: heads[0].start()] if heads else text):
        raise refusal(
            Code.UNKNOWN_LINE,
            f"{cite(unlisted[0].strip())} is no ABNF rule",
            "start a comment with ';'",
            text.count("\n", 0, unlisted.start()) + 1,
        )
    if options.notation != "abnf" and _is_iso_too(text):
        problem = "this was read as ABNF, where case does not count, but it is ISO EBNF as well"
        options.warn(
            Code.DIALECT, problem, "write | for EBNF, or drop each ';' for ABNF", 1, "--from"
        )
    spellings = {name.lower(): name for name in CORE_RULES}
    spellings.update((head[1].lower(), head[1]) for head in reversed(heads))
    grammar = Grammar()
    scope = Scope(grammar, ignores_case=True)
    layer = Layer(text, grammar, scope, options.budget)
    line, counted = 1, 0
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(text)]):
        line += text.count("\n", counted, head.start())
        counted = head.start()
        rule = Definition(spellings[head[1].lower()], line)
        rule.body = _lexemes(text, head.end(), end, spellings)
        layer.lay(rule)
    for name, body in CORE_RULES.items():
        if name in scope and not grammar.alternatives[scope[name]]:
            rule = Definition(name, len(text))
            rule.body = _lexemes(body, 0, len(body), spellings)
            Layer(body, grammar, scope, options.budget).lay(rule)
            grammar.names[scope[name]] = ""  # no message should blame it
    return grammar, [scope] if scope else []


def _is_iso_too(text: str) -> bool:
    bare = re.sub(r'"[^"\n]*"', "", text)
    are_ended = len(re.findall(r"(?m);[ \t]*$", bare)) >= len(re.findall(_HEAD, text))
    return are_ended and not re.search(r"[%*]", bare) and bool(re.search(r'"[^"\s]*[A-Za-z]', text))


def _lexemes(text: str, start: int, end: int, spellings: dict[str, str]) -> list[Lexeme]:
    found: list[Lexeme] = []
    for match in re.compile(_LEXEME).finditer(text, start, end):
        if match.lastgroup:
            found.append(Lexeme(*_meaning(match.lastgroup, match[0], spellings), match.start()))
    kinds = ["|", *(lexeme.kind for lexeme in found), "|"]
    for place, (kind, following) in enumerate(pairwise(kinds)):
        if kind in "|([" and following in "|)]":
            at = found[max(place - 1, 0)].place if found else start - 1
            return [Lexeme(FAULT, ("nothing follows this", 'write "" for the empty word'), at)]
    return found


def _meaning(group: str, typed: str, spellings: dict[str, str]) -> tuple[str, object]:
    if group == "name":
        return NAME, spellings.setdefault(typed.lower(), typed)
    if group == "text":
        keeps_case = typed[:2].lower() == "%s"
        return TEXT, [c if keeps_case else _any_case(c) for c in typed[typed.index('"') + 1 : -1]]
    if group == "prose":
        return PROSE, typed
    if group == "repeat":
        least, star, most = typed.partition("*")
        return BEFORE, (int(least or 0), int(most) if most else None if star else int(least))
    if group == "codes":
        return _codes(typed)
    if typed in "()[]/|":
        return typed.replace("/", "|"), None
    if typed == '"':
        return FAULT, ("this string is never closed", "end it with the same quote")
    return FAULT, (f"{cite(typed)} has no meaning in ABNF", "put terminals in double quotes")


def _any_case(letter: str) -> str | Ranges:
    if not (letter.isascii() and letter.isalpha()):
        return letter
    return merged((ord(case), ord(case)) for case in (letter.upper(), letter.lower()))


def _codes(typed: str) -> tuple[str, object]:
    try:
        codes = [int(part, _BASES[typed[1].lower()]) for part in re.split(r"[.-]", typed[2:])]
    except ValueError:
        codes = [LAST_CODE + 1]
    if "-" in typed and codes[0] <= min(codes[-1], LAST_CODE):
        return TEXT, [merged([(codes[0], codes[1])])]
    if "-" not in typed and max(codes) <= LAST_CODE:
        return TEXT, [merged([(code, code)]) for code in codes]
    return FAULT, (f"{cite(typed)} is no character or rising range", "write it as %x41 or %x41-5A")
