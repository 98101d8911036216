"""What is no part of an expression though no markup sets it apart: titles, labels and prose."""

import re
from collections.abc import Collection

from automata_fmt.readers.source.labels import ENUMERATOR
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_NAMES

TITLE = re.compile(r"\s*[^\W\d][\w()']*(?P<gap>[ \t]*):?=[ \t]*")  # as in R = a* and L(M) = a*
_ENUMERATED = rf"\s*(?:[-•]|{ENUMERATOR}) +(?=[^\s|+*∪)])"
_LABELLED = r"\s*(?:[^\W\d_][\w ,.'’-]{0,200}: *|(?:[^\W\d_]+ ){1,30}?(?:is|be|é|es) +)(?=\S)"
_NEGATION = (
    r"(?i)\b(?:not|no|never|complement|except|reversed?|reversal)\b"  # so it is no mere label
)
_SENTENCE = r"\s*[^\W\d_]{2,}(?:[ ,'’-]+\w+)+[.:!]?\s*|\s*[^\W\d_]{2,}:\s*"


def title_length(text: str, options: Options) -> int:
    """The alphabet decides what is a letter. With none, only a title with spaces is dropped."""
    length = 0
    for pattern in (_ENUMERATED, _LABELLED) if options.syntax != "posix" else ():
        label = re.match(pattern, text[length:]) if " " in text or ":" in text else None
        if label and _is_label(label[0], options.alphabet):
            length += label.end()
    title = TITLE.match(text, length)
    if title is None:
        return length
    if options.alphabet:
        return title.end() if "=" not in options.alphabet else length
    return title.end() if title["gap"] and options.syntax != "posix" else length


def _is_label(text: str, alphabet: Collection[str] | None) -> bool:
    """A bracket that closes nothing can be no part of an expression."""
    if ")" in text and "(" not in text:
        return True
    if re.search(_NEGATION, text):
        return False
    signs = set(text) - set(" \t().")
    return bool(alphabet) and not signs.issubset(_letters(alphabet or ()) | set("EUε"))


def is_prose(text: str, alphabet: Collection[str] | None) -> bool:
    """Words that have letters outside the alphabet. With no alphabet, nothing is sure to be."""
    if alphabet is None or not re.fullmatch(_SENTENCE, text[:1000]):
        return False
    words = [word for word in re.findall(r"[^\W\d_]{2,}", text) if word not in EPSILON_NAMES]
    return len(set("".join(words)) - _letters(alphabet)) > 1


def _letters(alphabet: Collection[str]) -> set[str]:
    return set("".join(alphabet))
