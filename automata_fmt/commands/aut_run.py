"""aut-run: run an automaton on words."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence

from automata_fmt.algorithms.words.run import Runner
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import SEPARATOR, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, expression_first, one_language
from automata_fmt.cli.runner import NO, YES, run_tool
from automata_fmt.cli.streams import argument_text, is_terminal
from automata_fmt.errors import Code, InputError
from automata_fmt.readers.fa.header import has_header
from automata_fmt.readers.verdicts import read_verdicts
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
    *LANGUAGE_OPTIONS,
)


def run(call: Call) -> int:
    call.operands = expression_first(call)
    if not call.operands:
        raise TOOL.usage_error("name the automaton, or give - to read it from standard input")
    if call.has("--check") and call.operands[1:]:
        raise TOOL.usage_error("give words or --check FILE, not both")
    automaton = one_language(call, call.operands[0])
    runner, words = Runner(automaton), WordFormat(automaton.alphabet, call.value("--sep") or None)
    names = show_names(automaton) if call.has("--trace") else []
    escape = call.word_escaper()
    status, warned = YES, False
    for expected, text in _cases(call, automaton, words):
        if not warned and words.is_ambiguous(text):
            call.warn(
                Code.LABEL,
                f"{cite(text)} was cut by longest match",
                "separate symbols with spaces or --sep",
            )
            warned = True
        word = words.split(text)
        accepted = runner.accepts(word)
        if accepted != expected:
            status = NO
        elif call.has("--check"):
            continue
        if call.has("--trace"):
            call.write_lines(_trace(automaton, runner, names, words, word))
        call.write(f"{VERDICTS[accepted]}\t{escape(text)}\n")
    return status


def _cases(call: Call, automaton: Automaton, words: WordFormat) -> Iterator[tuple[bool, str]]:
    """Each word, after the verdict that it should get for the status to be 0."""
    if call.has("--check"):
        table = tidy_data(call.read_data(call.path("--check")), automaton.alphabet)
        yield from read_verdicts(table, words.padding, call.warn)
    elif call.operands[1:]:
        call.source = ""
        for argument in call.operands[1:]:
            yield True, compose(argument_text(argument), automaton.alphabet)
    else:
        for text in _typed_or_piped(call):
            clean = tidy_data(text, automaton.alphabet)
            lines = [line.rstrip(words.padding) for line in lines_of(clean)]
            if any(lines) and not lines[-1]:
                call.warn(
                    Code.EMPTY_WORD,
                    "the blank last line was read as ε",
                    "remove it, or write ε",
                    len(lines),
                )
            if " " in words.padding and not words.has_long_symbols and not call.has("--sep"):
                if spaced := next((n for n, line in enumerate(lines, 1) if " " in line), 0):
                    call.warn(
                        Code.LETTER,
                        "this line was read as one word, with a space that the alphabet lacks",
                        "give each word a line, or --check for lines that end in a verdict",
                        spaced,
                    )
            yield from ((True, line) for line in lines)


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
