"""A list of words, one a line. Nothing on a line is an operator or an arrow."""

import re

from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Grammar
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.grammars.lines import is_comment, is_quoted_token, word_on_line
from automata_fmt.readers.grammars.reader import finished
from automata_fmt.readers.source.source import Source, fence
from automata_fmt.text.escapes import unescape_string
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import RULE


def recognise(source: Source, options: Options) -> Evidence | None:
    if re.search(r"(?m)^[ \t]*[^\s#/]\S* +\S", source.sample(fence)):  # a line has two fields
        return None
    words = source.once(_words)
    odd = (word for word, _ in words if not word.isalnum())
    if words and all(word.replace("'", "").isalnum() and word[0] != "'" for word in odd):
        return Evidence(Strength.SHAPE, "each line is one word")
    return None


def read(source: Source, options: Options) -> Grammar:
    grammar = Grammar()
    for word, line in source.once(_words):
        if is_quoted_token(word):
            grammar.tokens.append((unescape_string(word[1:-1], line), line))
        else:
            grammar.tokens.append((word_on_line(word, line, options), line))
    if not grammar.tokens:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add a word")
    return finished(grammar, {}, [], options)


def _words(source: Source) -> list[tuple[str, int]]:
    lines = list(enumerate(source.without(fence).split("\n"), 1))
    return [
        (word, number)
        for number, line in lines
        if (word := line.strip()) and not (word[0] in "#/" and is_comment(lines, number - 1, RULE))
    ]
