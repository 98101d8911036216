"""The kinds of answer that an exercise can ask for."""

from __future__ import annotations

from collections.abc import Collection

from automata_fmt.algorithms.decisions.properties import why_not_deterministic
from automata_fmt.grammar.model import Grammar
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.language import Language

KINDS = "dfa", "nfa", "regex", "grammar", "right-linear", "left-linear", "description"
_NAMES = {Kind.GRAMMAR: "grammar", Kind.EXPRESSION: "regex", Kind.DESCRIPTION: "description"}


def kind_fault(language: Language, kinds: Collection[str]) -> str:
    """Why the answer is of none of the `kinds`, or "". A DFA is an NFA too."""
    if language.kind is Kind.AUTOMATON:
        if "nfa" in kinds or "dfa" in kinds:
            return "" if "nfa" in kinds else why_not_deterministic(language.automata[0])
        return "this is an automaton"
    if _NAMES[language.kind] in kinds:
        return ""
    sides = [kind for kind in kinds if kind.endswith("linear")]
    grammar = language.document.content
    if not isinstance(grammar, Grammar) or not sides:
        return f"this is {language.kind.value}"
    lines = [_first_unlinear(grammar, side) for side in sides]
    return f"the rule on line {max(lines)} is not" if all(lines) else ""


def _first_unlinear(grammar: Grammar, side: str) -> int:
    """The line of the first rule that has a nonterminal out of place, or an operator; or 0."""
    inner = slice(-1) if side == "right-linear" else slice(1, None)
    lines = (
        line
        for name, rule, rule_lines in zip(grammar.names, grammar.alternatives, grammar.lines)
        for items, line in zip(rule, rule_lines)
        if not name or int in map(type, items[inner])
    )
    return min(lines, default=0)
