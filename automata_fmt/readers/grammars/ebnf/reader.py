"""Reads EBNF, Wirth notation among it, and tells it from BNF by the whole file."""

from __future__ import annotations

import re
from contextlib import suppress

from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.grammars.bnf.textbook_tuple import TUPLE_START
from automata_fmt.readers.grammars.bnf.weak_arrows import with_plain_arrows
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
from automata_fmt.readers.grammars.ebnf.lexemes import BARE, END, Dialect, with_ranges
from automata_fmt.readers.grammars.lines import (
    NumberedLine,
    bare_name,
    comment_title,
    has_arrow_rule,
    is_comment,
    read_tokens,
)
from automata_fmt.readers.grammars.reader import equals_strength, read_grammar, rules_text
from automata_fmt.readers.source.source import SAMPLE, Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import RULE_ARROW, WIRTH_EQUALS, WIRTH_NAME

_LEFT = rf"(?:\[\w+\][ \t]*|\d+\.[ \t]+)?(<[^<>\n]+>|⟨[^⟨⟩\n]+⟩|{WIRTH_NAME})"
_SECTION = r"@(?:terminals|pass)\b.*|<\?\w+\?>"
_COMMENT = r"\(\*.*?\*\)|/\*.*?\*/|(?:#(?!x[0-9a-fA-F]|[\x22'])|//|;;)[^\n]*"
# The W3C's notes on a rule: [ wfc: ... ]
_NOTE = r"\[ ?(?i:wfc|vc): [^\]]*\]"


_EQUALS_RULE = re.compile(rf"(?:^|\*\))[ \t]*{WIRTH_NAME}(?:{WIRTH_EQUALS})", re.M)
_OPERATOR = re.compile(
    r"""[>)\w"'][*+?] | ["'][ ]?[()\[\]{}…;.*+?-] | [(\[{][ ]?["'`<]  # repeats and brackets
    | \[\S{1,200}\] | \#[x"'] | /\* | [.;]$ | ^[ \t]+::=                  # classes and layout""",
    re.VERBOSE | re.MULTILINE,
)
_TERMINAL_OR_END = re.compile(r""""[^"\n]+"|'[^'\n]+'|\s[.;]$|[A-Z]{4}""", re.M)


def recognise(source: Source, options: Options) -> Evidence | None:
    """Recognising takes a whole parse, so the start of a long file has the first try."""
    text = rules_text(source)
    if len(text) > 2 * SAMPLE:
        with suppress(InputError):  # the cut may fall inside a comment
            found = _evidence(text[:SAMPLE].rpartition("\n")[0], options)
            if found and found.strength is Strength.SYNTAX:
                return found
    return _evidence(text, options)


def _evidence(text: str, options: Options) -> Evidence | None:
    text = _with_joined_names(text)
    if has_arrow_rule(text):
        rules = "\n".join(line for line in text.split("\n") if len(line) > 4 and line[:2] != "# ")
        if _OPERATOR.search(rules) and EbnfFile(text, options).is_meant():
            return Evidence(Strength.SYNTAX, "its rules have operators")
        return None
    if not _has_equals_rule(text):
        return None
    file = EbnfFile(text, options)
    if not file.is_meant():
        if with_plain_arrows(text):
            return None
    elif file.has_ends and re.search(r"[ \t]=", text):
        return Evidence(Strength.SYNTAX, "its rules have '=' and an end")
    if not _TERMINAL_OR_END.search(text):
        return Evidence(Strength.SHAPE, "its rules have '='")
    strength = equals_strength(options) if re.search(r"[ \t]=", text) else Strength.SIGNS
    return Evidence(strength, "its rules have '=', and its terminals quotes")


def read(source: Source, options: Options) -> Grammar:
    """Reads the rules as EBNF, or raises InputError."""
    return read_grammar(
        source, options, lambda text, held: EbnfFile(_with_joined_names(text), held).read()
    )


def _with_joined_names(text: str) -> str:
    """ISO allows spaces in a name, since commas separate the names. Here they become _."""
    if not re.search(r"(?m);[ \t]*$", text):
        return text
    names = set(re.findall(r"(?m)^[ \t]*([^\W\d]\w*(?: \w+){1,9})[ \t]*=", text))

    def joined(found: re.Match[str]) -> str:
        return found[0].replace(" ", "_") if found[0] in names else found[0]

    return re.sub(r""""[^"\n]*"|'[^'\n]*'|[^\W\d]\w*(?: \w+)*""", joined, text) if names else text


def _has_equals_rule(text: str) -> bool:
    """The parts of a textbook's tuple have "=" too."""
    if not _EQUALS_RULE.search(text):
        return False
    bare = re.sub(r""""[^"\n]*"|'[^'\n]*'|\(\*.*|/\*.*""", "", text)
    return not (re.search(RULE_ARROW, bare) and re.search(rf"=\s*{TUPLE_START}|[PR] *= *\{{", text))


