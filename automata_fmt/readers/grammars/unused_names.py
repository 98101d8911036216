"""Warns of names that no rule defines, and of rules that nothing uses."""

from __future__ import annotations

from automata_fmt.errors import Warn
from automata_fmt.grammar.model import Grammar
from automata_fmt.text.escapes import cite, cite_some


def warn_of_undefined(grammar: Grammar, several_grammars: bool, warn: Warn) -> None:
    undefined = [n for n, rule in enumerate(grammar.alternatives) if not rule and grammar.names[n]]
    if not undefined:
        return
    lines = (
        line
        for rule, rule_lines in zip(grammar.alternatives, grammar.lines)
        for items, line in zip(rule, rule_lines)
        if undefined[0] in items
    )
    names = list(dict.fromkeys(grammar.names[number] for number in undefined))
    mend = "add a rule, or quote it if it is a letter"
    if several_grammars and any(grammar.names.count(name) > 1 for name in names[:5]):
        mend = "add a rule, or give --one-grammar to share names between the grammars"
    subject = f"names {cite_some(names)} derive" if names[1:] else f"name {cite(names[0])} derives"
    warn(f"undefined {subject} nothing; {mend}", min(lines, default=0))


def warn_of_unreachable(grammar: Grammar, warn: Warn) -> None:
    reached = set(grammar.reached_from(grammar.starts))
    unreachable = [
        number
        for number, name in enumerate(grammar.names)
        if name and grammar.lines[number] and number not in reached
    ]
    if unreachable:
        warn(
            f"the rules for {cite_some([grammar.names[number] for number in unreachable])} are "
            "unreachable from the start symbol; use them, or name starts with --start or --only",
            min(map(grammar.first_line, unreachable)),
        )
