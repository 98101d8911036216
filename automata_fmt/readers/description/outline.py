"""Looks ahead in a description for what must be known before its head can be read.

The head is the part before the bar. In { awa | w ∈ {a,b}* }, only the condition after the bar tells
that w is a variable and that the alphabet is {a,b}.
"""

import re
from collections.abc import Collection
from functools import partial

from automata_fmt.readers.description.markup import blanked
from automata_fmt.readers.description.members import end_of_group, listed_symbols
from automata_fmt.readers.description.phrases import WHERE, Phrases

_USUAL_VARIABLES = "stuvwxyzωαβ"
_USUAL_EXPONENTS = "ijklmnpqr"
# One letter, with an index or primes if it has any: w, w1, w_i or w'.
_NAME = r"[^\W\d_](?:_?\d|_[^\W_])?['′]*"
# What follows the name of a word: "∈" and a set other than the numbers, or "is a string".
_DECLARES = r"\s*(?:∈|\sin\s)\s*[^\sℕℤNZ]|\s(?:is|are)\s[a-z ]{0,12}strings?\b"
# The names that are declared together, such as the "x, y and z" of "x, y and z are strings".
_DECLARED = rf"(?<![\w^]){_NAME}(?:(?:\s*,\s*|\s+and\s+){_NAME}){{0,20}}(?={_DECLARES})"
# What comes before a set in braces: "w ∈", "in" or "over". Some people type e or ε for ∈.
_BEFORE_SET = rf"""(?x) (?P<variable> (?:^|[|:,]|\band) \s* [{_USUAL_VARIABLES}] \w? \s* )?
    (?: ∈ | \b (?:in|(?P<over>over)|[Eeεϵ]) ) \s* (?=\{{)"""
# What ends the head: a bar, a colon, a comma outside parentheses, or a word such as "where".
_END_OF_HEAD = rf"[|:]|,(?![^()]{{0,200}}\))|\s(?:and|{WHERE})\s"
# A name that is not part of a word, an index or an exponent, and is not the s of the plural "0s".
_LONE_NAME = rf"(?<![^\W\d]|[_^'’])(?!(?<=\d)s){_NAME}(?!\w)"


class Outline:
    """A first look at the text from the current place to the closing brace.

    `known` is the alphabet, if the head or the user gives it, and then `symbols` holds the same.
    Otherwise `symbols` holds those that are listed in the sets of words in the text.
    """

    def __init__(self, at: Phrases, known: Collection[str] | None) -> None:
        self.known = known
        self.text = blanked(at.text[at.place : end_of_group(at.text, at.place)])
        self.symbols = self._symbols_of_sets(at) if known is None else set(known)

    def _symbols_of_sets(self, at: Phrases) -> set[str]:
        """Collects the symbols of sets such as {a,b}*, and leaves `at` where it was.

        A set counts only after a usual variable, after "over", or before a star or a power. Any
        other may be a set of numbers, as in |w| ∈ {2,3}.
        """
        start = at.place
        symbols: set[str] = set()
        if re.search(r"\bbinary\s+(?:string|word)", self.text):
            symbols.update("01")
        for found in re.finditer(_BEFORE_SET, self.text):
            opening = start + found.end()
            at.place = opening
            listed = at.attempt(partial(listed_symbols, at)) or ()
            if found["variable"] or found["over"] or at.peek(r"[*+^]"):
                # In quotes, a member is one symbol. Without them, each of its letters is one.
                is_quoted = '"' in at.text[opening : at.place]
                symbols.update(listed if is_quoted else "".join(listed))
        at.place = start
        return symbols

    def variables(self) -> set[str]:
        """The names that stand for words.

        These are the names that the text declares, as in w ∈ Σ*. Where the alphabet is known, a
        usual name such as w needs no declaration. A symbol is never a variable.
        """
        declared = re.findall(_DECLARED, self.text)
        names = {name.strip() for each in declared for name in re.split(r",|\sand\s", each)}
        if self.known is not None:
            names.update(name for name in self._mentioned() if name[0] in _USUAL_VARIABLES)
        return names - self.symbols

    def lowered_exponents(self) -> set[str]:
        """The letters that are exponents with no ^, as in the anbm that a PDF gives for a^n b^m."""
        head = re.split("[|:]", self.text)[0]
        if "^" in head:
            return set()
        usual = self._mentioned().intersection(_USUAL_EXPONENTS)
        return usual - self.symbols - self.variables()

    def _mentioned(self) -> set[str]:
        """The names that stand alone in the condition."""
        _head, *condition = re.split(_END_OF_HEAD, self.text, maxsplit=1)
        return set(re.findall(_LONE_NAME, "".join(condition)))

    def first_phrase(self) -> str:
        """The text up to the first connective, or the first comma that is not inside a set."""
        without_lists = re.sub(r"\{[^{}]*\}", lambda group: group[0].replace(",", " "), self.text)
        return re.split(rf",|\s(?:and|or|{WHERE})\s", without_lists, maxsplit=1)[0]
