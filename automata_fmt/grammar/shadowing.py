"""Finds the tokens and the grammars that a lexer would never report.

When several match the same word, the one with the highest priority wins. Each final state of the
lexer's DFA is labelled with its winner. So a grammar can never win if no non-empty word leads to a
state with its label. Finding that out costs one subset construction. A plain token can lose only to
an earlier copy of itself, which is found without it.
"""

from __future__ import annotations

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, LimitError, Warn
from automata_fmt.grammar.model import Grammar
from automata_fmt.limits import Budget
from automata_fmt.text.escapes import cite


def warn_of_losers(grammar: Grammar, nfa: Automaton, budget: Budget, warn: Warn) -> None:
    """Warns of each token and grammar that can never win. `nfa` is the labelled NFA of `grammar`.

    If the DFA is too large for the budget, it gives a warning that says so, and raises nothing.
    """
    first_line: dict[tuple[str, str], int] = {}
    for token, line in grammar.tokens:
        if (first := first_line.setdefault((grammar.mode_at(line), token), line)) != line:
            warn(
                Code.UNUSED_RULE,
                f"token {cite(token)} can never win: line {first} has it",
                f"remove one {cite(token)}",
                line,
            )
    if not grammar.starts:
        return
    try:
        dfa = determinize(nfa, budget)
    except LimitError as error:
        warn(Code.OTHER, f"cannot tell whether each grammar can win: {error.message}")
        return
    # A non-empty word leads to a state if and only if that state is the target of a transition.
    winners = {dfa.labels[state][0] for state in dfa.labels.keys() & dfa.targets}
    for rank, (start, name) in enumerate(grammar.starts.items(), len(grammar.tokens)):
        if rank not in winners:
            warn(
                Code.UNUSED_RULE,
                f"{cite(name)} can never win: it has no word that a token or an earlier grammar "
                "does not take first",
                f"move {cite(name)} up, or fix its rules",
                grammar.first_line(start),
            )
