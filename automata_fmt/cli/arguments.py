"""Describes a tool's command line, parses it, and writes its --help."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from automata_fmt.errors import InputError
from automata_fmt.limits import (
    MAX_ANSWER_STEPS,
    MAX_EXPRESSION_LETTERS,
    MAX_INPUT_BYTES,
    MAX_STATES,
)
from automata_fmt.text.escapes import cite

MAX_NUMBER_DIGITS = 18


class Option:
    """`spelling` is as --help shows it: "-q, --quiet", "--name NAME" or "--to bnf|arrow".

    A value written with bars is a choice, and the first is the default. One written N, LENGTH or
    BYTES is a whole number.
    """

    def __init__(self, spelling: str, meaning: str) -> None:
        self.spelling = spelling
        self.meaning = meaning
        words = spelling.replace(",", "", spelling.count(", ")).split()
        self.names = [word for word in words if word.startswith("-")]
        self.value_name = " ".join(words[len(self.names) :])
        self.choices = self.value_name.split("|") if "|" in self.value_name else []

    def take(self, name: str, attached: str | None, rest: Iterator[str]) -> str:
        """The option's value: the one attached to its name, or else the next argument."""
        if not self.value_name:
            if attached is not None:
                raise InputError(f"{name} takes no value; write it alone")
            return ""
        value = next(rest, None) if attached is None else attached
        if value is None:
            raise InputError(f"{name} needs a value; write {name} {self.value_name}")
        if self.choices and value not in self.choices:
            raise InputError(f"{name} cannot be {cite(value)}; use {', '.join(self.choices)}")
        is_number = value.isascii() and value.isdigit() and len(value) <= MAX_NUMBER_DIGITS
        if self.value_name in ("N", "LENGTH", "BYTES") and not is_number:
            raise InputError(f"{name} cannot be {cite(value)}; give a whole number, such as 100")
        return value


COMMON_OPTIONS = (
    Option("--max-states N", f"stop with status 3 beyond N states (default {MAX_STATES:,})"),
    Option("--max-input BYTES", f"stop with status 3 on more input (default {MAX_INPUT_BYTES:,})"),
    Option("--encoding NAME", "read files in this encoding, such as mac-roman"),
    Option("-q, --quiet", "print no warnings and no notes"),
    Option("--strict", "make warnings errors"),
    Option("-h, --help", "show this help"),
    Option("--manual", "show the tool's man page as text, or the page that is named"),
    Option("--version", "show the version"),
)
EXPLAIN = Option("--explain", "write the worked solution to standard error")
STEPS = Option(
    "--steps text|markdown|latex|html", "write the worked solution in place of the result"
)
UNION_SIGN = Option("--union SIGN", "write a union as ∪ (or U), + or | in the steps")
EPSILON_SIGN = Option("--epsilon SIGN", "write the empty word as SIGN in the steps, such as λ")
LOCALE = Option("--locale NAME", "write the steps in this language: en, or pt for Portuguese")
NAMES = Option("--names numbers|letters|q", "call the new states 0, 1, or A, B, or q0, q1")
ALPHABET = Option("--alphabet SYMBOLS", "add these symbols, written as 'a b c', to the alphabet")
SEPARATOR = Option("--sep SEP", "the text that separates the symbols of a word")
MAX_SIZE = Option(
    "--max-size N", f"stop with status 3 beyond N letters (default {MAX_EXPRESSION_LETTERS:,})"
)
MAX_STEPS = Option(
    "--max-steps N", f"the steps of work that an answer may take (default {MAX_ANSWER_STEPS:,})"
)
EXPRESSION = Option("-e EXPRESSION", "take this expression or description in the place of a file")


class ExpressionOperand(str):
    """The value of -e. It stands among the operands, where it was given."""


class Tool:
    """`operands` is as the usage line shows them; "..." in it allows any number."""

    def __init__(
        self,
        name: str,
        operands: str,
        summary: str,
        example: str,
        *options: Option,
        verbs: Sequence[str] = (),
    ) -> None:
        self.name = name
        self.operands = operands
        self.summary = summary
        self.example = example
        self.verbs = verbs  # the choices for the first operand
        self.options = (*options, *COMMON_OPTIONS)
        self.flags = {name for option in self.options for name in option.names}

    def help(self) -> str:
        lines = [
            f"usage: {self.name} [options] {self.operands}".rstrip(),
            "",
            self.summary,
            "",
            "options:",
        ]
        for option in self.options:
            wraps = len(option.spelling) > 20
            gap = "\n" + " " * 24 if wraps else " " * (22 - len(option.spelling))
            lines.append(f"  {option.spelling}{gap}{option.meaning}")
        lines += ["", "example:", f"  {self.example}", ""]
        lines.append("Exit status: 0 done or yes, 1 no, 2 bad input or usage, 3 limit reached.")
        lines.append(f"More: man {self.name}, or {self.name} --manual")
        return "\n".join(lines) + "\n"

    def parse(self, arguments: Sequence[str]) -> tuple[dict[str, list[str]], list[str]]:
        """The values of each option given, under its last name, and the operands."""
        by_name = {name: option for option in self.options for name in option.names}
        given: dict[str, list[str]] = {}
        operands: list[str] = []
        rest = iter(arguments)
        for argument in rest:
            if argument == "--":
                operands += rest
            elif argument == "-" or not argument.startswith("-"):
                operands.append(argument)
            else:
                for name, value in _options_in(argument, by_name):
                    if name not in by_name:
                        raise self._unknown_option(argument, list(by_name))
                    option = by_name[name]
                    given.setdefault(option.names[-1], []).append(option.take(name, value, rest))
                    if option is EXPRESSION:
                        operands.append(ExpressionOperand(given[name][-1]))
        return given, operands

    def check_count(self, operands: Sequence[str]) -> None:
        most = len(self.operands.split())
        if "..." not in self.operands and len(operands) > most:
            raise self.usage_error(f"{cite(operands[most])} is one argument too many")

    def usage_error(self, problem: str) -> InputError:
        return InputError(f"{problem}; usage: {self.name} [options] {self.operands}")

    def _unknown_option(self, argument: str, known: list[str]) -> InputError:
        from difflib import get_close_matches

        close = get_close_matches(argument.partition("=")[0], known, 1)
        fix = f"see {self.name} --help, or put -- before an argument that starts with -"
        return InputError(
            f"unknown option {cite(argument)}; " + (f"did you mean {close[0]}?" if close else fix)
        )


def _options_in(argument: str, known: Mapping[str, Option]) -> Iterator[tuple[str, str | None]]:
    """Each name, and the value attached to it. As in getopt, -qn3 is -q -n 3."""
    if argument.startswith("--"):
        name, equals, value = argument.partition("=")
        yield name, value if equals else None
        return
    for place in range(1, len(argument)):
        name = "-" + argument[place]
        if name in known and known[name].value_name:
            yield name, argument[place + 1 :] or None
            return
        yield name, None
