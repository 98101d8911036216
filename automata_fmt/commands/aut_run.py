"""aut-run: run an automaton on words."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from automata_fmt import kernel
from automata_fmt.algorithms.determinization.determinize import dfa_if_small
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import SEPARATOR, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import fit_for_steps
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, expression_first, one_language
from automata_fmt.cli.runner import NO, YES, run_tool
from automata_fmt.cli.streams import argument_text, is_terminal
from automata_fmt.errors import Code, InputError
from automata_fmt.kernel import twins
from automata_fmt.readers.automata.fa.header import has_header
from automata_fmt.readers.verdicts import read_verdicts
from automata_fmt.text import code_pages
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.text.decoding import compose, decode, tidy_data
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
    if call.has("--steps"):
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
        for text in _typed_or_piped(call):
            if "?" in text and SymbolIndex(automaton.alphabet)["?"] is None:
                _warn_of_lost_letters(call, text)
            judge.run_lines(tidy_data(text, automaton.alphabet))
    return judge.status


def _show_steps(call: Call, automaton: Automaton, words: WordFormat) -> int:
    from automata_fmt.steps.runs import RunTrace

    texts = [compose(argument_text(word), automaton.alphabet) for word in call.operands[1:]]
    lines = texts or [line.rstrip(words.padding) for line in lines_of(call.read_data("-"))]
    call.budget.check_states(sum(map(len, lines)) // SYMBOLS_PER_WORKED_STATE)
    trace = RunTrace.of(automaton, list(map(words.split, lines)))
    call.show_steps(trace)
    return YES if all(each.is_accepted for each in trace.result) else NO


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

    def run_lines(self, text: str) -> None:
        call, words = self._call, self.words
        is_spelled_out = words.has_long_symbols or call.has("--sep")
        is_plain = not (is_spelled_out or call.has("--trace") or is_terminal(sys.stdout))
        if (
            kernel.IN_USE
            and is_plain
            and not text.endswith("\n\n")
            and not any(sign in text for sign in f"{words.padding}ε\r")
        ):
            if dfa := dfa_if_small(self._automaton, call.budget):
                output, are_accepted = twins.run_words(dfa, text)
                call.write(output)
                self.status = self.status if are_accepted else NO
                return
        lines = [line.rstrip(words.padding) for line in lines_of(text)]
        if any(lines) and not lines[-1]:
            self._warn(
                Code.EMPTY_WORD,
                "the blank last line was read as ε",
                "remove it, or write ε",
                len(lines),
            )
        if " " in words.padding and not is_spelled_out:
            if spaced := next((n for n, line in enumerate(lines, 1) if " " in line), 0):
                problem = "this line was read as one word, with a space that the alphabet lacks"
                fix = "give each word a line, or --check for lines that end in a verdict"
                self._warn(Code.LETTER, problem, fix, spaced)
        self.run((True, line) for line in lines)


def _warn_of_lost_letters(call: Call, text: str) -> None:
    if text.isascii() and (found := re.search(r"(?m)^\?|\?[?\w]", text)):
        problem = "'?' is not in the alphabet, and may be a letter that the pipe lost"
        call.warn(Code.ENCODING, problem, code_pages.FIX, text.count("\n", 0, found.start()) + 1)


def _typed_or_piped(call: Call) -> Iterator[str]:
    if is_terminal(sys.stdin):  # each line is answered at once
        call.open_source("-")
        call.flush()
        for line in sys.stdin.buffer:
            yield decode(line, call.warn, call.value("--encoding"))
            call.flush()
        return
    text = call.read_data("-")
    if not text:
        raise InputError("there are no words; give one a line, with a blank line for ε")
    if has_header(text):
        raise InputError("this is an automaton, not a list of words; write aut-run - WORD...")
    yield text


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
