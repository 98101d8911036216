"""Warns of names that no rule defines, and of rules that nothing uses."""

from __future__ import annotations

from automata_fmt.errors import Code, Warn
from automata_fmt.grammar.model import Grammar
from automata_fmt.text.escapes import cite, cite_some


def warn_of_undefined(grammar: Grammar, several_grammars: bool, warn: Warn) -> None:
    """Gives one warning for all the names that have no rule, at the first name's first use."""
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
    is_shared = several_grammars and any(grammar.names.count(name) > 1 for name in names[:5])
    option = "--one-grammar to share names between the grammars" if is_shared else ""
    if len(names) > 1:
        problem = f"undefined names {cite_some(names)} derive nothing"
    else:
        problem = f"undefined name {cite(names[0])} derives nothing"
    fix = "add a rule, or quote it if it is a letter"
    warn(Code.UNDEFINED_NAME, problem, fix, min(lines, default=0), option)


def warn_of_unreachable(grammar: Grammar, warn: Warn) -> None:
    """Gives one warning for all the rules that no start symbol leads to."""
    reached = set(grammar.reached_from(grammar.starts))
    unreachable = [
        number
        for number, name in enumerate(grammar.names)
        if name and grammar.lines[number] and number not in reached
    ]
    if unreachable:
        warn(
            Code.UNUSED_RULE,
            f"the rules for {cite_some([grammar.names[number] for number in unreachable])} are "
            "unreachable from the start symbol",
            "use them",
            min(map(grammar.first_line, unreachable)),
            "--start or --only to name other start symbols",
        )
