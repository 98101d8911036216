"""Writes AT&T text, for foma and OpenFst."""

from automata_fmt.algorithms.operations.combine import with_one_initial
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code
from automata_fmt.text.escapes import cite_some, is_plain
from automata_fmt.text.fields import quote
from automata_fmt.text.spellings import ATT_BLANKS, ATT_EPSILONS
from automata_fmt.writers.display import refuse_classes, unused_symbols, warn_of_lost_tokens
from automata_fmt.writers.options import WriteOptions


def write_att(automaton: Automaton, options: WriteOptions) -> list[str]:
    """Four columns, as foma wants them. State 0 is initial, and the first line leaves it."""
    refuse_classes(automaton, "AT&T text")
    warn_of_lost_tokens(automaton, "AT&T text", options.warn)
    if unused := unused_symbols(automaton):
        problem = f"AT&T text cannot hold the unused symbols {cite_some(unused)}"
        options.warn(Code.LOSS, problem, "run dfa-complete first to use them")
    automaton = with_one_initial(automaton)
    start = automaton.initials[0]
    order = [start, *range(start), *range(start + 1, automaton.size)]
    number = {state: place for place, state in enumerate(order)}
    labels = [*map(_spell, automaton.alphabet), ATT_EPSILONS[0]]
    lines = [] if start in automaton.sources else ["0\t0\t@0@\t@0@"]
    for state in order:
        for symbol, target in automaton.transitions(state):
            lines.append(f"{number[state]}\t{number[target]}\t{labels[symbol]}\t{labels[symbol]}")
    return lines + [str(number[state]) for state in order if state in automaton.finals]


def _spell(symbol: str) -> str:
    if symbol in ATT_BLANKS:
        return ATT_BLANKS[symbol]
    is_special = symbol in ATT_EPSILONS or symbol[0] == symbol[-1] == "@" != symbol
    return symbol if all(map(is_plain, symbol)) and not is_special else f"@{quote(symbol)}@"
