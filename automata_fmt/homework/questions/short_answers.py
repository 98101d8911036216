"""The checkers for a word, a choice of words, a number, and what only a person can mark."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from hashlib import sha256

from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.grading.findings.record import KnownAnswer
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.language_key import ID_LENGTH
from automata_fmt.grading.model import (
    ALL,
    FULL_MARKS,
    MANUAL,
    NONE,
    SLIPS,
    WRONG,
    Doubt,
    Grade,
    Note,
    Rule,
    sets,
)
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence, some_of
from automata_fmt.readers.source.tex import plain_text
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_LABELS, WEAK_EPSILON_TERMS
from automata_fmt.text.words import WordFormat, listed_words

Words = set[tuple[str, ...]]

ASKS = "language", "manual", "word", "accepted", "states"
BY_HAND = Grade(MANUAL, (sets(Rule.NOT_GRADED, 0, cause=MANUAL),), doubts=(Note(Doubt.MANUAL),))
_LABEL = re.compile(r"\A(?:[^\W\d]{2,}:|w *=)\s*")
_NO_WORDS = ("none", "nenhuma", "nenhum", "∅", "{}", "-")
# Before the last word of a list, these spellings of the empty word can also mean "and".
_MAY_BE_AND = re.compile(r"(?<=[^\s,;])\s+([eE&])(?=\s+[^\s,;]+$)")
_NUMBER = re.compile(r"(?:\D*[\s=:])?([0-9]{1,9})(?:[.\s]\D*)?")
# Any other word around an answer may turn it round, as in "not 2" and "rejected: ab".
_HARMLESS = re.compile(
    r"(?i)\b(?:ans|answer|solution|example|words?|strings?|accept(?:ed|s)|states?|number|total"
    r"|minimal|minimum|dfa|automaton|with|without|including|dead|trap|sink|error"
    r"|the|an?|it|we|there|is|are|has|have|needs?|of|in|so|[nqw]"
    r"|resposta|solução|exemplo|palavras?|aceitas?|estados?|número|mínimo|afd|autômato"
    r"|com|sem|morto|de|erro|o|os|as|um|uma|é|são|tem|possui)\b|[.,:=|()!]"
)


class ManualChecker:
    def budget_for(self, data: bytes) -> Budget:
        return Budget()

    def check(self, data: bytes | str, options: Options) -> Grade:
        return BY_HAND


class ShortAnswerChecker(ABC):
    """`known_answers` is keyed by the `group_id` of an answer."""

    def __init__(self, language: LanguageChecker) -> None:
        self.language = language
        self.known_answers: dict[str, KnownAnswer] = {}
        self._words, self._runner = WordFormat(language.dfa.alphabet), Runner(language.dfa)

    def budget_for(self, data: bytes) -> Budget:
        return self.language.budget_for(data)

    def check(self, data: bytes | str, options: Options) -> Grade:
        grade = self._grade(data, options)
        if unread := _HARMLESS.sub(" ", self._passed_over(data, options)).split():
            grade = grade.plus(doubts=[Note(Doubt.UNREAD_WORDS, cite(" ".join(unread)))])
        if not self.known_answers:
            return grade
        score, hint = self.known_answers.get(self.group_id(data, options), (None, ""))
        if hint:
            grade = grade._replace(comments=(hint,))
        return grade if score is None else grade.plus(sets(Rule.KNOWN_ANSWER, score))

    def group_id(self, data: bytes | str, options: Options) -> str:
        """Homework files hold these, so the formula must stay."""
        spelled = self.spelled(data, options).encode(errors="backslashreplace")
        return sha256(spelled).hexdigest()[:ID_LENGTH]

    @abstractmethod
    def spelled(self, data: bytes | str, options: Options) -> str:
        """The answer in one spelling, which is the same however it was typed."""

    @abstractmethod
    def _grade(self, data: bytes | str, options: Options) -> Grade:
        """Before any section of the teacher's."""

    def _passed_over(self, data: bytes | str, options: Options) -> str:
        """The part of the text that the grade does not depend on."""
        return self._label_and_text(data, options)[0]

    def _text(self, data: bytes | str, options: Options) -> str:
        return self._label_and_text(data, options)[1]

    def _label_and_text(self, data: bytes | str, options: Options) -> tuple[str, str]:
        """Without a full stop or the signs of math, unless those are symbols."""
        text = tidy(data if isinstance(data, str) else decode(data, options.warn, options.encoding))
        if not self._words.has("\\"):
            text = plain_text(re.sub(r"\\[()]", "", text))
        around = "".join(sign for sign in "$`'" if not self._words.has(sign))
        text = text.translate(dict.fromkeys(map(ord, around))).strip()
        found = None if self._words.has(":") or self._words.has("=") else _LABEL.match(text)
        label = found[0] if found else ""
        text = text.removeprefix(label)
        if not text:
            raise refusal(Code.NO_LANGUAGE, "the answer is empty", "write ε for the empty word")
        return label, text if self._words.has(".") else text.removesuffix(".")

    def _listed(self, text: str, options: Options) -> list[tuple[str, ...]]:
        """The empty word has its usual spellings, except those that are words of the alphabet."""
        signs = EPSILON_LABELS.union(WEAK_EPSILON_TERMS)
        is_empty = {options.epsilon, *(s for s in signs if not all(map(self._words.has, s)))}
        words = listed_words(text, self._words)
        return [() if "".join(word) in is_empty else tuple(word) for word in words]

    def _wrong(self, score: float, why: str, hint: str, *doubts: Note) -> Grade:
        hints = () if self.language.settings.hints == NONE else (hint,)
        return Grade(WRONG, (sets(Rule.SHORT_ANSWER, score, cause=why),), hints, doubts)


