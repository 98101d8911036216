"""The kinds of answer that an exercise can ask for."""

from __future__ import annotations

from collections.abc import Collection

from automata_fmt.algorithms.decisions.properties import why_not_deterministic
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Warn
from automata_fmt.grading.form.keywords import keywords
from automata_fmt.grammar.model import Grammar
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.expression.parsed import Expressions
from automata_fmt.readers.expression.parser import operators_in
from automata_fmt.readers.language import Language
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

KINDS = "dfa", "nfa", "regex", "grammar", "right-linear", "left-linear", "description"
_NAMES = {Kind.GRAMMAR: "grammar", Kind.EXPRESSION: "regex", Kind.DESCRIPTION: "description"}
WRONG_KIND = {
    Kind.AUTOMATON: sentence("this is an automaton"),
    Kind.GRAMMAR: sentence("this is a grammar"),
    Kind.EXPRESSION: sentence("this is an expression"),
    Kind.DESCRIPTION: sentence("this is a description"),
}


def kind_fault(language: Language, kinds: Collection[str]) -> str:
    """Why the answer is of none of the `kinds`, or "". A DFA is an NFA too."""
    if language.kind is Kind.AUTOMATON:
        return _automaton_fault(language.automata[0], kinds)
    if _NAMES[language.kind] in kinds:
        return ""
    sides = [kind for kind in kinds if kind.endswith("linear")]
    grammar = language.document.content
    if not isinstance(grammar, Grammar) or not sides:
        return WRONG_KIND[language.kind]
    lines = [_first_unlinear(grammar, side) for side in sides]
    return (
        sentence("the rule on line {line} has another form", line=max(lines)) if all(lines) else ""
    )


def operator_fault(language: Language, allowed: Collection[str], syntax: str | None) -> str:
    """Why the answer is not written with the `allowed` operators and concatenation, or ""."""
    content = language.document.content
    if isinstance(content, Grammar):
        return sentence("it uses an operator of EBNF") if "" in content.names else ""
    if not isinstance(content, Expressions):
        return ""
    options = Options(Warn(), Budget(), language.automata[0].alphabet, content.syntax or syntax)
    for name, sign in operators_in(content.lines, options):
        if name not in allowed:
            return sentence("it uses {sign} ({operator})", sign=cite(sign), operator=keywords(name))
    return ""


def _automaton_fault(automaton: Automaton, kinds: Collection[str]) -> str:
    if "nfa" in kinds:
        return ""
    return why_not_deterministic(automaton) if "dfa" in kinds else WRONG_KIND[Kind.AUTOMATON]


def _first_unlinear(grammar: Grammar, side: str) -> int:
    """The line of the first rule that has a nonterminal out of place, or an operator; or 0."""
    inner = slice(-1) if side == "right-linear" else slice(1, None)
    lines = (
        line or 1
        for name, rule, rule_lines in zip(grammar.names, grammar.alternatives, grammar.lines)
        for items, line in zip(rule, rule_lines)
        if not name or int in map(type, items[inner])
    )
    return min(lines, default=0)
