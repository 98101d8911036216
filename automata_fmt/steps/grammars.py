"""A grammar to an NFA, rule by rule."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.grammar.model import Alternative, Grammar
from automata_fmt.grammar.to_nfa import LaidRule
from automata_fmt.limits import Budget
from automata_fmt.steps.trace import listed_transitions, posed, shown
from automata_fmt.text.escapes import visible
from automata_fmt.writers.display import show_names, show_symbol
from automata_fmt.writers.document.blocks import Block, Formulas, Paragraph, Table


class GrammarTrace(NamedTuple):
    grammar: Grammar
    result: Automaton
    rules: Sequence[LaidRule]

    def task(self) -> Iterator[Block]:
        yield from posed("From a grammar to an NFA", "Find an NFA for this language.")
        if self.grammar.tokens:
            yield Paragraph(f"Tokens: {', '.join(visible(t) for t, _ in self.grammar.tokens)}")
        rules = enumerate(self.grammar.alternatives)
        yield Formulas([self._rule(left, *rule) for left, rule in rules if rule])

    def steps(self, budget: Budget) -> Iterator[Block]:
        names, symbols = show_names(self.result), [*self.result.alphabet, ""]
        rows = [["Rule", "What it gives"]]
        for left, items, transitions, final in self.rules:
            given = f"{names[final]} is final" if final is not None else ""
            rows.append([self._rule(left, items), given or listed_transitions(transitions, names)])
        if self.rules:
            yield Paragraph("Each nonterminal becomes a state.")
            yield Table(rows)
        laid = {(p, q) for rule in self.rules for p, _, q in rule.transitions}
        rest = [
            (p, symbols[s], q) for p, s, q in self.result.all_transitions() if (p, q) not in laid
        ]
        if rest:
            yield Paragraph("These transitions spell the tokens, or lead to a start symbol:")
            yield Formulas([listed_transitions([transition], names) for transition in rest])

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)

    def _rule(self, left: int, *alternatives: Alternative) -> str:
        def spell(item: str | int) -> str:
            if isinstance(item, str):
                return show_symbol(item)
            return visible(self.grammar.names[item]) or f"(part {item})"

        right = (" ".join(map(spell, items)) or "ε" for items in alternatives)
        return f"{spell(left)} → {' | '.join(right)}"
