"""aut-words: list, count or sample words."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from random import Random

from automata_fmt.algorithms.decisions.properties import why_not_finite
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.algorithms.operations.complement import complement
from automata_fmt.algorithms.words.counting import WordsOfLength, count_of_length
from automata_fmt.algorithms.words.listing import accepted_words, rejected_words, rejections
from automata_fmt.automaton import Automaton, gather
from automata_fmt.cli.arguments import SEPARATOR, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, one_language
from automata_fmt.cli.runner import NO, YES, run_tool
from automata_fmt.cli.streams import BLOCK_BYTES, is_pipe
from automata_fmt.errors import Code
from automata_fmt.text.words import WordFormat

TOOL = Tool(
    "aut-words",
    "[FILE]",
    "List the words that an automaton accepts, shortest first; or count or sample them.",
    "aut-words -n 5 -e '(0|1)*01'",
    Option("-n N", "print at most N words"),
    Option("--rejected", "take the words over its alphabet that it rejects"),
    Option("--count LENGTH", "print the exact number of words of that length"),
    Option("--random LENGTH", "print a uniformly random word of that length, or -n of them"),
    Option("--seed S", "choose other random words (default 0)"),
    SEPARATOR,
    *LANGUAGE_OPTIONS,
)
WORDS_WITHOUT_PIPE = 100


def run(call: Call) -> int:
    call.forbid_together("--count", "--random")
    call.forbid_together("--count", "-n")
    if call.has("--seed") and not call.has("--random"):
        raise TOOL.usage_error("--seed needs --random LENGTH")
    automaton = one_language(call, call.operand(0))
    if not call.has("--count") and not call.has("--random"):
        _print(call, automaton, _listed(call, automaton))
        return YES
    view = (rejections if call.has("--rejected") else Subsets)(automaton, call.budget)
    if call.has("--count"):
        if hasattr(sys, "set_int_max_str_digits"):  # a count may have any number of digits
            sys.set_int_max_str_digits(0)
        call.write(f"{count_of_length(view, call.number('--count', 0), call.budget)}\n")
        return YES
    words = WordsOfLength(view, call.number("--random", 0), call.budget)
    if not words.total:
        call.note(call.locate(f"there is no such word of length {call.value('--random')}"))
        return NO
    pick = Random(call.value("--seed", "0")).randrange
    _print(call, automaton, (words.word(pick(words.total)) for _ in range(call.number("-n", 1))))
    return YES


def _listed(call: Call, automaton: Automaton) -> Iterator[Sequence[int]]:
    """An endless list goes only into a pipe, whose reader can end it. It would fill a disk."""
    words = (rejected_words if call.has("--rejected") else accepted_words)(automaton, call.budget)
    if call.has("-n"):
        return islice(words, call.number("-n", 0))
    if is_pipe(sys.stdout):
        return words
    first = list(islice(words, WORDS_WITHOUT_PIPE + 1))
    if len(first) <= WORDS_WITHOUT_PIPE or _is_finite(call, automaton):
        return chain(first, words)
    call.warn(
        Code.OTHER,
        f"the words never end, so these are the first {WORDS_WITHOUT_PIPE}",
        "-n N gives more",
    )
    return iter(first[:WORDS_WITHOUT_PIPE])


def _is_finite(call: Call, automaton: Automaton) -> bool:
    return not why_not_finite(
        complement(automaton, call.budget) if call.has("--rejected") else automaton
    )


def _print(call: Call, automaton: Automaton, words: Iterable[Sequence[int]]) -> None:
    join = WordFormat(automaton.alphabet, call.value("--sep") if call.has("--sep") else None).join
    escape = call.word_escaper()
    unflushed = 0
    for word in words:
        line = escape(join(gather(automaton.alphabet, word))) + "\n"
        call.write(line)
        unflushed += len(line)
        if unflushed > BLOCK_BYTES:
            call.flush()
            unflushed = 0


def main() -> int:
    return run_tool(TOOL, run)
