"""Completion, complement, reversal and the product."""

from collections.abc import Iterator
from typing import NamedTuple

from automata_fmt.algorithms.determinization.subset_construction import reachable_subsets
from automata_fmt.algorithms.operations.complement import complement
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.steps.subsets import SubsetTrace
from automata_fmt.steps.trace import listed_transitions, own_table, posed, shown
from automata_fmt.writers.display import display_order, show_names, show_set, show_symbol
from automata_fmt.writers.document.blocks import Block, Paragraph, Table

# What each product is called, and when a pair is final.
PRODUCTS = {
    "intersect": ("intersection", "both of its states are"),
    "union": ("union", "at least one of its states is"),
    "diff": ("difference", "its first state is and its second is not"),
    "xor": ("symmetric difference", "exactly one of its states is"),
}


class CompletionTrace(NamedTuple):
    dfa: Automaton
    result: Automaton

    def task(self) -> Iterator[Block]:
        return posed(
            "Completion", "Give this DFA a transition for each state and symbol.", self.dfa
        )

    def steps(self, budget: Budget) -> Iterator[Block]:
        if self.dfa.is_complete:
            yield Paragraph("No transition is missing.")
            return
        error, names = self.dfa.size, show_names(self.result)
        yield Paragraph(f"Each missing transition goes to the new state {names[error]}:")
        rows = [["State", "Missing symbols"]]
        for state in display_order(self.result):
            if missing := [s for s, target in self.result.transitions(state) if target == error]:
                symbols = (show_symbol(self.result.alphabet[symbol]) for symbol in missing)
                rows.append([names[state], ", ".join(symbols)])
        yield Table(rows)

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)


class ComplementTrace(NamedTuple):
    """A DFA has no `subsets`."""

    given: Automaton
    subsets: SubsetTrace | None
    completion: CompletionTrace
    result: Automaton

    @classmethod
    def of(cls, given: Automaton, budget: Budget) -> "ComplementTrace":
        dfa, subsets = given, None
        if not given.is_deterministic:
            dfa, members = reachable_subsets(given, budget)
            subsets = SubsetTrace(given, list(members), dfa)
        completion = CompletionTrace(dfa, complete(dfa, budget, name="sink"))
        return cls(given, subsets, completion, complement(dfa, budget))

    def task(self) -> Iterator[Block]:
        return posed("Complement", "Find a DFA for the words that this rejects.", self.given)

    def steps(self, budget: Budget) -> Iterator[Block]:
        yield Paragraph("Each word needs exactly one path, so we start from a complete DFA.")
        yield from self.subsets.steps(budget) if self.subsets else ()
        yield from self.completion.steps(budget)
        names = show_names(self.result)
        old, new = (show_set(names, a.finals) for a in (self.completion.result, self.result))
        yield Paragraph(f"The final states were {old}. Now they are all the others, {new}.")

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)


class ReversalTrace(NamedTuple):
    given: Automaton
    result: Automaton

    def task(self) -> Iterator[Block]:
        return posed("Reversal", "Find an NFA for these words read backwards.", self.given)

    def steps(self, budget: Budget) -> Iterator[Block]:
        names, symbols = show_names(self.given), [*self.given.alphabet, ""]
        rows = [
            [listed_transitions([(a, symbols[s], b)], names) for a, b in ((p, q), (q, p))]
            for p, s, q in self.given.all_transitions()
        ]
        yield Paragraph("Each transition turns round:")
        yield Table([["Before", "After"], *rows])
        initials, finals = (show_set(names, s) for s in (self.result.initials, self.result.finals))
        yield Paragraph(f"Initial and final states swap: {initials} are initial, {finals} final.")

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)


class ProductTrace(NamedTuple):
    """The states of the result are named as pairs."""

    operation: str
    first: Automaton
    second: Automaton
    result: Automaton

    def task(self) -> Iterator[Block]:
        task = f"Find the {PRODUCTS[self.operation][0]} of these two automata."
        return posed("The product construction", task, self.first, self.second)

    def steps(self, budget: Budget) -> Iterator[Block]:
        yield Paragraph(
            "A state is a pair (p,q), and on a symbol both of its parts move. We start with the "
            "initial states, and each new pair in a cell gets a row. A pair is final if "
            f"{PRODUCTS[self.operation][1]}."
        )
        yield own_table(self.result, budget)

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)
