"""Fields of an @DFA/@NFA file that are legal but probably mistakes.

Quotes say that one is meant.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from automata_fmt.algorithms.building.renumber import respell
from automata_fmt.algorithms.decisions.case_twins import case_twins
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code
from automata_fmt.readers.automata.fa.body import Body
from automata_fmt.readers.automata.labels import meaning
from automata_fmt.text.classes import cut
from automata_fmt.text.escapes import cite
from automata_fmt.text.fields import EPSILON_FIELDS
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import LATIN_EPSILON


def check_labels(automaton: Automaton, body: Body, options: Options) -> Automaton:
    """For a header with no alphabet. Where the user has settled it, a label is read as meant."""
    bare = [
        field for field in body.symbol_number if field[0] != '"' and field not in EPSILON_FIELDS
    ]
    if _warn_of_swapped_columns(automaton, body, bare, options):
        return automaton
    meanings = {symbol: [symbol] for symbol in automaton.alphabet}
    for field in bare:
        if options.commas or options.alphabet or field == options.epsilon:
            meanings[field] = meaning(field, options.alphabet, options.epsilon)
    kept = [field for field in bare if meanings[field] == [field]]
    ambiguities = label_ambiguities(kept, automaton.alphabet, options.alphabet)
    for fix, field in ambiguities.items():
        options.warn(
            Code.LABEL,
            f"the label {cite(field)} was read as one symbol",
            f"put it in double quotes if it is one, or {fix}",
            _first_lines(body)[1][field],
        )
    if LATIN_EPSILON in kept and not options.alphabet:
        problem = f"the label {cite(LATIN_EPSILON)} was read as one symbol"
        fix = "put it in double quotes if it is one, or write @epsilon for the empty transition"
        options.warn.note(Code.LABEL, problem, fix, _first_lines(body)[1][LATIN_EPSILON])
    return _with_meanings(automaton, meanings, options)


def _with_meanings(
    automaton: Automaton, meanings: dict[str, list[str]], options: Options
) -> Automaton:
    """Replaces each label by the symbols that it means, cut so that no two of them overlap."""
    if all(meant == [label] for label, meant in meanings.items()):
        return automaton
    pieces = cut(symbol for meant in meanings.values() for symbol in meant)
    replacements = {
        label: [piece for symbol in meant for piece in pieces[symbol]]
        for label, meant in meanings.items()
    }
    return respell(automaton, replacements, options.budget)


def label_ambiguities(
    fields: Iterable[str], alphabet: Sequence[str], settled: Sequence[str] | None = None
) -> dict[str, str]:
    """Each fix that a bare field may need, and the first such field."""
    known = set(settled or (symbol for symbol in alphabet if len(symbol) == 1))
    ambiguities: dict[str, str] = {}
    for field in fields:
        if field[0] == '"' or field in EPSILON_FIELDS:
            continue
        meant = meaning(field, settled)
        if settled and meant != [field]:  # then --epsilon has named another sign
            continue
        if meant == [""] or (settled is None and _looks_empty(field, alphabet)):
            ambiguities.setdefault("write @epsilon for the empty transition", field)
        elif meant != [field]:
            ambiguities.setdefault("give each symbol a line (as aut-read --commas does)", field)
        elif len(field) > 1 and field not in known and known.issuperset(field):
            ambiguities.setdefault("give each of its letters a transition", field)
    return ambiguities


def _looks_empty(field: str, alphabet: Sequence[str]) -> bool:
    return field in "eE&$£∈" and set(alphabet) - {field} in ({"0", "1"}, {"a", "b"})


def _warn_of_swapped_columns(
    automaton: Automaton, body: Body, bare: list[str], options: Options
) -> bool:
    states = [field for field in bare if field in body.state_number]
    if not states:
        return False
    real = automaton.finals.union(automaton.sources)
    states = [field for field in states if body.state_number[field] in real]
    if not real.isdisjoint(automaton.targets):  # then some lines are in order
        states = [field for field in states if len(field) > 1 and not field.isdigit()]
    if states:
        options.warn(
            Code.FIELD_ORDER,
            f"the state {cite(states[0])} stands where the symbol goes",
            "write 'state symbol state', or put a symbol of that name in double quotes",
            _first_lines(body)[1][states[0]],
        )
    return bool(states)


def check_names(automaton: Automaton, body: Body, options: Options) -> None:
    """Warns of a target that looks like a set of states, and of names that differ in case."""
    names = automaton.all_names()
    real = automaton.finals.union(automaton.sources)
    bare_lines = _first_lines(body)
    for state, name in enumerate(names):
        parts = name.strip("{}[]()").replace(";", ",").replace("|", ",").split(",")
        is_set = parts != [name] and any(part in body.state_number for part in parts)
        if is_set and state not in real and (line := bare_lines[2].get(name)):
            options.warn(
                Code.STATE_NAME,
                f"the target {cite(name)} was read as one state",
                "give each target a line under @NFA, or put the name in double quotes",
                line,
            )
            break
    else:
        _note_stray_sign(automaton, bare_lines, options)
    for state, twin in case_twins(automaton).items():
        if line := bare_lines[0].get(names[state]) or bare_lines[2].get(names[state]):
            options.warn(
                Code.STATE_NAME,
                f"{cite(names[state])} and {cite(names[twin])} were read as two states",
                "spell them alike, or put the first in double quotes",
                line,
            )
            break


def _note_stray_sign(automaton: Automaton, lines: list[dict[str, int]], options: Options) -> None:
    """One name with a sign, among plain ones, that is only a source or only a target."""
    names = automaton.all_names()
    odd = [state for state, name in enumerate(names) if not re.fullmatch(r"\w+|\{.*\}|∅", name)]
    if len(odd) != 1 or odd[0] in automaton.finals or automaton.size == 1:
        return
    name, (sources, _, targets) = names[odd[0]], lines
    if (name in sources) != (name in targets):
        problem = f"{cite(name)} was read as another state"
        fix = "check the spelling, or put it in double quotes"
        options.warn.note(Code.STATE_NAME, problem, fix, sources.get(name) or targets[name])


def _first_lines(body: Body) -> list[dict[str, int]]:
    """For each column, the first line of each field as it was typed."""
    columns: list[dict[str, int]] = [{}, {}, {}]
    for line, fields in body.transition_lines():
        for column, field in zip(columns, fields):
            column.setdefault(field, line)
    return columns
