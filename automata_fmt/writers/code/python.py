"""A DFA as a Python program that reads words and prints what aut-run prints."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.text.classes import CharClass, member
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import display_order

_HEAD = '''\
#!/usr/bin/env python3
"""A recogniser written by aut2code.

It reads UTF-8 words, one a line, and prints "accept" or "reject", a tab and the word.
It exits with 1 if it rejects any.
"""

import bisect
import signal
import sys
'''
_SPLIT = '''

def symbols_of(word):
    """Cuts a word into symbols, by longest match. Spaces may separate them."""
    place = 0
    while place < len(word):
        symbol = next((s for s in SYMBOLS if word.startswith(s, place)), word[place])
        if symbol != " " or symbol in SYMBOLS:
            yield symbol
        place += len(symbol)'''
_STAND_IN = '''

def stand_in(symbol):
    """One member of each class of characters stands for all of it."""
    code = ord(symbol) if len(symbol) == 1 else -1
    first, last, member = CLASSES[bisect.bisect(CLASSES, (code + 1,)) - 1]
    return member if first <= code <= last else symbol'''
_ACCEPTS = """

def accepts(word):
    state = START
    for symbol in {symbols}:
        state = {step}
        if state is None:
            return False
    return state in FINAL
"""
_MAIN = r"""
def main():
    if hasattr(signal, "SIGPIPE"):  # a closed pipe ends the program quietly
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    sys.stdin.reconfigure(encoding="utf-8-sig", errors="surrogateescape", newline=None)
    sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape", newline="\n")
    verdicts = set()
    for line in sys.stdin:
        word = line.rstrip("\n").rstrip(PADDING)
        verdict = "accept" if accepts("" if word == EMPTY_WORD else word) else "reject"
        verdicts.add(verdict)
        print(verdict, word, sep="\t")
    if not verdicts:
        print("there are no words; give one a line", file=sys.stderr)
        return 2
    return 1 if "reject" in verdicts else 0


if __name__ == "__main__":
    sys.exit(main())"""


def write_python(dfa: Automaton, words: WordFormat, as_table: bool) -> list[str]:
    lines = [
        _HEAD,
        f"PADDING = {words.padding!r}  # dropped from the end of a line",
        f"EMPTY_WORD = {'ε' if words.epsilon_is_empty_word else ''!r}",
    ]
    if words.has_long_symbols:
        listed = sorted(map(member, dfa.alphabet), key=len, reverse=True)
        lines += [f"SYMBOLS = {listed!a}", _SPLIT]
    definitions, prefix, step = machine(dfa, as_table)
    finals = ", ".join(f"{prefix}{state}" for state in sorted(dfa.finals))
    lines += [*definitions, f"FINAL = {{{finals}}}" if finals else "FINAL = set()"]
    symbols = "symbols_of(word)" if words.has_long_symbols else "word"
    return [*lines, _ACCEPTS.format(symbols=symbols, step=step), _MAIN]


def machine(dfa: Automaton, as_table: bool) -> tuple[list[str], str, str]:
    """The lines that define the states, what stands before a state's number, and one step."""
    spans = sorted(
        (*span, symbol.sample)
        for symbol in dfa.alphabet
        if isinstance(symbol, CharClass)
        for span in symbol.ranges
    )
    classes = [f"    ({first:#x}, {last:#x}, {sample!a})," for first, last, sample in spans]
    lines = ["CLASSES = [", *classes, "]", _STAND_IN] if classes else []
    lines += _table(dfa) if as_table else _direct(dfa)
    prefix = "" if as_table else "state_"
    symbol = "stand_in(symbol)" if classes else "symbol"
    step = f"TRANSITIONS[state].get({symbol})" if as_table else f"state({symbol})"
    return [*lines, f"START = {prefix}{dfa.initials[0]}"], prefix, step


def _table(dfa: Automaton) -> list[str]:
    lines = ["", "", "# For each state: symbol -> next state.", "TRANSITIONS = ["]
    for state in range(dfa.size):
        row = {member(dfa.alphabet[symbol]): target for symbol, target in dfa.transitions(state)}
        lines.append(f"    {row!a},  # {state}: {dfa.name(state)!a}")
    return [*lines, "]"]


def _direct(dfa: Automaton) -> list[str]:
    """A function for each state, because Python cannot compile a very long chain of elif."""
    lines = ["", ""]
    for state in display_order(dfa):
        lines.append(f"def state_{state}(symbol):  # {dfa.name(state)!a}")
        for target, symbols in dfa.symbols_by_target(state).items():
            literals = ", ".join(ascii(member(dfa.alphabet[symbol])) for symbol in symbols)
            test = f"in {{{literals}}}" if len(symbols) > 1 else f"== {literals}"
            lines += [f"    if symbol {test}:", f"        return state_{target}"]
        lines += ["    return None", "", ""]
    return lines
