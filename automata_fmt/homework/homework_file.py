"""Reads the INI file of a homework. Its keys are the long options of aut-grade."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from configparser import ConfigParser, DuplicateOptionError, DuplicateSectionError, ParsingError
from contextlib import contextmanager
from difflib import get_close_matches

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.cli.alphabet_option import given_options
from automata_fmt.cli.arguments import EXPRESSION, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.exercise_options import (
    EXERCISE_OPTIONS,
    MAX_POINTS,
    answer_limit,
    given_amount,
    given_exercise,
)
from automata_fmt.cli.language_io import language_in
from automata_fmt.errors import Code, Error, InputError, Warn, refusal
from automata_fmt.grading.language_key import language_key
from automata_fmt.homework.model import Question
from automata_fmt.homework.references import reference_faults
from automata_fmt.readers.source import line_at
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.escapes import cite, visible

DEFAULTS = "homework"
_QUESTION = Tool("aut-homework", "REF", "", "", *EXERCISE_OPTIONS)
_OPTIONS = {
    option.names[-1][2:]: option
    for option in _QUESTION.options
    if option.names[-1] not in ("-e", "--help", "--manual", "--version", "--quiet")
}
_LANGUAGE_KEYS = ("reference", "expression")
_QUESTION_KEYS = (*_OPTIONS, *_LANGUAGE_KEYS, "file")
_KNOWN_ANSWER_KEYS = (*_LANGUAGE_KEYS, "score", "hint")


class HomeworkFile:
    def __init__(self, call: Call, path: str) -> None:
        self._call = call
        self._folder = os.path.dirname(path)
        self._text = tidy(decode(call.read_input(path), call.warn, call.value("--encoding")))
        self._source = call.source
        self._sections = _parse(self._text)
        self._defaults = self._sections.pop(DEFAULTS, {})

    def questions(self) -> list[Question]:
        self._check_keys(
            DEFAULTS, self._defaults, [k for k in _QUESTION_KEYS if k not in _LANGUAGE_KEYS]
        )
        found = {name: self._question(name) for name in self._sections if ":" not in name}
        if not found:
            raise refusal(Code.NO_LANGUAGE, "there is no question", "add a section such as [q1]")
        for title in (title for title in self._sections if ":" in title):
            name = title.partition(":")[0].strip()
            if name not in found:
                raise self._error(title, f"there is no question {cite(name)}", "check the spelling")
            self._add_known_answer(title, found[name])
        return list(found.values())

    def _question(self, name: str) -> Question:
        self._check_keys(name, self._sections[name], _QUESTION_KEYS)
        keys = self._defaults | self._sections[name]
        with self._located(name):
            arguments = [flag for key, value in keys.items() for flag in _as_flags(key, value)]
            call = self._call.inner(_QUESTION, [*arguments, *self._language(keys)])
            options = given_options(call)._replace(commas=True)
            points = given_amount(call, "--points", 1, MAX_POINTS)
            exercise, reference = given_exercise(call, options)
            if faults := reference_faults(exercise, reference, call.budget):
                raise InputError(f"the reference fails its own requirements: {faults[0]}")
        warn = call.warn if call.has("--strict") else Warn()  # a warning is in the hints
        pattern = keys.get("file", keys.get("name", ""))
        return Question(
            name, exercise, options._replace(warn=warn), points, answer_limit(call), pattern
        )

    def _add_known_answer(self, title: str, question: Question) -> None:
        keys, exercise = self._sections[title], question.exercise
        self._check_keys(title, keys, _KNOWN_ANSWER_KEYS)
        with self._located(title):
            if not re.fullmatch(r"0?\.\d+|0|1(?:\.0*)?", keys.get("score", "")):
                raise InputError(
                    "a known wrong answer needs a score from 0 to 1; add 'score = 0.5'"
                )
            call = self._call.inner(_QUESTION, self._language(keys))
            options = question.options._replace(
                warn=call.warn, budget=call.budget, alphabet=exercise.alphabet
            )
            answer = language_in(call, call.operands[0], options).only_automaton().unlabelled()
            if first_mismatch(answer, exercise.reference, call.budget) is None:
                raise InputError(
                    "this has the language of the reference, and so is no wrong answer"
                )
            key = language_key(minimize(determinize(answer, call.budget)))
            if key in exercise.known_answers:
                raise InputError("an earlier section has the same language; remove one")
            exercise.known_answers[key] = (
                float(keys["score"]),
                " ".join(keys.get("hint", "").split()),
            )

    def _language(self, keys: dict[str, str]) -> list[str]:
        if ("reference" in keys) == ("expression" in keys):
            raise InputError("give either 'reference = FILE' or 'expression = ...'")
        if "expression" in keys:
            return [EXPRESSION.names[0], keys["expression"]]
        return ["--", os.path.join(self._folder or ".", keys["reference"]).removeprefix("./")]

    def _check_keys(self, section: str, keys: Iterable[str], known: Sequence[str]) -> None:
        for key in (key for key in keys if key not in known):
            close = get_close_matches(key, known, 1)
            fix = f"did you mean {close[0]}?" if close else f"use {', '.join(known)}"
            raise self._error(section, f"there is no key {cite(key)} here", fix, key)

    @contextmanager
    def _located(self, section: str) -> Iterator[None]:
        """Puts an error in the homework's own terms: its line, and keys in the place of flags."""
        try:
            yield
        except Error as error:
            file = self._sections[section].get("reference")
            is_in_file = file and (
                error.line or error.diagnostic.code is not Code.OTHER or error.diagnostic.fix
            )
            where = f"{visible(file or '')}: " if is_in_file else ""
            problem = where + re.sub(
                r"(?<![\w-])--(?=[a-z])", "", error.diagnostic.located(_QUESTION.flags)
            )
            error.diagnostic = self._error(section, problem).diagnostic
            raise

    def _error(self, section: str, problem: str, fix: str = "", key: str = "") -> InputError:
        self._call.source = self._source
        place = max(0, self._text.find(f"[{section}]"))
        own = (
            re.compile(rf"(?im)^[ \t]*{re.escape(key)}\b").search(self._text, place)
            if key
            else None
        )
        return refusal(
            Code.SYNTAX,
            f"in [{visible(section)}], {problem}",
            fix,
            line_at(self._text, own.start() if own else place),
        )


