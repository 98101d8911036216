"""Builds an automaton from a dict of transitions, as a student would write it."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.api.arguments import public, warn_the_caller
from automata_fmt.api.states import States, listed_states, natural_order, spelling
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.text import spellings
from automata_fmt.text.classes import CharClass, is_long
from automata_fmt.text.escapes import cite, cite_some

_EMPTY_WORDS = {"", *spellings.EPSILON_SIGNS, *spellings.EPSILON_NAMES, *spellings.EPSILON_MACROS}


class _Cell(NamedTuple):
    """`targets` is as the caller wrote it: one state, or a collection of states."""

    source: Hashable
    key: str
    targets: Any


class _Transition(NamedTuple):
    source: Hashable
    key: str
    target: Hashable


@public
def from_transitions(
    transitions: Mapping[Any, Any],
    initial: object,
    finals: object,
    *,
    alphabet: Iterable[str] | None = None,
) -> Automaton:
    """Builds a DFA or an NFA from a dict that maps each state to a dict of its transitions.

    >>> dfa = from_transitions({"p": {"a": "q"}, "q": {"b": "p"}}, "p", {"q"})
    >>> nfa = from_transitions({"p": {"a": {"p", "q"}, "": "q"}}, "p", {"q"})
    >>> "aba" in dfa, "" in nfa
    (True, True)

    In `transitions`, a symbol leads to one state, or to a set or a list of states. The symbol ""
    is the empty word, and so are "ε", "λ" and their names, unless the alphabet lists them.
    `initial` and `finals` are also one state, or a set or a list of states. Each of them must
    occur in `transitions`, where {"p": {}} is a state that has no transitions.
    The dict may instead be keyed by pairs of a state and a symbol, as in {("p", "a"): "q"}.

    A state is a string, a whole number, a member of an Enum, a tuple or a frozenset. A tuple or a
    frozenset may also stand for several states; where it could be either, put it in a list. But
    an empty `finals` always means that no state is final.

    `alphabet` lists all the symbols, and by default these are the symbols of the transitions.
    A symbol of several characters, such as "id", must be listed in it.

    Returns an Automaton that has the names of the states. It numbers the states from 0, in the
    order of their names, and its methods take these numbers: see Automaton.number. A note goes to
    Python's warnings for a state that is only a target and not final, since it may be misspelt.

    Raises InputError for an unknown initial or final state, a symbol outside the alphabet, two
    states with the same name, or anything that has two readings. Raises TypeError for a state or
    a symbol of a wrong type.
    """
    warn = Warn(warn_the_caller)
    transitions = _by_state(transitions)
    cells = _cells(transitions)
    declared = None if alphabet is None else _declared_symbols(alphabet, cells, warn)
    symbols = _symbols_by_key(cells, declared, warn)
    states, found = _states_and_transitions(transitions, cells)
    initial_states = _marked_states(initial, "initial", states)
    if not initial_states:
        raise refusal(Code.NO_INITIAL, "there is no initial state", "give at least one")
    # An empty frozenset can be a state too, but here it says that no state is final.
    has_no_finals = isinstance(finals, tuple | set | frozenset) and not finals
    final_states = [] if has_no_finals else _marked_states(finals, "final", states)

    order = sorted(states.names, key=lambda state: natural_order(states.names[state]))
    expected = {*transitions, *final_states}
    _note_dead_ends([states.names[state] for state in order if state not in expected], warn)
    builder = Builder()
    numbers = {state: builder.add_state(states.names[state]) for state in order}
    for source, key, target in found:
        builder.add_transition(numbers[source], symbols[key], numbers[target])
    for state in final_states:
        builder.accept(numbers[state])
    all_symbols = [*symbols.values(), *(declared or ())]
    return builder.build([numbers[state] for state in initial_states], all_symbols)


def _by_state(transitions: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Turns {("p", "a"): "q"} into {"p": {"a": "q"}}, and leaves anything else as it is."""
    if not isinstance(transitions, Mapping):
        return transitions
    rows: dict[Hashable, dict[str, Any]] = {}
    for key, targets in transitions.items():
        if not isinstance(key, tuple) or len(key) != 2 or isinstance(targets, Mapping):
            return transitions
        state, symbol = key
        rows.setdefault(state, {})[symbol] = targets
    return rows


def _cells(transitions: object) -> list[_Cell]:
    shape = 'from_transitions(): transitions must be a dict of dicts, such as {"p": {"a": "q"}}'
    if not isinstance(transitions, Mapping):
        raise TypeError(f"{shape}, not {type(transitions).__name__}")
    cells = []
    for source, row in transitions.items():
        if not isinstance(row, Mapping):
            raise TypeError(f"{shape}, but {spelling(source)} maps to {type(row).__name__}")
        for key, targets in row.items():
            if not isinstance(key, str):
                raise TypeError(
                    f"from_transitions(): a symbol must be a string, not {spelling(key)}; "
                    'write it in quotes, or write "" for the empty word'
                )
            if targets is None:
                raise TypeError(
                    f"from_transitions(): {spelling(source)} goes to None on {key!r}; "
                    "leave the symbol out, or write [] for no target"
                )
            cells.append(_Cell(source, key, targets))
    return cells


