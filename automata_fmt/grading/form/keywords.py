"""The words in which a teacher writes kinds and requirements, as a student is to read them."""

import re

from automata_fmt.locales.sentences import joined, sentence

_KEYWORDS = (
    sentence("dfa"),
    sentence("nfa"),
    sentence("regex"),
    sentence("grammar"),
    sentence("right-linear"),
    sentence("left-linear"),
    sentence("description"),
    sentence("or"),
    sentence("deterministic"),
    sentence("complete"),
    sentence("minimal"),
    sentence("epsilon-free"),
    sentence("empty"),
    sentence("finite"),
    sentence("states"),
    sentence("transitions"),
    sentence("subsets"),
    sentence("operators"),
    sentence("concatenation"),
    sentence("union"),
    sentence("star"),
    sentence("plus"),
    sentence("option"),
    sentence("count"),
    sentence("class"),
)


def keywords(text: str) -> str:
    """The same text, such as "states<=4", in which each keyword can be translated."""
    known: dict[str, str] = {word: word for word in _KEYWORDS}
    return joined("", (known.get(piece, piece) for piece in re.split("([a-z-]+)", text)))
