"""Cuts the right sides of EBNF and Wirth notation into lexemes, in the dialect of the file."""

from __future__ import annotations

import re
from collections.abc import Collection

from automata_fmt.errors import InputError
from automata_fmt.readers.grammars.ebnf.bodies import (
    AFTER,
    AUTOMATON,
    BEFORE,
    FAULT,
    NAME,
    PROSE,
    TEXT,
    Lexeme,
)
from automata_fmt.readers.grammars.lines import bare_name
from automata_fmt.readers.grammars.token_expressions import token_automaton
from automata_fmt.readers.source.cursor import Cursor
from automata_fmt.text.classes import LAST_CODE, Ranges, inverted, merged
from automata_fmt.text.escapes import cite, unescape_string
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import (
    BARS,
    EPSILON_ALTERNATIVES,
    EPSILON_SIGNS,
    QUOTE_PAIRS,
    WIRTH_NAME,
)

END, RANGE, BARE = "end", "range", "bare"  # kinds that no finished right side holds
_CODE = r"#x[0-9a-fA-F]{1,6}"
_LONE = r"""(?:\"\"\"|"\\"|'\\')(?=[\s,;.|)\]}]|$)"""
# Word processors curl quotes by position, so either curl may open or close a string.
_CURLY = r"[“”„][^“”\n]*[“”]|[‘’][^‘’\n]*[‘’]"
_STRING = rf"""{_LONE}|@?"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|{_CURLY}"""
_RAW_STRING = rf"""@?"[^"\n]*"|'[^'\n]*'|{_CURLY}"""
_PATTERN = r"""(?:"(?:[^"\\\n]|\\.)+"|'(?:[^'\\\n]|\\.)+')"""  # Instaparse's #'[a-z]+'
_QUOTED_RANGE = re.compile(r"""(["'])(.)\1(?: ?- ?(["'])(.)\3)?""")
_QUOTED_CLASS = re.compile(r"""\[(\^?)((?: ?["'].["'](?: ?- ?["'].["'])?,?){1,100}) ?\]""")
_OTHERS = (
    rf"(?P<pattern>#{_PATTERN})|(?P<raw>`[^`\n]*`)|(?P<code>{_CODE})|(?P<name>{WIRTH_NAME})"
    r"|(?P<angled><[^<>\n]*\w[^<>\n]*>|⟨[^⟨⟩\n]+⟩)|(?P<range>\.\.\.?|…)"
    r"|(?P<count>\{\d{1,9}(?:,\d{0,9})?\})|(?P<times>\d{1,9} *\*)"
    r"|(?P<special>(?<=[\s=|,(\[{])\? ?\w[^?\n|]*\?)|(?P<regex>/(?:[^/\\\s]|\\.)+/)|(?P<sign>.)"
)
_REPEATS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_SURE_CLASS = rf"\[(?:\^|{_CODE}|[^\s\[\]\"']*?(?:\b\w-\w\b|a-z|A-Z|0-9))"


class Dialect:
    """What the whole file tells about its signs.

    In the W3C's notation a backslash is itself. Square brackets may hold a class only where some
    class is certain, or where postfix operators do the work of braces.
    """

    def __init__(self, text: str, names: Collection[str], has_equals: bool, options: Options):
        self._text = text
        self._names = names
        self._options = options
        unquoted = re.sub(rf"@\[[^\]\n]*\]?|{_STRING}|[(/]\*.*?(?:\*[)/]|\n)", '""', text)
        self._has_codes = bool(re.search(_CODE, unquoted))
        self.is_raw = self._has_codes or (not has_equals and "'\\' " in text)
        self._has_classes = bool(
            re.search(_SURE_CLASS, unquoted)
            or (
                re.search(r"(?m)^[ \t]*[a-z]\w*\s*::=", text)
                and re.search(r"\[[a-z\d]{2,}\]", unquoted)
            )
            or (re.search(r'[\w")\]][*+?]', unquoted) and not re.search(r"\{\D", unquoted))
        )
        string = _RAW_STRING if self.is_raw else _STRING
        self._match = re.compile(rf"(?m)(?P<string>{string})|{_OTHERS}").match
        self._first_operand = re.compile(
            rf"(?m)\[[\s(\[{{]{{0,100}}(?:(?:{string})(?=[\s\]|,)}}.…*+?])|({WIRTH_NAME}|"
            r"<[^<>\n]+>))"
        ).match
        self.has_terminals = False  # in quotes, or as a class

    def lexeme_at(self, place: int) -> tuple[Lexeme | None, int]:
        """None for a comma. The second result is where the next lexeme may begin."""
        text = self._text
        if (quoted := _QUOTED_CLASS.match(text, place)) and (ranges := _quoted_class(quoted)):
            self.has_terminals = True
            return Lexeme(TEXT, [ranges], place), quoted.end()
        if text.startswith("@[", place) or (text[place] == "[" and self._opens_class(place)):
            return self._class(place)
        match = self._match(text, place)
        assert match and match.lastgroup
        if match[0] == ",":
            return None, match.end()
        try:
            return Lexeme(*self._meaning(match.lastgroup, match[0]), place), match.end()
        except InputError as error:
            return Lexeme(FAULT, _fault(error), place), match.end()

    def _meaning(self, group: str, typed: str) -> tuple[str, object]:
        """The kind and the value of a lexeme. `group` names the pattern that `typed` matched."""
        if group in ("string", "raw", "code", "regex", "pattern"):
            self.has_terminals = True
            return self._terminal(group, typed)
        if group == "count":
            return AFTER, _bounds(typed)
        if group == "times":
            times = int(typed[:-1])
            return BEFORE, (times, times)
        if group == "range":
            return RANGE, typed
        if group == "special":
            return PROSE, typed
        return self._name_or_sign(group, typed)

    def _terminal(self, group: str, typed: str) -> tuple[str, object]:
        if group == "string":
            body = typed.removeprefix("@")[1:-1]
            body = body if self.is_raw else unescape_string(body)
            is_one_symbol = typed[0] == "@" and body
            return TEXT, [body] if is_one_symbol else list(body)
        if group == "raw":
            return TEXT, list(typed[1:-1])
        if group == "code":
            code = int(typed[2:], 16)
            return TEXT, [merged([(code, code)])]
        return AUTOMATON, token_automaton(typed.removeprefix("#")[1:-1], 0, self._options)

    def _name_or_sign(self, group: str, typed: str) -> tuple[str, object]:
        name = bare_name(typed) if group == "angled" else typed
        if name in self._names:
            return NAME, bare_name(typed)
        if typed in (*EPSILON_SIGNS, *EPSILON_ALTERNATIVES, self._options.epsilon):
            return TEXT, []
        if group == "angled":
            return (PROSE, typed) if " " in typed else (NAME, name)
        return (BARE, typed) if group == "name" or typed.isdigit() else _sign(typed)

    def _opens_class(self, place: int) -> bool:
        inside = self._text[place + 1 : place + 1000].partition("\n")[0]
        inside, closer, _ = inside.partition("]")
        if not (self._has_classes and closer and inside):
            return False
        if inside[0] == "^" or (self._has_codes and (" " not in inside or "#x" in inside[:3])):
            return True
        first = self._first_operand(self._text, place)
        if first and (not first[1] or bare_name(first[1]) in self._names):
            return False
        return not (inside[0] == inside[-1] == " " and inside.strip())

    def _class(self, place: int) -> tuple[Lexeme, int]:
        self.has_terminals = True
        start = self._text.index("[", place)
        if self.is_raw and start == place:
            end = self._text.index("]", start)
            ranges = _w3c_class(self._text[start + 1 : end])
            problem = "a range of this class runs backwards", "put its lower end first"
            found = Lexeme(TEXT, [ranges], place) if ranges else Lexeme(FAULT, problem, place)
            return found, end + 1
        end = self._text.find("\n", start)
        cursor = Cursor(self._text[start : end if end >= 0 else None])
        try:
            return Lexeme(TEXT, [cursor.brackets()], place), start + cursor.place
        except InputError as error:
            return Lexeme(FAULT, _fault(error), place), start + len(cursor.text)