def _parse(text: str) -> dict[str, dict[str, str]]:
    """A pasted section may be indented, so a line that looks like a key or a title is one."""
    parser = ConfigParser(delimiters=("=",), interpolation=None, default_section="\n")
    try:
        parser.read_string(re.sub(r"(?m)^[ \t]+(?=\[[^\]\n]+\][ \t]*$|[a-z-]+ *=)", "", text))
    except (DuplicateSectionError, DuplicateOptionError) as error:
        raise refusal(
            Code.REPEATED, "this was given before", "remove one", error.lineno or 0
        ) from None
    except ParsingError as error:
        line = getattr(error, "lineno", 0) or error.errors[0][0]
        fix = "write a title such as [q1], and 'key = value' below it"
        raise refusal(Code.UNKNOWN_LINE, "this is no part of a homework", fix, line) from None
    return {
        name: {key: _without_comment(key, value) for key, value in parser[name].items()}
        for name in parser.sections()
    }


def _without_comment(key: str, value: str) -> str:
    """A comment begins with a word, since # and ; can be symbols."""
    return value if key == "hint" else re.sub(r"[ \t][#;] ?[^\W\d]{2}.*", "", value).rstrip()


def _as_flags(key: str, value: str) -> list[str]:
    if key not in _OPTIONS:
        return []
    if _OPTIONS[key].value_name:
        return [f"--{key}={value}"]
    if value.lower() not in ConfigParser.BOOLEAN_STATES:
        raise InputError(f"--{key} cannot be {cite(value)}; write yes or no")
    return [f"--{key}"] if ConfigParser.BOOLEAN_STATES[value.lower()] else []
