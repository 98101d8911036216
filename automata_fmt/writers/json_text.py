"""Writes an automaton as JSON, with the keys of automata-lib."""

import json

from automata_fmt.algorithms.operations.combine import with_one_initial
from automata_fmt.automaton import Automaton
from automata_fmt.writers.display import refuse_classes, warn_of_lost_tokens
from automata_fmt.writers.options import WriteOptions


def write_json(automaton: Automaton, options: WriteOptions) -> list[str]:
    """The arguments of automata-lib's DFA, or of its NFA where the targets are lists."""
    refuse_classes(automaton, "JSON")
    warn_of_lost_tokens(automaton, "JSON", options.warn)
    automaton = with_one_initial(automaton)
    names, symbols = automaton.all_names(), (*automaton.alphabet, "")
    rows = []
    for state, name in enumerate(names):
        cells: dict[str, list[str]] = {}
        for symbol, target in automaton.transitions(state):
            cells.setdefault(symbols[symbol], []).append(names[target])
        row = {a: to[0] if automaton.is_deterministic else to for a, to in cells.items()}
        rows.append(f"    {json.dumps(name)}: {json.dumps(row)}")
    parts = {
        "states": json.dumps(names),
        "input_symbols": json.dumps(automaton.alphabet),
        "transitions": "{\n" + ",\n".join(rows) + "\n  }",
        "initial_state": json.dumps(names[automaton.initials[0]]),
        "final_states": json.dumps([names[state] for state in sorted(automaton.finals)]),
    }
    if automaton.is_deterministic and not automaton.is_complete:
        parts["allow_partial"] = "true"
    return ["{", ",\n".join(f'  "{key}": {value}' for key, value in parts.items()), "}"]