def _bounds(count: str) -> tuple[int, int | None]:
    """The least and the most repeats of {2}, {2,5} or {2,}. None stands for no bound."""
    least, comma, most = count[1:-1].partition(",")
    if not comma:
        return int(least), int(least)
    return int(least), int(most) if most else None


def _fault(error: InputError) -> tuple[str, str]:
    return error.diagnostic.problem, error.diagnostic.fix


def _sign(sign: str) -> tuple[str, object]:
    if sign in _REPEATS:
        return AFTER, _REPEATS[sign]
    if sign in (*BARS, "/"):  # ISO allows both
        return "|", None
    if sign in "()[]{}-.;":
        return END if sign in ".;" else sign, None
    if sign in QUOTE_PAIRS:
        return FAULT, ("this string is never closed", "end it with the same quote")
    return FAULT, (f"{cite(sign)} has no meaning in EBNF", "put terminals in double quotes")


def _quoted_class(found: re.Match[str]) -> Ranges:
    """['0'-'9' '_'], as in OCaml. With no range in it, it is an option, and this gives nothing."""
    ends = [(ord(low), ord(high or low)) for _, low, _, high in _QUOTED_RANGE.findall(found[2])]
    if not any(low < high for low, high in ends) or any(low > high for low, high in ends):
        return ()
    return inverted(merged(ends)) if found[1] else merged(ends)


def _w3c_class(inside: str) -> Ranges:
    if re.fullmatch(rf"\^?(?: ?{_CODE}(?: ?- ?{_CODE})? ?){{1,100}}", inside):
        inside = inside.replace(" ", "")
    pairs = []
    for ends in re.findall(rf"({_CODE}|.)(?:-({_CODE}|.))?", inside.removeprefix("^")):
        low, high = (
            int(e[2:], 16) if len(e) > 1 else ord(e) for e in (ends[0], ends[1] or ends[0])
        )
        if low > min(high, LAST_CODE):
            return ()
        pairs.append((low, high))
    return inverted(merged(pairs)) if inside[0] == "^" else merged(pairs)


def with_ranges(body: list[Lexeme]) -> list[Lexeme]:
    """Joins "a".."z", and "a" | … | "z" and "a"-"z" as well."""
    joined: list[Lexeme] = []
    for lexeme in body:
        joined.append(lexeme)
        kinds = [each.kind for each in joined[-5:]]
        length = 3 if kinds[-3:] in ([TEXT, RANGE, TEXT], [TEXT, "-", TEXT]) else 5
        if length == 3 or kinds == [TEXT, "|", RANGE, "|", TEXT]:
            low, high = _only_code(joined[-length]), _only_code(lexeme)
            if (
                low is not None
                and high is not None
                and (low < high or (low == high and kinds[-2] != "-"))
            ):
                joined[-length:] = [Lexeme(TEXT, [merged([(low, high)])], lexeme.place)]
    problem = "this range is not of two rising letters", 'write it as "a".."z"'
    return [Lexeme(FAULT, problem, each.place) if each.kind == RANGE else each for each in joined]


def _only_code(text: Lexeme) -> int | None:
    if len(text.value) != 1 or len(part := text.value[0]) != 1:
        return None
    return ord(part) if isinstance(part, str) else part[0][0] if part[0][0] == part[0][1] else None