class WordChecker(ShortAnswerChecker):
    def spelled(self, data: bytes | str, options: Options) -> str:
        return self._words.show(self._word(data, options))

    def _word(self, data: bytes | str, options: Options) -> tuple[str, ...]:
        text = self._text(data, options)
        words = [tuple(self._words.split(text))] if self._words.has_long_symbols else []
        words = (
            words if words and all(map(self._words.has, words[0])) else self._listed(text, options)
        )
        if len(words) != 1:
            raise refusal(Code.SEVERAL, f"this is {len(words)} words", "give one, with no spaces")
        return words[0]

    def _grade(self, data: bytes | str, options: Options) -> Grade:
        word = self._word(data, options)
        if self._runner.accepts(word):
            return FULL_MARKS
        foreign = sorted({symbol for symbol in word if not self._words.has(symbol)})
        doubts = [Note(Doubt.FOREIGN_LETTERS, some_of(foreign))] if foreign else []
        hint = sentence("The word {word} is not in the language.", word=self._words.show(word))
        return self._wrong(0, sentence("the word is not in the language"), hint, *doubts)


class AcceptedChecker(ShortAnswerChecker):
    """The mark is the share of the accepted words that are listed, less that of the others."""

    def __init__(self, language: LanguageChecker, asked: str) -> None:
        super().__init__(language)
        self._asked = list(dict.fromkeys(map(tuple, listed_words(asked, self._words))))
        self._accepted = set(filter(self._runner.accepts, self._asked))
        if not 0 < len(self._accepted) < len(self._asked):
            raise InputError(
                "to list all words or none earns nothing; give words that are accepted and "
                "words that are rejected"
            )

    def spelled(self, data: bytes | str, options: Options) -> str:
        words = sorted(self._chosen(data, options), key=lambda word: (len(word), word))
        return " ".join(map(self._in_a_list, words)) or _NO_WORDS[0]

    def _in_a_list(self, word: tuple[str, ...]) -> str:
        shown = self._words.show(word)
        return f'"{shown}"' if " " in shown and not shown.startswith('"') else shown

    def _chosen(self, data: bytes | str, options: Options) -> Words:
        return max(self._readings(data, options), key=self._score)

    def _readings(self, data: bytes | str, options: Options) -> list[Words]:
        """There are two for a list such as "b e ab", if the question asks about the empty word."""
        text = self._text(data, options)
        if text.lower() in _NO_WORDS:
            return [set()]
        if not all(map(self._words.has, self._words.split("and"))):
            text = re.sub(r"(?<=\s)and(?=\s)", "", text)
        as_word = set(self._listed(text, options))
        found = _MAY_BE_AND.search(text)
        if found is None or found[1] == options.epsilon:
            return [as_word]
        as_and = set(self._listed(text[: found.start()] + text[found.end() :], options))
        may_be_a_word = (as_word - as_and) & set(self._asked)
        return [as_word, as_and] if may_be_a_word else [as_and]

    def _score(self, listed: Words) -> float:
        found, rejected = len(listed & self._accepted), len(self._asked) - len(self._accepted)
        return max(0.0, found / len(self._accepted) - (len(listed) - found) / rejected)

    def _grade(self, data: bytes | str, options: Options) -> Grade:
        listed = self._chosen(data, options)
        grade = FULL_MARKS if listed == self._accepted else self._grade_of_wrong(listed)
        if len(self._readings(data, options)) > 1:
            doubt = sentence("the sign before the last word may be a word too, or may mean 'and'")
            return grade.plus(doubts=[Note(Doubt.ASSUMPTION, doubt)])
        return grade

    def _grade_of_wrong(self, listed: Words) -> Grade:
        found = len(listed & self._accepted)
        why = sentence(
            "it lists {found} of {count} accepted word, and {more} that it should not list",
            "it lists {found} of the {count} accepted words, and {more} that it should not list",
            found=found,
            count=len(self._accepted),
            more=len(listed) - found,
        )
        others = self._shown(sorted(listed.difference(self._asked)))
        doubts = [Note(Doubt.UNLISTED_WORDS, others)] if others else []
        misjudged = self._shown(sorted(listed ^ self._accepted))
        hint = sentence("Please look again at {words}.", words=misjudged)
        grade = self._wrong(self._score(listed), why, hint, *doubts)
        partial = self.language.settings.partial
        if partial == ALL or (partial == SLIPS and len(listed ^ self._accepted) == 1):
            return grade
        return grade.plus(sets(Rule.POLICY, 0.0, policy=partial))

    def _shown(self, words: Sequence[Sequence[str]]) -> str:
        return some_of(list(map(self._words.show, words))) if words else ""


