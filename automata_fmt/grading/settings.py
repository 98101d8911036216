"""What a teacher can set for a question: the options of aut-grade, and the keys of a homework."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from automata_fmt.errors import InputError, Warn
from automata_fmt.grading.form.kinds import KINDS
from automata_fmt.grading.form.requirements import Requirement, parse_requirements
from automata_fmt.grading.model import ALL, FIX, NONE, PLACE, SLIPS, WORDS
from automata_fmt.limits import MAX_ANSWER_BYTES, MAX_INPUT_BYTES, MAX_STATES, Budget
from automata_fmt.locales.catalogue import ENGLISH, Catalogue, catalogue_for
from automata_fmt.text.decoding import check_encoding
from automata_fmt.text.escapes import cite
from automata_fmt.text.fields import listed_symbols
from automata_fmt.text.options import Options

DEFAULT_PENALTY = 0.5
PARTIAL_CHOICES = ALL, NONE, SLIPS
MAX_POINTS = 1_000_000
MAX_DIGITS = 18
_TRUTH = dict.fromkeys(["yes", "true", "on", "1"], True) | dict.fromkeys(
    ["no", "false", "off", "0"], False
)


class Settings(NamedTuple):
    """Each field has the name of its key. None leaves a limit at its default."""

    points: float = 1
    partial: str = ALL
    hints: str = PLACE
    kind: Sequence[str] = ()
    require: Sequence[Requirement] = ()
    subsets: bool = False
    given: bool = False  # students have the reference, so its language alone is no work
    penalty: float = DEFAULT_PENALTY
    name: str = ""
    alphabet: Sequence[str] | None = None
    syntax: str | None = None
    epsilon: str | None = None
    encoding: str | None = None
    strict: bool = False
    max_answer: int | None = None
    max_input: int | None = None
    max_states: int = MAX_STATES
    max_steps: int | None = None
    locale: Catalogue = ENGLISH

    def with_value(self, key: str, text: str, warn: Warn) -> "Settings":
        """Raises an InputError that calls the key by its flag."""
        value: Any
        if key == "alphabet":
            value = sorted(set(listed_symbols(text, warn)))
        else:
            try:
                value = _PARSERS[key](text)
            except ValueError as wanted:
                raise InputError(f"--{key} cannot be {cite(text)}; {wanted}") from None
        return self._replace(**{key.replace("-", "_"): value})

    def options(self, warn: Warn) -> Options:
        """For reading the reference and the answers."""
        budget = Budget(self.max_states)
        return Options(
            warn, budget, self.alphabet, self.syntax, self.epsilon, True, encoding=self.encoding
        )

    @property
    def answer_bytes(self) -> int:
        limits = self.max_answer, self.max_input, MAX_ANSWER_BYTES
        return next(limit for limit in limits if limit is not None)

    @property
    def reference_bytes(self) -> int:
        return MAX_INPUT_BYTES if self.max_input is None else self.max_input


def amount(text: str, most: int) -> float:
    if not (text.isascii() and text.replace(".", "", 1).isdigit() and float(text) <= most):
        raise ValueError(f"give a number from 0 to {most:,}")
    return int(text) if text.isdigit() else float(text)


def _whole_number(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= MAX_DIGITS):
        raise ValueError("give a whole number, such as 100")
    return int(text)


def _truth(text: str) -> bool:
    if text.lower() not in _TRUTH:
        raise ValueError("write yes or no")
    return _TRUTH[text.lower()]


def one_of(choices: Sequence[str], text: str) -> str:
    if text not in choices:
        raise ValueError(f"use {', '.join(choices)}")
    return text


_PARSERS: dict[str, Callable[[str], object]] = {
    "points": partial(amount, most=MAX_POINTS),
    "partial": partial(one_of, PARTIAL_CHOICES),
    "hints": lambda text: one_of((PLACE, NONE, WORDS, FIX), FIX if text == "mend" else text),
    "kind": lambda text: [one_of(KINDS, kind) for kind in text.replace(",", " ").split()],
    "require": lambda text: parse_requirements([text]),
    "subsets": _truth,
    "given": _truth,
    "penalty": partial(amount, most=1),
    "name": str,
    "syntax": partial(one_of, ("plain", "textbook", "posix")),
    "epsilon": str,
    "encoding": lambda text: check_encoding(text) if text else None,
    "strict": _truth,
    "max-answer": _whole_number,
    "max-input": _whole_number,
    "max-states": _whole_number,
    "max-steps": _whole_number,
    "locale": catalogue_for,
}
KEYS = ("alphabet", *_PARSERS)
