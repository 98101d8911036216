"""A place in a description, and the words, symbols and numbers that can be read there."""

import re
from difflib import SequenceMatcher

from automata_fmt.description.tree import Word
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.source.view import View
from automata_fmt.text.escapes import cite, cite_some, unescape_string
from automata_fmt.text.spellings import EPSILON_NAMES, EPSILON_SIGNS
from automata_fmt.text.words import WordFormat

QUOTED = r'"(?P<quoted>(?:[^"\\]|\\.)+)"'
_WORD = rf"""{QUOTED} | ['“‘](?P<cited>[^\s'”’]+)['”’] | (?P<bare>[^\s,(){{}}∧∨]+)"""
_CARDINALS = "zero one two three four five six seven eight nine ten eleven twelve"
_ORDINALS = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth"
MAX_DIGITS, MAX_DEPTH = 18, 40
_FORMS = (
    "w contains 01", "w does not contain 01", "w starts with 01", "w ends with 01",
    "w contains 01 as a subsequence", "w = 01", "w matches (0|1)*", "|w| ≥ 2", "|w|_1 is even",
    "|w| is divisible by 3", "|w| ≡ 1 (mod 3)", "#01(w) = 2", "binary(w) is divisible by 3",
    "w has at least two 1s", "w has an even number of 1s", "w[3] = 1", "the third symbol of w is 1",
    "the third symbol from the end of w is 1", "every odd position of w is 1",
    "every 0 is followed by 1", "every 0 is preceded by 1",
)  # fmt: skip
# Words that point to a form, though the form does not have them.
_CUES = {
    "length": "|w| ≥ 2",
    "multiple": "|w| is divisible by 3",
    "substring": "w contains 01",
    "number of": "w has an even number of 1s",
    "last": "the third symbol from the end of w is 1",
}


class Phrases:
    """In a pattern, a space stands for any gap between words, and VAR for the variable."""

    def __init__(self, view: View, place: int) -> None:
        self.view, self.text, self.place = view, view.text, place
        self.variable = "w"
        self.alphabet: tuple[str, ...] = ()
        self.condition_start = place
        self._depth = 0

    def skip_spaces(self) -> int:
        while self.text[self.place : self.place + 1].isspace():
            self.place += 1
        return self.place

    def peek(self, pattern: str) -> re.Match[str] | None:
        """A word is matched only whole."""
        self.skip_spaces()
        spaced = pattern.replace("VAR", re.escape(self.variable)).replace(" ", r"\s+")
        whole = rf"(?:{spaced})(?:(?<![A-Za-z])|(?![A-Za-z]))"
        return re.compile(whole).match(self.text, self.place)

    def take(self, pattern: str) -> re.Match[str] | None:
        if found := self.peek(pattern):
            self.place = found.end()
        return found

    def expect(self, pattern: str, wanted: str) -> re.Match[str]:
        if found := self.take(pattern):
            return found
        raise self.unknown(wanted)

    def enter(self) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self.error(
                f"this is nested over {MAX_DEPTH} deep", "write it with fewer brackets"
            )

    def leave(self) -> None:
        self._depth -= 1

    def whole_number(self) -> int:
        found = self.expect(
            rf"[0-9]{{1,{MAX_DIGITS}}}(?![0-9])|{_CARDINALS.replace(' ', '|')}", "a number"
        )
        return int(found[0]) if found[0].isdigit() else _CARDINALS.split().index(found[0])

    def ordinal(self) -> int:
        words = _ORDINALS.split()
        found = self.expect(
            rf"([1-9][0-9]{{0,9}})(?:st|nd|rd|th)|{'|'.join(words[1:])}", "a position"
        )
        return int(found[1]) if found[1] else words.index(found[0])

    def word(self, may_be_plural: bool = False) -> Word:
        found = self.expect(_WORD.replace(" ", ""), "a word")
        if not found["bare"]:
            self.take("(?<!\\s)['’]?s" if may_be_plural else "")
            typed = unescape_string(found["quoted"]) if found["quoted"] else found["cited"]
            return self.symbols_of(typed, found.start(), is_quoted=True)
        typed = found["bare"]
        singular = (
            re.sub("['’]?s$", "", typed) if may_be_plural and typed not in self.alphabet else ""
        )
        return self.symbols_of(singular or typed, found.start())

    def symbols_of(self, typed: str, place: int, is_quoted: bool = False) -> Word:
        words = WordFormat(self.alphabet)
        is_empty = typed in (*EPSILON_SIGNS, *EPSILON_NAMES) and not is_quoted
        if is_empty and not all(map(words.has, words.split(typed) or typed)):
            return ()
        symbols = tuple(words.split(typed) or typed)
        if outside := [symbol for symbol in symbols if not words.has(symbol)]:
            listed = cite_some(list(self.alphabet), 10)
            problem = f"{cite(outside[0])} is not in the alphabet"
            if len(typed) > 1 and typed.isalpha() and len(set(outside)) > 1:
                raise self.unknown("a word over the alphabet", place)
            raise self.error(problem, f"use only {listed}", place, Code.UNLISTED_SYMBOL)
        return symbols

    def symbol(self) -> str:
        start = self.skip_spaces()
        word = self.word()
        if len(word) != 1:
            raise self.unknown("one symbol", start)
        return word[0]

    def unknown(self, wanted: str, place: int | None = None) -> InputError:
        """Names the form that is most like the condition that is being read."""
        rest = self.text[self.condition_start :][:80].lower()
        typed = re.split(r" and | or |[,}]", rest.replace(self.variable.lower() + " ", "w "))[0]
        cued = [form for cue, form in _CUES.items() if cue in typed]
        nearest = max(cued or _FORMS, key=lambda form: SequenceMatcher(None, typed, form).ratio())
        fix = f"the nearest form is '{nearest}', and man automata-descriptions lists them all"
        return self.error(f"expected {wanted} here", fix, place)

    def error(
        self, problem: str, fix: str, place: int | None = None, code: Code = Code.SYNTAX
    ) -> InputError:
        error = refusal(code, problem, fix)
        self.view.point(error, self.place if place is None else place)
        return error
