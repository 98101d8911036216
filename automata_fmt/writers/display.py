"""How states and symbols are shown to people, the same in every table and picture."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import InputError
from automata_fmt.text.classes import CharClass, folded
from automata_fmt.text.escapes import cite, letter_runs, visible
from automata_fmt.text.quoting import quoted
from automata_fmt.text.spellings import EPSILON_LABELS, EPSILON_SIGNS, may_be_epsilon

_EMPTY_SIGNS = frozenset([*EPSILON_SIGNS, "Λ", "€"])
MIN_RUN = 4  # a,b,c is as clear as a-c


def show_symbol(symbol: str) -> str:
    """In quotes if it could pass for the empty word, a gap, a list, a run or an escape."""
    if isinstance(symbol, CharClass) or (len(symbol) == 1 and symbol not in ", "):
        return f'"{symbol}"' if symbol in _EMPTY_SIGNS else visible(symbol)
    has_sign = re.search(r"""[ ,]|.[|;+∪].|.(?:-|\.\.|…).|^["'\[]|\\[xunrt]|;'|^token$""", symbol)
    return quoted(symbol) if has_sign or symbol in EPSILON_LABELS else visible(symbol)


def show_symbols(symbols: Collection[str]) -> dict[str, str]:
    """As `show_symbol`, but e beside 0 and 1 alone is quoted too, or it might pass for ε."""
    shown = {symbol: show_symbol(symbol) for symbol in symbols}
    odd = [symbol for symbol in symbols if symbol not in "012abc"]
    if len(odd) == 1:
        if may_be_epsilon(odd[0], symbols):
            shown[odd[0]] = f'"{odd[0]}"'
    return shown


def show_names(automaton: Automaton) -> list[str]:
    return list(map(visible, automaton.all_names()))


def show_set(names: Sequence[str], states: Iterable[int]) -> str:
    """{q0,q1}, in natural order whatever the order of the file."""
    return "{" + ",".join(sorted((names[state] for state in states), key=_natural)) + "}"


def display_order(automaton: Automaton) -> list[int]:
    """The initial states first. Numbered names are sorted; the others keep their places."""
    names = automaton.all_names()
    numbered = [state for state, name in enumerate(names) if name[-1].isdigit()]
    order = list(range(automaton.size))
    for place, state in zip(numbered, sorted(numbered, key=lambda state: _natural(names[state]))):
        order[place] = state
    initials = set(automaton.initials)
    return sorted(order, key=lambda state: state not in initials)


def captions(automaton: Automaton) -> dict[int, list[str]]:
    """The lines inside each state's circle: its name, and its token if it has one."""
    lines = {state: [visible(automaton.name(state))] for state in display_order(automaton)}
    for state, (_, token) in automaton.labels.items():
        lines[state].append(visible(token))
    return lines


def merged_edges(automaton: Automaton) -> dict[tuple[int, int], str]:
    """One label for each pair of states, such as "ε, 0-9, x"."""
    edges = {}
    shown = show_symbols([automaton.alphabet[s] for s in set(automaton.symbols) - {EPSILON}])
    for source in range(automaton.size):
        for target, symbols in automaton.symbols_by_target(source).items():
            letters = folded([automaton.alphabet[s] for s in symbols if s != EPSILON])
            runs = letter_runs((shown.get(s) or show_symbol(s) for s in letters), MIN_RUN)
            edges[source, target] = ", ".join(["ε"] * (EPSILON in symbols) + runs)
    return edges


def _natural(name: str) -> tuple[str, int, str]:
    """q2 sorts before q10."""
    return name.rstrip("0123456789"), len(name), name


def refuse_classes(automaton: Automaton, form: str) -> None:
    """For a writer whose form has no place for a class."""
    for symbol in automaton.alphabet:
        if isinstance(symbol, CharClass):
            raise InputError(
                f"{form} cannot hold the class {cite(symbol)}; keep the @DFA/@NFA form, "
                "or build the automaton over listed symbols, with --alphabet"
            )
