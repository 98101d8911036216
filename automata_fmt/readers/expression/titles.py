"""What is no part of an expression though no markup sets it apart: titles, labels and prose."""

import re
from collections.abc import Collection
from itertools import accumulate

from automata_fmt.readers.source.labels import ENUMERATOR
from automata_fmt.text.doubtful_signs import has_exercise_letters
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_NAMES, TIGHT_TITLE

TITLE = re.compile(r"\s*[^\W\d][\w()']*(?P<gap>[ \t]*):?=[ \t]*")  # as in R = a* and L(M) = a*
_BULLET = r"\s*[-–•*] +(?=[^\s|+*∪)])"
_SLASHED = r"\s*/([^/]+)/[gmu]{0,3}\s*"
_ENUMERATED = rf"\s*{ENUMERATOR} +(?=[^\s|+*∪)])"
_LABELLED = r"\s*(?:[^\W\d_][\w ,.'’-]{0,200}:(?!=) *|(?:[^\W\d_]+ ){1,30}?(?:is|be|é|es) +)(?=\S)"
_NEGATION = r"(?i:\b(?:not|no|never|complement|except|reversed?|reversal)\b)"  # it is no mere label
_OPERATION_BEFORE = rf"(?P<words>{_NEGATION}(?: of)?) [$`\\(\[ ]*$"
_OPERATION_AFTER = r"""(?xi) [$`\\)\]} ]*,?[ ]
    (?P<words> (?:or|and|ou|oder|und|but|plus|minus|except|without|followed|reversed)\b .* )"""
_SENTENCE = r"\s*[^\W\d_]{2,}(?:[ ,'’-]+\w+)+[.:!]?\s*|\s*[^\W\d_]{2,}:\s*"


def expression_span(text: str, options: Options) -> tuple[int, int]:
    """Where the expression begins and ends. The alphabet decides what is a letter."""
    start, end = _title_length(text, options), len(text)
    if options.syntax not in ("posix", "plain") and "L" not in (options.alphabet or ()):
        start += _language_sign_length(text[start:])
    if options.alphabet and "/" not in options.alphabet:
        if slashed := re.fullmatch(_SLASHED, text[start:]):
            return start + slashed.start(1), start + slashed.end(1)
    return start, end


def _title_length(text: str, options: Options) -> int:
    length = 0
    for pattern in (_BULLET, _ENUMERATED, _LABELLED) if options.syntax != "posix" else ():
        label = re.match(pattern, text[length:]) if " " in text or ":" in text else None
        if label and _is_label(label[0], options.alphabet):
            length += label.end()
    title = TITLE.match(text, length)
    if title is None:
        return length
    if options.alphabet:
        return title.end() if "=" not in options.alphabet else length
    is_title = title["gap"] or (options.syntax != "plain" and is_tight_title(text[length:]))
    return title.end() if is_title and options.syntax != "posix" else length


def is_tight_title(text: str) -> bool:
    """Whether the text is a name, an = with no spaces around it, and a plain expression."""
    title = re.match(TIGHT_TITLE, text.lstrip())
    return title is not None and _is_plain_expression(title.string[title.end() :], title[0][0])


def _language_sign_length(text: str) -> int:
    """Of the L in L(a*b), whose parentheses hold all the rest."""
    sign = re.match(r"\s*[Lℒ] ?(?=\(.*\)\s*$)", text)
    if sign is None or not _is_plain_expression(text[sign.end() :], "ℒ"):
        return 0
    depths = list(accumulate(1 if char == "(" else -1 for char in text if char in "()"))
    return sign.end() if 0 not in depths[:-1] else 0


def _is_plain_expression(text: str, name: str) -> bool:
    """Whether it has an operator, and only an exercise's letters, which its name is not among."""
    has_operator = re.search(r"[*+|∪∣∗^?]", text) is not None
    return has_operator and name not in text and has_exercise_letters(text)


def _is_label(text: str, alphabet: Collection[str] | None) -> bool:
    """A bracket that closes nothing can be no part of an expression."""
    if ")" in text and "(" not in text:
        return True
    if re.fullmatch(r"\s*\W +", text):  # a bullet
        return text.strip() == "*" or text.strip() not in (alphabet or ())
    if re.search(_NEGATION, text):
        return False
    signs = set(text) - set(" \t().")
    return bool(alphabet) and not signs.issubset(_letters(alphabet or ()) | set("EUε"))


def meaningful_words(before: str, after: str) -> str:
    """Those that change the language, among what stands beside a formula in a span."""
    found = re.search(_OPERATION_BEFORE, before[-200:]) or re.match(_OPERATION_AFTER, after[:200])
    return found["words"] if found else ""


def is_prose(text: str, alphabet: Collection[str] | None) -> bool:
    """Words that have letters outside the alphabet. With no alphabet, nothing is sure to be."""
    if alphabet is None or not re.fullmatch(_SENTENCE, text[:1000]):
        return False
    words = [word for word in re.findall(r"[^\W\d_]{2,}", text) if word not in EPSILON_NAMES]
    return len(set("".join(words)) - _letters(alphabet)) > 1


def _letters(alphabet: Collection[str]) -> set[str]:
    return set("".join(alphabet))
