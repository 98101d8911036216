"""A DFA as a Python program that reads words and prints what aut-run prints."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.text.classes import CharClass, member
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.code.template import template
from automata_fmt.writers.display import display_order

_PARTS = template("recogniser.py.in")
STEP = "step(state, symbol)"  # in a template, this stands for one step of the automaton


def write_python(dfa: Automaton, words: WordFormat, as_table: bool) -> list[str]:
    lines = [
        _PARTS["head"],
        f"PADDING = {words.padding!r}  # dropped from the end of a line",
        f"EMPTY_WORD = {'ε' if words.epsilon_is_empty_word else ''!r}",
    ]
    if words.has_long_symbols:
        listed = sorted(map(member, dfa.alphabet), key=len, reverse=True)
        lines += [f"SYMBOLS = {listed!a}", "\n", _PARTS["split"]]
    definitions, prefix, step = machine(dfa, as_table)
    finals = ", ".join(f"{prefix}{state}" for state in sorted(dfa.finals))
    lines += [*definitions, f"FINAL = {{{finals}}}" if finals else "FINAL = set()"]
    accepts = _PARTS["accepts"].replace(STEP, step)
    accepts = accepts if words.has_long_symbols else accepts.replace("symbols_of(word)", "word")
    return [*lines, "\n", accepts, "", _PARTS["main"]]


def machine(dfa: Automaton, as_table: bool) -> tuple[list[str], str, str]:
    """The lines that define the states, what stands before a state's number, and one step."""
    spans = sorted(
        (*span, symbol.sample)
        for symbol in dfa.alphabet
        if isinstance(symbol, CharClass)
        for span in symbol.ranges
    )
    classes = [f"    ({first:#x}, {last:#x}, {sample!a})," for first, last, sample in spans]
    lines = ["CLASSES = [", *classes, "]", "\n\n" + _PARTS["stand in"]] if classes else []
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