class StatesChecker(ShortAnswerChecker):
    def spelled(self, data: bytes | str, options: Options) -> str:
        return str(self._number(data, options))

    def _passed_over(self, data: bytes | str, options: Options) -> str:
        return re.sub("[0-9]", " ", "".join(self._label_and_text(data, options)))

    def _number(self, data: bytes | str, options: Options) -> int:
        found = _NUMBER.fullmatch(self._text(data, options))
        if found is None:
            raise refusal(Code.SYNTAX, "this is not one number", "write only the number of states")
        return int(found[1])

    def _grade(self, data: bytes | str, options: Options) -> Grade:
        number = self._number(data, options)
        dfa, required = self.language.dfa, self.language.settings.require
        is_complete = any(requirement.text == "complete" for requirement in required)
        if number in (dfa.size, dfa.size if is_complete else minimize(dfa).size):
            return FULL_MARKS
        hint = sentence(
            "The minimal DFA does not have {count} state.",
            "The minimal DFA does not have {count} states.",
            count=number,
        )
        return self._wrong(0, sentence("the number is wrong"), hint)


def language_checker_of(checker: object) -> LanguageChecker | None:
    inner = checker.language if isinstance(checker, ShortAnswerChecker) else checker
    return inner if isinstance(inner, LanguageChecker) else None
