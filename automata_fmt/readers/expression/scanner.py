"""Cuts an expression into letters and operators. Errors point at their column."""

from __future__ import annotations

import re
from collections.abc import Sequence

from automata_fmt.errors import Code
from automata_fmt.readers.source.cursor import Cursor
from automata_fmt.text.classes import (
    EVERYTHING,
    Ranges,
    holds,
    inverted,
    is_long,
    ranges_of,
    symbols_for,
)
from automata_fmt.text.escapes import cite, cite_some, unescape_string
from automata_fmt.text.options import Options
from automata_fmt.text.signs import (
    ANY,
    CLASS,
    COUNT,
    DOT,
    EMPTY_SET,
    EMPTY_WORD,
    ENDS_OPERAND,
    JFLAP_SIGNS,
    LETTER,
    LOOKALIKES,
    MATH_SIGNS,
    NOTHING,
    OPERATORS,
    OUTSIDE_ALPHABET,
    POWER,
    SUPERSCRIPTS,
    WORDS,
    Token,
)

Meaning = tuple[str, Sequence[str]]

_COUNT = r"(?a) *(\d*) *(,?) *(\d*) *\}"
_POSIX_COUNT = r"(?a) *(?:\d+ *(?:, *\d*)?|, *\d*) *\}"  # any other brace is a letter there
_NOT_READ = {
    "=": "a look-ahead",
    "!": "a look-ahead",
    "<=": "a look-behind",
    "<!": "a look-behind",
    ">": "an atomic group",
    "P=": "a back-reference",
    "(": "a conditional",
}
_SET = r"\s*(?:[^\s,{}]+(?:\s*,\s*[^\s,{}]+)*\s*)?\}"
_STAR = r"\s*\^?\{?[*∗⋆⁺]|\s*\^\{?\+"


def scan_jflap(text: str) -> list[Token]:
    """Cuts a text in JFLAP's syntax, where each character is one operator or one letter."""
    return [(JFLAP_SIGNS.get(char, LETTER), place, [char]) for place, char in enumerate(text)]


class Vocabulary:
    """The words that are one token each: parts, the user's sign for ε, and long symbols."""

    def __init__(self, options: Options) -> None:
        self.kinds: dict[str, str] = {}
        self.lengths: list[int] = []  # the longest first
        if options.syntax not in ("posix", "token"):
            for symbol in filter(is_long, options.alphabet or ()):
                self.add(symbol, LETTER)
        if options.epsilon:
            self.add(options.epsilon, EMPTY_WORD)

    def add(self, word: str, kind: str) -> None:
        """Adds a word to look for. One that is already known keeps its kind."""
        self.kinds.setdefault(word, kind)
        if len(word) not in self.lengths:
            self.lengths = sorted([*self.lengths, len(word)], reverse=True)


