"""Finds the question that the name of a file stands for."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from automata_fmt.homework.model import File, Question
from automata_fmt.homework.numbering import (
    Key,
    is_question_word,
    leading_key,
    marks_a_question,
    question_keys,
    tokens_of,
)

_HOMEWORK_WORD = re.compile(
    r"hw|homework|a|ass[a-z]*|lab[a-z]*|ps|pset|sheet|list[a]?|tp|week|blatt|v|version|cs|"
    r"trabalho|tarea"
)
_COPY_OR_EXTENSION = re.compile(r" ?\(\d+\)|\.[A-Za-z]\w{0,7}$")
MAX_NAME_LENGTH, MAX_DEPTH = 300, 20  # of the part of a path that is searched for a question


class Naming(NamedTuple):
    """`question` may be "" where `key` is not, as for q1.txt in a homework of q1a and q1b."""

    question: str = ""
    is_exact: bool = False
    key: Key = ()
    has_word: bool = False  # such as the ex of ex2


class FileNames:
    """A question with a pattern takes just the files that match it."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self._patterns = {q.name: q.settings.name.lower() for q in questions if q.settings.name}
        others = [question for question in questions if not question.settings.name]
        self._tokens = {question.name: tokens_of(question.name) for question in others}
        self._keys = {k: name for k, name in question_keys(others).items() if k[0] != name.lower()}

    def by_pattern(self, file: File) -> list[str]:
        names = [name.lower() for name in (file.name, file.path[-1], file.typed_name) if name]
        return [
            question
            for question, pattern in self._patterns.items()
            if any(fnmatchcase(name, pattern) for name in names)
        ]

    def of_file(self, file: File) -> Naming:
        """The innermost of the best names on its path. It is loose if another name disagrees."""
        parts = [file.typed_name] if file.typed_name else file.path[::-1][:MAX_DEPTH]
        found = [self.of_name(part) for part in parts]
        exact = [naming for naming in found if naming.is_exact and naming.question]
        if exact:
            best = max(exact, key=lambda naming: naming.has_word)
            return best._replace(is_exact=all(each.question == best.question for each in exact))
        outer = [naming for naming in found if naming.is_exact and self._has_parts(naming.key)]
        return next(iter(outer + [naming for naming in found if naming.question]), Naming())

    def of_name(self, name: str) -> Naming:
        """Looks for a question's own name in `name`, or else for the likeliest number."""
        tokens = tokens_of(_COPY_OR_EXTENSION.sub("", name[-MAX_NAME_LENGTH:]))
        before = _words_before_numbers(tokens)
        marked = [place for place, word in before.items() if is_question_word(word)]
        if len(marked) < 2 and (spelled := self._spelled(tokens)):
            own = self._tokens[spelled]
            # The name q1_2 goes on after q1, so it may mean something else.
            goes_on = isinstance(own[-1], int) and any(
                _holds(tokens, (*own, tokens[place])) for place in before
            )
            return Naming(spelled, is_exact=not goes_on, has_word=True)
        if _names_several_questions(tokens, marked):
            return Naming()
        place = _likeliest_number(before, marked)
        return Naming() if place is None else self._by_number(tokens, place, before)

    def _by_number(self, tokens: Key, place: int, before: dict[int, str]) -> Naming:
        """The question with the longest number that begins at this place of the tokens."""
        key = leading_key(tokens[place:])
        has_word = marks_a_question(before[place])
        length = next((n for n in range(len(key), 0, -1) if key[:n] in self._keys), 0)
        # In ex1.2 the 1 may be the number of the sheet.
        goes_on = length > 0 and place + length in before
        is_exact = (has_word or _is_only_a_number(tokens)) and not goes_on
        return Naming(self._keys.get(key[:length], ""), is_exact, key, has_word)

    def _spelled(self, tokens: Key) -> str:
        """The question with the longest name that stands among the tokens."""
        found = [
            question
            for question, own in self._tokens.items()
            if isinstance(own[0], str) and _holds(tokens, own)
        ]
        return max(found, key=lambda question: len(self._tokens[question]), default="")

    def _has_parts(self, key: Key) -> bool:
        return bool(key) and any(own[: len(key)] == key for own in self._keys)


def _words_before_numbers(tokens: Key) -> dict[int, str]:
    """For the place of each number that could be a question's, the token before it, or ""."""
    return {
        place: str(tokens[place - 1]) if place else ""
        for place, token in enumerate(tokens)
        if isinstance(token, int) and token < 100
    }


def _names_several_questions(tokens: Key, marked: list[int]) -> bool:
    """Whether one word stands before different numbers, as in q1_q2."""
    numbers = {tokens[place] for place in marked}
    words = {tokens[place - 1] for place in marked}
    return len(numbers) > 1 and len(words) == 1


def _likeliest_number(before: dict[int, str], marked: list[int]) -> int | None:
    """Prefers a number after a word such as q, then after one such as ex, and never takes hw1."""
    after_q = [place for place in marked if before[place].startswith("q")]
    unmarked = [place for place, word in before.items() if not _HOMEWORK_WORD.fullmatch(word)]
    return next(iter(after_q or marked or unmarked), None)


def _is_only_a_number(tokens: Key) -> bool:
    """As in 2b, p2 and hw1_2, but not in w01."""
    words = [
        token
        for place, token in enumerate(tokens)
        if isinstance(token, str) and (len(token) > 1 or place == 0)
    ]
    return all(word in ("e", "p") or _HOMEWORK_WORD.fullmatch(word) for word in words)


def _holds(tokens: Key, part: Key) -> bool:
    return any(tokens[place : place + len(part)] == part for place in range(len(tokens)))
