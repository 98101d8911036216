"""aut-run: run an automaton on words."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from automata_fmt import kernel
from automata_fmt.algorithms.determinization.determinize import dfa_if_small
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import EPSILON_SIGN, LOCALE, SEPARATOR, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import fit_for_steps
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor, check_step_options
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, expression_first, one_language
from automata_fmt.cli.pieces import Pieces
from automata_fmt.cli.runner import NO, YES, run_tool
from automata_fmt.cli.streams import argument_text, is_terminal
from automata_fmt.errors import Code, InputError, Warn
from automata_fmt.kernel import twins
from automata_fmt.readers.automata.fa.header import has_header
from automata_fmt.readers.verdicts import read_verdicts
from automata_fmt.text import code_pages
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.text.decoding import compose, tidy_data
from automata_fmt.text.escapes import cite
from automata_fmt.text.words import VERDICTS, WordFormat, lines_of
from automata_fmt.writers.display import show_names, show_set, show_symbol

TOOL = Tool(
    "aut-run",
    "AUT [WORD...]",
    "Print accept or reject, a tab and the word, for each word given or each line of input.",
    "aut-run ends-in-01.fa 1101 110",
    Option("--trace", "show the states after each symbol"),
    Option("--check FILE", "read verdicts and words from FILE, and print those that differ"),
    SEPARATOR,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
    *LANGUAGE_OPTIONS,
)
SYMBOLS_PER_WORKED_STATE = 20


def run(call: Call) -> int:
    call.operands = expression_first(call)
    if not call.operands:
        raise TOOL.usage_error("name the automaton, or give - to read it from standard input")
    if call.has("--check") and len(call.operands) > 1:
        raise TOOL.usage_error("give words or --check FILE, not both")
    automaton = one_language(call, call.operands[0])
    judge = _Judge(call, automaton)
    call.forbid_together("--steps", "--check")
    check_step_options(call)
    if call.writes_document:
        return _show_steps(call, fit_for_steps(call, automaton), judge.words)
    if call.has("--check"):
        table = tidy_data(call.read_data(call.path("--check")), automaton.alphabet)
        judge.run(read_verdicts(table, judge.words.padding, call.warn))
    elif len(call.operands) > 1:
        call.source = ""
        judge.run(
            (True, compose(argument_text(word), automaton.alphabet)) for word in call.operands[1:]
        )
    else:
        judge.run_pieces(Pieces(call, "-"))
    return judge.status


def _show_steps(call: Call, automaton: Automaton, words: WordFormat) -> int:
    texts = [compose(argument_text(word), automaton.alphabet) for word in call.operands[1:]]
    lines = texts or [line.rstrip(words.padding) for line in lines_of(call.read_data("-"))]
    call.budget.check_states(sum(map(len, lines)) // SYMBOLS_PER_WORKED_STATE)
    verdicts = Constructor(call, "accepts").run(automaton, list(map(words.split, lines)))
    return YES if all(verdicts) else NO


class _Judge:
    def __init__(self, call: Call, automaton: Automaton) -> None:
        self._call = call
        self._automaton = automaton
        self._warn = call.warn
        self.words = WordFormat(automaton.alphabet, call.value("--sep") or None)
        self.status = YES

    @cached_property
    def _runner(self) -> Runner:
        return Runner(self._automaton)

    def run(self, cases: Iterable[tuple[bool, str]]) -> None:
        """Each word comes after the verdict that it should get for the status to be 0."""
        call, words, escape = self._call, self.words, self._call.word_escaper()
        names = show_names(self._automaton) if call.has("--trace") else []
        for expected, text in cases:
            if words.is_ambiguous(text):
                problem = f"{cite(text)} was cut by longest match"
                self._warn(Code.LABEL, problem, "separate symbols with spaces or --sep")
            word = words.split(text)
            accepted = self._runner.accepts(word)
            if accepted != expected:
                self.status = NO
            elif call.has("--check"):
                continue
            if names:
                call.write_lines(_trace(self._automaton, self._runner, names, words, word))
            call.write(f"{VERDICTS[accepted]}\t{escape(text)}\n")

    def run_pieces(self, pieces: Pieces) -> None:
        self._warn, alphabet = pieces.warn, self._automaton.alphabet
        may_lose_letters = SymbolIndex(alphabet)["?"] is None
        is_first, has_words, ends_blank = True, False, False
        for text in pieces:
            text = text if self._call.has("--encoding") else code_pages.repaired(text, self._warn)
            if is_first and has_header(text):
                raise InputError(
                    "this is an automaton, not a list of words; write aut-run - WORD..."
                )
            if "?" in text and may_lose_letters:
                _warn_of_lost_letters(self._warn, text)
            text = tidy_data(text, alphabet)
            self._run_lines(text)
            last_line = text[text.rfind("\n", 0, -1) + 1 :]
            is_first, ends_blank = (
                False,
                bool(text) and not last_line.strip(self.words.padding + "\n"),
            )
            has_words = has_words or bool(text.strip(self.words.padding + "\n"))
        if is_first:
            raise InputError("there are no words; give one a line, with a blank line for ε")
        if has_words and ends_blank and not is_terminal(sys.stdin):
            problem, fix = "the blank last line was read as ε", "remove it, or write ε"
            self._call.warn(Code.EMPTY_WORD, problem, fix, pieces.lines)

    @cached_property
    def _is_spelled_out(self) -> bool:
        return self.words.has_long_symbols or self._call.has("--sep")

    @cached_property
    def _in_kernel(self) -> Callable[[str], tuple[bytes, int]] | None:
        is_plain = not (
            self._is_spelled_out or self._call.has("--trace") or is_terminal(sys.stdout)
        )
        dfa = (
            dfa_if_small(self._automaton, self._call.budget) if kernel.IN_USE and is_plain else None
        )
        return twins.word_runner(dfa) if dfa else None

    def _run_lines(self, text: str) -> None:
        padding = self.words.padding
        if not any(sign in text for sign in f"{padding}ε\r") and self._in_kernel:
            output, are_accepted = self._in_kernel(text)
            self._call.write(output)
            self.status = self.status if are_accepted else NO
            return
        lines = [line.rstrip(padding) for line in lines_of(text)]
        if " " in padding and not self._is_spelled_out:
            if spaced := next((n for n, line in enumerate(lines, 1) if " " in line), 0):
                problem = "this line was read as one word, with a space that the alphabet lacks"
                fix = "give each word a line, or --check for lines that end in a verdict"
                self._warn(Code.LETTER, problem, fix, spaced)
        self.run((True, line) for line in lines)


def _warn_of_lost_letters(warn: Warn, text: str) -> None:
    if text.isascii() and (found := re.search(r"(?m)^\?|\?[?\w]", text)):
        problem = "'?' is not in the alphabet, and may be a letter that the pipe lost"
        warn(Code.ENCODING, problem, code_pages.FIX, text.count("\n", 0, found.start()) + 1)


def _trace(
    automaton: Automaton, runner: Runner, names: list[str], words: WordFormat, word: Sequence[str]
) -> Iterator[str]:
    """Lines begin with #, so that --check reads the output of a traced run too."""
    for symbol, states in zip([None, *word], runner.trace(word)):
        if not states:
            shown = "∅" if symbol is None or words.has(symbol) else "∅ (not in the alphabet)"
        else:
            shown = names[states[0]] if automaton.is_deterministic else show_set(names, states)
        yield f"# {'start' if symbol is None else show_symbol(symbol)} → {shown}"


def main() -> int:
    return run_tool(TOOL, run)
