"""The words and symbols that a condition names, as in 0110, "a b", an a and two 0s."""

import re

from automata_fmt.description.tree import Word
from automata_fmt.errors import Code
from automata_fmt.readers.description.phrases import END, Mismatch, Phrases
from automata_fmt.text.escapes import cite, cite_some, unescape_string
from automata_fmt.text.spellings import EPSILON_NAMES, EPSILON_SIGNS
from automata_fmt.text.words import WordFormat

QUOTED = r'"(?P<quoted>(?:[^"\\]|\\.)+)"'
SYMBOL_NOUN = "(?:symbol|letter|character|digit|bit)"
NOUN = rf"(?:sub-?string|subword|factor|string|word|pattern|sequence|{SYMBOL_NOUN})"
PAIR_OF = "pairs? of (?:consecutive|adjacent)"
AFTER_WORD = rf"{END}|as|in|exactly|at|only|once|twice|sub-?strings?"
_WORD = (
    rf"""{QUOTED}|['“‘`](?P<cited>[^\s'”’]+)['”’]|\{{(?P<braced>\w+)\}}|(?P<bare>[^\s,(){{}}∧∨]+)"""
)
_SHORT_ENGLISH = "an as at be by if in is it no of on or to the and all any can"
_DIGIT_NAMES = {"0": "zero(?:e?s)?", "1": "ones?"}


def word(at: Phrases, may_be_plural: bool = False) -> Word:
    """Reads a word, bare or in quotes. With `may_be_plural`, the s of "0s" is dropped."""
    found = at.expect(_WORD, "a word")
    if found["bare"]:
        typed = _without_punctuation(at, found["bare"])
        at.place -= typed == found["bare"][:-1]
    else:
        typed = unescape_string(found["quoted"]) if found["quoted"] else found[found.lastgroup or 0]
    if may_be_plural and found["bare"] and typed not in at.alphabet:
        singular = re.sub("['’]s?$|s$", "", typed) or typed
        is_english = typed in _SHORT_ENGLISH.split() and singular not in at.alphabet
        typed = typed if is_english else singular
    symbols = symbols_of(at, typed, found.start(), is_quoted=not found["bare"])
    if may_be_plural:
        at.take("['’]?s")
    return symbols


def _without_punctuation(at: Phrases, typed: str) -> str:
    """A stop after the word, or Markdown's stars around it."""
    if typed[-1] in ".;" and typed[-1] not in "".join(at.alphabet):
        return typed[:-1] or typed
    starred = re.fullmatch(r"\*(\w+)\*", typed)
    return starred[1] if starred and "*" not in "".join(at.alphabet) else typed


def named_word(at: Phrases) -> Word:
    """With its article or its noun, as in a 1, an a and the string 01."""
    if not at.take(f"the {NOUN}"):
        take_before_word(at, f"(?:an? )?{NOUN}|an?")
    return word_or_name(at)


def take_before_word(at: Phrases, pattern: str) -> re.Match[str] | None:
    """Since a is a letter too, it is an article only where a word follows. So is a noun."""
    start, found = at.place, at.take(f"(?:{pattern})(?![^\\s:])")
    if found and not at.peek(AFTER_WORD):
        return found
    at.place = start
    return None


def word_or_name(at: Phrases, may_be_plural: bool = False) -> Word:
    """The digits 0 and 1 have names."""
    spelled = at.attempt(lambda: word(at, may_be_plural))
    if spelled is not None:
        return spelled
    start = at.skip_spaces()
    if digit := at.take_one_of(_DIGIT_NAMES):
        return symbols_of(at, digit, start)
    raise at.expected("a word")


def symbol(at: Phrases) -> str:
    """Reads a word of exactly one symbol, or raises Mismatch."""
    start, symbols = at.skip_spaces(), named_word(at)
    if len(symbols) != 1:
        raise at.mismatch("a position holds one symbol", "give one", start)
    return symbols[0]