def _declared_symbols(alphabet: Iterable[str], cells: list[_Cell], warn: Warn) -> set[str]:
    declared = set(alphabet)
    if "" in declared:
        raise refusal(Code.EMPTY_WORD, "the alphabet holds the empty word", 'leave "" out of it')
    if isinstance(alphabet, str):
        unused = declared - {cell.key for cell in cells}
        if separators := sorted(unused.intersection(" ,;-{}[]|")):
            raise refusal(
                Code.LETTER,
                f"the alphabet {cite(alphabet)} would have {cite(separators[0])} as a symbol",
                'give a list of its symbols, such as ["a", "b"]',
            )
    if signs := sorted(declared & _EMPTY_WORDS):
        problem = f"{cite(signs[0])} was read as a symbol, because the alphabet lists it"
        warn.note(Code.EMPTY_WORD, problem, "leave it out of the alphabet if it is the empty word")
    return declared


def _symbols_by_key(cells: list[_Cell], declared: set[str] | None, warn: Warn) -> dict[str, str]:
    """The symbol that each key stands for, with "" for the empty word."""
    keys = sorted({cell.key for cell in cells})
    for text in sorted({*keys, *(declared or ())}):
        if not isinstance(text, CharClass) and any("\ud800" <= c <= "\udfff" for c in text):
            raise refusal(Code.LABEL, f"the symbol {text!a} is not valid text", "use another")
    symbols = {}
    for key in keys:
        if declared is not None and key in declared:
            symbols[key] = key
        elif key in _EMPTY_WORDS:
            symbols[key] = ""
        elif declared is not None:
            problem = f"the symbol {cite(key)} is not in the alphabet"
            fix = 'correct it, add it to the alphabet, or write "" if it is the empty word'
            raise refusal(Code.UNLISTED_SYMBOL, problem, fix)
        else:
            _check_inferred_symbol(key, keys, warn)
            symbols[key] = key
    return symbols


def _check_inferred_symbol(key: str, keys: Collection[str], warn: Warn) -> None:
    if is_long(key):
        raise refusal(
            Code.LABEL,
            f"the symbol {cite(key)} has several characters",
            "give each symbol a transition of its own, or list this one in alphabet=[...]",
        )
    looks_empty = key.isspace() or key in (*spellings.EPSILON_LABELS, spellings.LATIN_EPSILON)
    if looks_empty or spellings.may_be_epsilon(key, keys):
        fix = 'write "" for the empty word, or list this symbol in alphabet=[...]'
        warn.note(Code.EMPTY_WORD, f"{cite(key)} was read as a symbol", fix)
    elif key in spellings.ANY_SYMBOL:
        fix = "give each symbol a transition of its own, or list this one in alphabet=[...]"
        warn.note(Code.LETTER, f"{cite(key)} was read as one symbol", fix)


def _states_and_transitions(
    sources: Iterable[Hashable], cells: list[_Cell]
) -> tuple[States, list[_Transition]]:
    """Tuples and frozensets are read last, and all against the same states, in any order."""
    states = States()
    for source in sources:
        states.add(source)
    found: list[_Transition] = []
    unclear = []
    for cell in cells:
        states.check_set(cell.targets)
        targets = listed_states(cell.targets)
        if targets is None:
            unclear.append(cell)
        for target in targets or ():
            states.add(target)
            found.append(_Transition(cell.source, cell.key, target))
    for cell, targets in [(cell, states.meant_by(cell.targets)) for cell in unclear]:
        for target in targets:
            states.add(target)
            found.append(_Transition(cell.source, cell.key, target))
    return states, found


def _marked_states(given: Any, role: str, states: States) -> list[Hashable]:
    """`role` is "initial" or "final"."""
    states.check_set(given)
    marked = listed_states(given)
    if marked is None:
        marked = states.meant_by(given)
    for state in marked:
        if state not in states.names:
            known = cite_some(sorted(states.names.values(), key=natural_order))
            check = (
                f"check its spelling and its type (the states are {known}), or " if known else ""
            )
            raise refusal(
                Code.UNLISTED_STATE,
                f"the {role} state {spelling(state)} does not occur in the transitions",
                f"{check}add the entry {spelling(state)}: {{}}",
            )
        states.add(state)  # refuses True in the place of 1
    return marked


def _note_dead_ends(names: list[str], warn: Warn) -> None:
    if names:
        warn.note(
            Code.STATE_NAME,
            f"a target has no entry of its own and is not final: {cite_some(names)}",
            "check the spelling, or give it the entry {} if it has no transitions",
        )
