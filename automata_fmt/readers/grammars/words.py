"""A list of words, one a line. Nothing on a line is an operator or an arrow."""

import re

from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Grammar
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.grammars.lines import is_comment, is_quoted_token, word_on_line
from automata_fmt.readers.grammars.reader import finished
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import unescape_string
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import RULE

_TWO_FIELDS = r"(?m)^[ \t]*[^\s#/]\S* +\S"


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if each line is one plain word."""
    if re.search(_TWO_FIELDS, source.sample(fence)):
        return None
    words = source.once(_words)
    if words and _are_plain([word for word, _ in words]):
        return Evidence(Strength.SHAPE, "each line is one word")
    return None


def _are_plain(words: list[str]) -> bool:
    """Letters, digits, and apostrophes inside. One look at all of them is much the fastest."""
    text = "\n" + "\n".join(words)
    return "\n'" not in text and text.replace("'", "").replace("\n", "").isalnum()


def read(source: Source, options: Options) -> Grammar:
    """Makes a token of each word, and raises InputError if there is none."""
    grammar = Grammar()
    grammar.tokens = [
        (word if word[0].isalnum() and len(word) > 1 else _meant(word, line, options), line)
        for word, line in source.once(_words)
    ]
    if not grammar.tokens:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add a word")
    return finished(grammar, {}, [], options)


def _meant(word: str, line: int, options: Options) -> str:
    if is_quoted_token(word):
        return unescape_string(word[1:-1], line)
    return word_on_line(word, line, options)


def _words(source: Source) -> list[tuple[str, int]]:
    text = source.without(fence)
    if "#" not in text and "/" not in text:
        return [(word, n) for n, line in enumerate(text.split("\n"), 1) if (word := line.strip())]
    lines = list(enumerate(text.split("\n"), 1))
    return [
        (word, number)
        for number, line in lines
        if (word := line.strip()) and not (word[0] in "#/" and is_comment(lines, number - 1, RULE))
    ]