def symbols_of(at: Phrases, typed: str, place: int, is_quoted: bool = False) -> Word:
    """Cuts a typed word into symbols of the alphabet, or raises Mismatch with the cause."""
    words = WordFormat(at.alphabet)
    symbols = tuple(words.split(typed) or typed)
    outside = [each for each in symbols if not words.has(each)]
    if not outside:
        return symbols
    if typed in (*EPSILON_SIGNS, *EPSILON_NAMES) and not is_quoted:
        return ()
    raise _foreign(at, typed, outside, place)


def _foreign(at: Phrases, typed: str, outside: list[str], place: int) -> Mismatch:
    """Says why this is no word over the alphabet."""
    letters = {each for each in outside if each.isalpha()}
    is_english = typed in _SHORT_ENGLISH.split() or re.match(r"[A-Za-z][A-Za-z'’.-]", typed)
    if letters & set(at.variables) and not (is_english and letters - {*at.variables, "R"}):
        problem = "only a fixed word can stand here, and no variable"
        return at.mismatch(problem, "spell the word out", place)
    if is_english and (len(letters) > 1 or typed in _SHORT_ENGLISH.split()):
        return at.expected("a word", place)
    if set(outside) <= set("s'’") and typed.endswith("s") and len(typed) > 1:
        fix = "write an amount such as 'at least one' or 'no' before it"
        return at.mismatch(f"the plural {cite(typed)} cannot stand here", fix, place)
    if typed == "s" or (typed[0] in outside and typed[0] in "|#=≠<≤>≥∈∉∀∃["):
        return at.expected("a word", place)
    if set(outside) <= set("*+|") or "^" in outside:
        fix = f"spell it out, or write one expression for all of {at.variable} after '∈'"
        return at.mismatch("only a fixed word can stand here", fix, place)
    if re.match(r"[0-9]*[kmn](?![a-z])", typed) and typed.lstrip("0123456789")[0] in outside:
        problem = f"{cite(typed)} is neither a word over the alphabet nor a fixed number"
        return at.mismatch(problem, "write one of these", place)
    problem = f"{cite(outside[0])} is not in the alphabet"
    fix = f"use only {cite_some(list(at.alphabet), 10)}"
    return at.mismatch(problem, fix, place, Code.UNLISTED_SYMBOL)


def counted(at: Phrases) -> Word:
    """What an amount is of. For the symbols as such, it is no word."""
    if at.take("symbols?"):
        return ()
    if at.take(PAIR_OF):
        return 2 * (plural_symbol(at),)
    if at.take("(?:occurrence|instance)s? of"):
        take_before_word(at, f"(?:the )?{NOUN}|an?")
    else:
        take_before_word(at, f"{NOUN}s?")
    if (found := at.attempt(lambda: _counted_word(at))) is not None:
        return found
    at.expect(f"{SYMBOL_NOUN}s?", "the symbol to count")
    return ()


def _counted_word(at: Phrases) -> Word:
    start, found = at.skip_spaces(), word_or_name(at, may_be_plural=True)
    if not found:
        raise at.expected("the symbol to count", start)
    return found


def plural_symbol(at: Phrases) -> str:
    """Reads one symbol that is being counted, such as the 0 of "0s"."""
    found = _counted_word(at)
    if len(found) > 1:
        raise at.failed()
    return found[0]


def is_bare_word(at: Phrases) -> bool:
    """Whether the whole phrase here is one word. The place stays."""
    start = at.place
    found = at.attempt(lambda: at.whole(lambda: word_or_name(at)))
    at.place = start
    return found is not None


def refuse_choice(at: Phrases) -> None:
    """Where `X or Y` cannot be taken apart into two conditions."""
    start = at.skip_spaces()
    if at.take(r"or(?: an?(?= \w\s*[,)}]))?") and not at.peek(r"\S*[=≠<>≤≥]") and is_bare_word(at):
        fix = f"write an expression for all of {at.variable}, after '{at.variable} ∈'"
        raise at.error("a choice of words cannot stand here", fix, start)
    at.place = start