class Scanner(Cursor):
    def __init__(self, text: str, options: Options, words: Vocabulary | None = None) -> None:
        super().__init__(text)
        self._options = options
        self._posix = options.syntax in ("posix", "token")
        self._known = frozenset(options.alphabet or ())
        self._words = words or Vocabulary(options)
        self._flags: set[str] = set()
        self._outer_flags: list[set[str]] = []  # one for each open group
        self._in_set = False
        self._sets_seen: set[str] = set()
        self._set_letters = {*self._known, *"01,"}
        self._lookalikes: dict[str, None] = {}
        self._found: list[Token] = []

    def tokens(self) -> list[Token]:
        """Cuts the whole text into (kind, place, symbols) tokens, or raises InputError."""
        while flags := self.match(r"\(\?([isx]+)\)"):
            self._set_flags(self._flags | set(flags[1]))
        while self.place < len(self.text):
            if "x" in self._flags and self.match(r"\s+|#.*"):
                continue
            start = self.place
            kind, symbols = self._named() or self._token(start)
            if kind == LETTER and self.ignores_case and len(symbols[0]) == 1:
                symbols = symbols_for(self.with_other_cases(ranges_of(symbols)))
            if kind != NOTHING:
                self._options.budget.spend(10 + 2 * len(symbols))
                self._found.append((kind, start, symbols))
        self._warn()
        return self._found

    def _warn(self) -> None:
        if self._lookalikes:
            problem = f"{cite_some(list(self._lookalikes))} was read as an operator"
            fix = "put a backslash before it for the letter"
            self._options.warn(Code.OPERATOR, problem, fix, option="--syntax textbook to confirm")
        if self.escaped_signs and self._options.syntax == "posix":
            sign = self.escaped_signs[0]
            self._options.warn(
                Code.DIALECT,
                f"\\{sign} in brackets was read as one letter, as in Python, but grep takes the "
                "backslash too",
                f"write \\x{ord(sign):02x} for the letter alone, and \\\\ for a backslash",
            )
        if self.collating and self._posix:
            problem = (
                f"{cite(self.collating)} was read as plain signs, as in Python, but grep takes "
                "it for one letter"
            )
            self._options.warn(Code.DIALECT, problem, "write the letter itself")

    def _named(self) -> Meaning | None:
        """A part, the user's sign for ε, or a symbol of several characters from the alphabet."""
        for length in self._words.lengths:
            word = self.text[self.place : self.place + length]
            kind = self._words.kinds.get(word)
            if kind and not (kind == LETTER and self._known.issuperset(word)):
                self.place += len(word)
                return kind, [word]
        return None

    def _token(self, start: int) -> Meaning:
        char = self.text[start]
        if not self._posix and (meaning := self._textbook_token(char, start)):
            return meaning
        if char == "\\":
            return self._escaped(start)
        if char == "[":
            negations = self.negations
            ranges = self.brackets()
            return CLASS, self._symbols(ranges, self.negations > negations)
        self.place += 1
        if char in OPERATORS:
            return self._operator(char, start)
        return self._brace(char, start) if char in "{}]" else self._letter(char, start)

    def _operator(self, char: str, start: int) -> Meaning:
        if char == "(":
            self._open_group(start)
        elif char == ")" and self._outer_flags:
            self._set_flags(self._outer_flags.pop())
        return char, ()

    def _brace(self, char: str, start: int) -> Meaning:
        is_count = not self._posix or re.compile(_POSIX_COUNT).match(self.text, self.place)
        if char == "{" and is_count:
            return COUNT, self._count(start)
        if not self._posix:
            raise self.error(
                start, f"{cite(char)} closes nothing", f"write \\{char} for the letter"
            )
        return LETTER, [char]

    def _letter(self, char: str, start: int) -> Meaning:
        if char == ".":
            takes_all = "s" in self._flags or self._options.alphabet is not None
            return DOT, self._symbols(EVERYTHING if takes_all else inverted(((10, 10),)), True)
        if char == "@" and self._options.syntax != "token" and self.skip('"'):
            string = self.match(r'((?:[^"\\]|\\.)+)"')
            if string is None:
                raise self.error(start, "this symbol is empty or never closed", 'write it as @"id"')
            return LETTER, [unescape_string(string[1])]
        return LETTER, [char]

    def _set_flags(self, flags: set[str]) -> None:
        self._flags, self.ignores_case = flags, "i" in flags

    def _open_group(self, start: int) -> None:
        self._outer_flags.append(self._flags)
        if not self.skip("?") or self.match(r"P?<[^\W\d]\w*>"):
            return
        if flags := self.match(r"([isx]*)(?:-([isx]+))?:"):
            self._set_flags(self._flags.union(flags[1]).difference(flags[2] or ""))
            return
        for opening, name in _NOT_READ.items():
            if self.skip(opening):
                raise self.error(start, f"{name} is not read", "spell it out, or see aut-op")
        problem = "this (?...) group is not read"
        raise self.error(start, problem, "put the flags i, s and x first, or as in (?i:...)")

    def _textbook_token(self, char: str, start: int) -> Meaning | None:
        """What books and slides write. In the posix syntax all this is letters."""
        if char in "\\@":
            return self._word_among(WORDS, start)
        if self._in_set and char in ",}":
            self.place, self._in_set = start + 1, char == ","
            return "," if char == "," else ")", ()
        if char == "{":
            return self._open_set(start)
        if char == "^" and self._follows_operand():
            return self._exponent(start)
        if char in self._known and not char.isspace():
            return self._listed_letter(char)
        return self._unlisted_sign(char, start)

    def _listed_letter(self, char: str) -> Meaning | None:
        """The alphabet makes a letter of a sign that has a meaning only in textbooks."""
        if (
            char == "$"
            or char in MATH_SIGNS
            or (char == "." and self._options.syntax == "textbook")
        ):
            self.place += 1
            return LETTER, [char]
        return None

    def _unlisted_sign(self, char: str, start: int) -> Meaning | None:
        if char.isspace() or char in MATH_SIGNS:
            self.place += 1
            return MATH_SIGNS.get(char, NOTHING), ()
        if char in LOOKALIKES and self._options.syntax != "plain":
            return self._lookalike(char)
        return None if self._options.alphabet is None else self._word_among(OUTSIDE_ALPHABET, start)

    def _word_among(self, words: dict[str, str], start: int) -> Meaning | None:
        return next((self._sign(words[word], start) for word in words if self.skip(word)), None)

    def _sign(self, kind: str, start: int) -> Meaning:
        if kind != ANY:
            return kind, ()
        if self._options.alphabet is None:
            raise self.error(start, "Σ needs an alphabet", "write (0|1)", "--alphabet '0 1'")
        return ANY, self._options.alphabet

    def _lookalike(self, char: str) -> Meaning:
        if self._options.syntax is None and self._options.alphabet is None:
            self._lookalikes[char] = None
        if digits := self.match("[⁰¹²³⁴⁵⁶⁷⁸⁹]+"):
            return POWER, [digits[0].translate(SUPERSCRIPTS)[:19]] * 2
        self.place += 1
        return LOOKALIKES[char], ["1", ""] if char == "⁺" else ()

    def _follows_operand(self) -> bool:
        return bool(self._found) and self._found[-1][0] in ENDS_OPERAND

    def _exponent(self, start: int) -> Meaning:
        power = r"\\\*|[*∗⋆＊+＋]|\\ast|\\star|[0-9]+"
        found = self.match(rf"\^\s*(?:({power})|\{{\s*({power})\s*\}})")
        if found is None:
            raise self.error(
                start,
                "this exponent is not read",
                "write ^*, ^+ or a number, or \\^ for the letter",
            )
        exponent = found[1] or found[2]
        if not exponent.isdigit():
            return (POWER, ["1", ""]) if exponent in "+＋" else ("*", ())
        letters = self._known or re.sub(r"\^\s*\{?\s*[0-9]+", "", self.text)
        if len(found[1] or "") > 1 and any(letter.isdigit() for letter in letters):
            raise self.error(
                start,
                "it is unclear where this exponent ends",
                f"write ^{{{exponent}}} or ^{{{exponent[0]}}}{exponent[1:]}",
            )
        return POWER, [exponent[:19]] * 2

    def _open_set(self, start: int) -> Meaning | None:
        """{0,1} is a set where it cannot be a count, or is starred, or was a set before."""
        found = None if self._in_set else re.compile(_SET).match(self.text, start + 1)
        if found is None:
            return None
        inside = "".join(found[0][:-1].split())
        starred = re.compile(_STAR).match(self.text, found.end()) is not None
        if self._follows_operand() and not self._is_another_set(inside, starred):
            if re.fullmatch(_COUNT, found[0]):
                if self._takes_for_count(inside, starred, start):
                    return None
            elif not (starred or "," in inside) or re.fullmatch(r"[\dnmk,]*|\d.*\W.*", inside):
                return None
        self._sets_seen.add(inside)
        self._set_letters.update(inside)
        if not inside:
            self.place = found.end()
            return EMPTY_SET, ()
        self.place, self._in_set = start + 1, True
        return "(", ()

    def _takes_for_count(self, inside: str, starred: bool, start: int) -> bool:
        """Decides for braces that could be a count or a set, and reports any doubt that remains."""
        if self._options.syntax == "plain":
            return True
        members = inside.split(",")
        are_known_letters = len(members) > 1 and self._known.issuperset(members)
        if not (are_known_letters or inside == "0,1"):
            self._note_count(inside)
            return True
        if starred:
            if self._options.syntax is None and not are_known_letters:
                self._lookalikes["{"] = None
            return False
        if are_known_letters or (self._found[-1][0] != CLASS and self.text[start - 1] in "01*"):
            self._warn_of_count(members)
        return True

    def _is_another_set(self, inside: str, starred: bool) -> bool:
        """In {0,1}*{01}, the second braces would be a count that nobody writes."""
        if inside in self._sets_seen:
            return True
        has_sets = bool(self._sets_seen) and self._options.syntax != "plain"
        is_of_bits = starred and set(inside) <= set("01,")
        return has_sets and (is_of_bits or self._is_idle_count(inside))

    def _is_idle_count(self, inside: str) -> bool:
        return self._found[-1][0] == "*" or re.search(r"^[01]$|\b0\d", inside) is not None

    def _note_count(self, inside: str) -> None:
        recent = (held[0] for kind, _, held in self._found[-9:] if kind == LETTER)
        is_suspect = not {"0", "1"}.isdisjoint(recent) and self._is_idle_count(inside)
        if (is_suspect or self._sets_seen) and self._set_letters.issuperset(inside):
            problem, fix = f"{{{inside}}} was read as a count", "write parentheses for a set"
            self._options.warn.note(Code.OPERATOR, problem, fix, option="--syntax plain to confirm")

    def _warn_of_count(self, members: list[str]) -> None:
        problem = f"{{{','.join(members)}}} was read as a count"
        fix = f"write ({'|'.join(members)}) for a set"
        self._options.warn(Code.OPERATOR, problem, fix, option="--syntax posix to confirm")

    def _count(self, start: int) -> list[str]:
        """The least and the most, with "" for no bound."""
        count = self.match(_COUNT)
        if (
            not count
            or not (count[1] or count[3] or (count[2] and self._posix))
            or (count[3] and not count[2])
        ):
            raise self.error(
                start,
                "expected a number of repeats after '{'",
                "write {2} or {2,5}, parentheses for a group, or \\{ for the letter",
            )
        if " " in count[0] and self._posix and "x" not in self._flags:
            problem = (
                f"{cite('{' + count[0])} was read as a count, but to Python and grep it is text"
            )
            self._options.warn(
                Code.DIALECT, problem, "drop the spaces, or write \\{ for the letter"
            )
        # Any count of more digits is far over every limit.
        least, most = (digits.lstrip("0")[:19] or digits[:1] for digits in (count[1], count[3]))
        if most and int(least or 0) > int(most):
            raise self.error(start, "this count runs backwards", "put the smaller number first")
        return [least or "0", most if count[2] else least]

    def _escaped(self, start: int) -> Meaning:
        sign = self.text[start + 1 : start + 2]
        if sign in ("A", "Z", "z"):
            self.place += 2
            return "^" if sign == "A" else "$", ()
        if self._is_escaped_for_markdown(sign):
            self.place += 2
            return sign, ()
        if sign in ("<", ">", "`", "'") and self._options.syntax == "posix":
            self._options.warn(
                Code.DIALECT,
                f"\\{sign} was read as the letter, as in Python, but to grep it is a boundary",
                "drop the backslash for the letter, or all of it at the end of an expression",
            )
        found = self.escape()
        if isinstance(found, str):
            return LETTER, [found]
        return CLASS, self._symbols(found, sign.isupper())

    def _is_escaped_for_markdown(self, sign: str) -> bool:
        """The letter would be outside the alphabet."""
        is_foreign = bool(self._known) and sign not in self._known and not self._posix
        return sign in ("*", "|") and is_foreign and self._follows_operand()

    def _symbols(self, ranges: Ranges, draws_on_alphabet: bool) -> list[str]:
        alphabet = self._options.alphabet
        if alphabet is None or not draws_on_alphabet:
            return symbols_for(ranges)
        return [symbol for symbol in alphabet if len(symbol) > 1 or holds(ranges, symbol)]