class EbnfFile:
    """Its rules all have "=", or all an arrow. Tokens may stand between them."""

    def __init__(self, text: str, options: Options) -> None:
        has_equals = not has_arrow_rule(text)
        self._text = text
        self._has_equals = has_equals
        self._options = options
        self._last_closers = {"(*": text.rfind("*)"), "/*": text.rfind("*/")}
        definer = rf"(?={WIRTH_EQUALS})\s*=" if has_equals else rf"\s*(?:{RULE_ARROW})"
        self._head_pattern = _LEFT + definer
        heads = re.findall(rf"(?m)(?:^|\*\)|[.;] )[ \t]*{self._head_pattern}", text)
        self._has_angled_heads = all(head[0] in "<⟨" for head in heads)
        self._names = set(map(bare_name, heads))
        self._dialect = Dialect(text, self._names, has_equals, options)
        self._split(needs_ends=True)
        self.has_ends = 2 * sum(rule.is_ended for rule in self._rules) >= len(self._rules)
        if not self.has_ends:
            self._split(needs_ends=False)
        self._lexemes = [lexeme for rule in self._rules for lexeme in rule.body]

    def is_meant(self) -> bool:
        """Whether the file has operators, and quotes its terminals, as plain BNF does not."""
        if self._has_equals and self.has_ends:
            return True
        if not self._has_equals and not self.has_ends and not self._has_comments:
            if all(self._is_plain(lexeme) for lexeme in self._lexemes):
                return False
        if re.search(r"(?:>[*+]<|[\w>\"'] [*+] [\w<\"'])", self._operators_and_names()):
            return False  # the sign stands between two operands
        if any(map(self._is_letter, self._lexemes)) or not self._dialect.has_terminals:
            is_repeated = re.search(r"[>)][*+?]", self._operators_and_names())
            if not (self._has_angled_heads and is_repeated) or self._has_equals:
                return False
        self._lay()
        return self._mistakes * 5 <= len(self._rules)

    def read(self) -> tuple[Grammar, list[Scope]]:
        """Warns of each doubt about the dialect, and gives the grammar with its scope of names."""
        warn = self._options.warn
        if self._has_angled_heads and (bare := next(filter(self._is_letter, self._lexemes), None)):
            warn(
                Code.OPERATOR,
                "*, +, ? and brackets were read as the operators of EBNF",
                "confirm by quoting "
                f'terminals such as {cite(bare.value)}, or quote each sign that is a terminal, "+"',
                self._text.count("\n", 0, bare.place) + 1,
            )
        if self._dialect.is_raw and (found := re.search(r"\\[nrt](?![a-z])", self._text)):
            warn(
                Code.DIALECT,
                f"{found[0]} was read as two characters, as the W3C does",
                "write a line feed as #xA, a return as #xD, a tab as #x9 and a backslash as #x5C",
                self._text.count("\n", 0, found.start()) + 1,
            )
        if self._has_equals and not self.has_ends and self._could_be_abnf():
            warn(
                Code.DIALECT,
                "this was read as EBNF, where case counts",
                "end each rule with '.'",
                self._rules[0].line,
                "--from abnf for ABNF",
            )
        grammar, scope = self._lay()
        read_tokens(grammar, self._token_lines, self._options)
        return grammar, [scope] if scope else []

    def _could_be_abnf(self) -> bool:
        has_letter = re.search(r'"[^"\s]*[A-Za-z][^"\s]*"', self._text)
        return bool(has_letter) and not re.search(r"[|{'+?*#]", self._operators_and_names())

    def _is_plain(self, lexeme: Lexeme) -> bool:
        if lexeme.kind == TEXT:
            return self._text[lexeme.place] not in "[#`"
        return lexeme.kind in (NAME, BARE, PROSE, FAULT, "|")

    def _is_letter(self, lexeme: Lexeme) -> bool:
        """Whether a word that no rule defines looks like terminals, and not like a name."""
        word = lexeme.value
        if lexeme.kind != BARE:
            return False
        if self._has_angled_heads:
            return not (len(word) > 1 and word.isupper())
        is_tight = word[-1].isupper() and word[-1] in self._names and not word.isupper()
        return is_tight or (len(word) == 1 and not word.isupper())

    def _operators_and_names(self) -> str:
        return re.sub(
            r"""(?s)[(/]\*.*?(?:\*[)/]|\Z)|"[^"\n]*"|'[^'\n]*'|\[[^\s\[\]]+\]""", '""', self._text
        )

    def _lay(self) -> tuple[Grammar, Scope]:
        grammar = Grammar()
        scope = Scope(grammar)
        layer = Layer(self._text, grammar, scope, self._options.budget)
        for rule in self._rules:
            finished = Definition(rule.name, rule.line, rule.title)
            finished.body = with_ranges(list(map(self._settled, rule.body)))
            layer.lay(finished)
            if self.has_ends and not rule.is_ended:
                grammar.faults.setdefault(scope[rule.name], _unended(rule))
        self._mistakes = layer.mistakes
        return grammar, scope

    def _settled(self, lexeme: Lexeme) -> Lexeme:
        if lexeme.kind == BEFORE and not self.has_ends:
            fault = "a count before its operand is ABNF", "write x{3}", "--from abnf"
            return Lexeme(FAULT, fault, lexeme.place)
        if lexeme.kind != BARE:
            return lexeme
        if self._has_angled_heads and self._is_letter(lexeme):
            return Lexeme(TEXT, list(lexeme.value), lexeme.place)
        if lexeme.value.isdigit():
            return Lexeme(
                FAULT, ("this digit is bare", "put terminals in double quotes"), lexeme.place
            )
        return Lexeme(NAME, lexeme.value, lexeme.place)

    def _split(self, needs_ends: bool) -> None:
        """Sorts the lines into rules and tokens."""
        text = self._text
        lines = list(enumerate(text.split("\n"), 1))
        match_head = re.compile(rf"(?m)[ \t]*{self._head_pattern}").match
        self._rules: list[Definition] = []
        self._token_lines: list[NumberedLine] = []
        self._has_comments = False
        self._open: Definition | None = None
        self._title = ""
        place = end = -1  # how far the text is read, and where the line ends
        for index, (number, raw) in enumerate(lines):
            start, end = end + 1, end + 1 + len(raw)
            content = raw.strip()
            if place > start:  # inside a comment or a head of several lines
                place = self._read_lexemes(place, end, number)
            elif not content or re.fullmatch(_SECTION, content):
                self._title = ""
            elif is_comment(lines, index, self._head_pattern) and not re.match(r"#x\w", content):
                self._title = comment_title(content)
            elif head := match_head(text, start):
                self._begin(head[1], number)
                place = self._read_lexemes(head.end(), end, number)
            elif _opens_comment(lines, index) or self._continues(raw, needs_ends):
                place = self._read_lexemes(start, end, number)
            else:
                self._token_lines.append((number, content))
                self._open, self._title = None, ""

    def _continues(self, raw: str, needs_ends: bool) -> bool:
        if self._open is None:
            return False
        is_waiting = not self._open.body or self._open.body[-1].kind in "|([{"
        return needs_ends or is_waiting or len(raw.split()) > 1 or raw[0] in " \t"

    def _begin(self, left: str, line: int) -> None:
        self._open = Definition(bare_name(left), line, self._title)
        self._rules.append(self._open)
        self._title = ""

    def _read_lexemes(self, place: int, end: int, line: int) -> int:
        text = self._text
        match_comment = re.compile(rf"(?s){_COMMENT}|{_NOTE}").match
        while place < end:
            rule = self._open
            if text[place].isspace():
                place += 1
            elif (
                text[place] in "(/#;["
                and place <= self._last_closers.get(text[place : place + 2], place)
                and (comment := match_comment(text, place))
                and not (rule and text[place] == ";")
            ):
                self._take_comment(comment[0], place)
                place = comment.end()
            elif text.startswith(("(*", "/*"), place) and self._has_equals:
                raise refusal(
                    Code.SYNTAX, "this comment is never closed", "end it with '*)' or '*/'", line
                )
            elif rule:
                place = self._take_lexeme(rule, place)
            elif head := re.compile(rf"{_LEFT}\s*(?:{RULE_ARROW}|=)").match(text, place):
                self._begin(head[1], line)
                self._names.add(bare_name(head[1]))
                place = head.end()
            elif self._rules:
                problem = "this follows the end of a rule", "quote a '.' or ';' that is a terminal"
                self._rules[-1].body.append(Lexeme(FAULT, problem, place))
                place = end
            else:
                self._token_lines.append((line, text[place:end].strip()))
                place = end
        return place

    def _take_comment(self, comment: str, place: int) -> None:
        self._title = comment_title(comment[2:-2]) if comment[0] == "(" else ""
        self._has_comments |= comment.startswith(("(* ", "/* ", "/*\n"))
        is_whole_body = self._open and not self._open.body and comment.startswith("/*")
        if self._open and is_whole_body and not re.search(r"(?i)empty|nothing|epsilon|ε", comment):
            if re.compile(r"[ \t]*(?:[.;]|\n(?![ \t])|\Z)").match(self._text, place + len(comment)):
                self._open.body.append(Lexeme(PROSE, comment, place))

    def _take_lexeme(self, rule: Definition, place: int) -> int:
        lexeme, after = self._dialect.lexeme_at(place)
        is_over = lexeme is None or lexeme.kind in (END, "|", ")", "]", "}")
        if is_over and [each.kind for each in rule.body[-2:]] == ["}", "-"]:
            rule.body.append(Lexeme(TEXT, [], place))  # ISO's { x }- is x at least once
        if lexeme and lexeme.kind == END:
            rule.is_ended, self._open, self._title = True, None, ""
        elif lexeme:
            rule.body.append(lexeme)
        return after


def _opens_comment(lines: list[NumberedLine], index: int) -> bool:
    """Alone on its line, /* is a token, unless prose follows it."""
    content = lines[index][1].strip()
    if content == "/*":
        return any(len(text.split()) > 2 for _, text in lines[index + 1 : index + 2])
    return content.startswith(("(*", "/*", ";; "))


def _unended(rule: Definition) -> InputError:
    return refusal(
        Code.SYNTAX,
        f"the rule for {cite(rule.name)} has no final '.' or ';', as others do",
        "add one",
        rule.line,
    )
