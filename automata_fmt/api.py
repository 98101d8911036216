"""The public API: the names that need no wrapper, and text-level wrappers for the rest."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator

from automata_fmt import kernel
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.determinization.determinize import determinize as determinize
from automata_fmt.algorithms.determinization.epsilon import remove_epsilon as remove_epsilon
from automata_fmt.algorithms.generation.random_automata import random_dfa, random_nfa
from automata_fmt.algorithms.minimization.minimize import minimize as minimize
from automata_fmt.algorithms.operations.combine import union as union
from automata_fmt.algorithms.operations.complement import complement as complement
from automata_fmt.algorithms.operations.complete import complete as complete
from automata_fmt.algorithms.operations.product import intersect as intersect
from automata_fmt.algorithms.small_nfa.search import reduce_nfa as reduce_nfa
from automata_fmt.algorithms.words.listing import accepted_words
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.automaton import Automaton as Automaton
from automata_fmt.automaton import gather
from automata_fmt.cli.graphviz import draw
from automata_fmt.errors import Error as Error
from automata_fmt.errors import InputError as InputError
from automata_fmt.errors import LimitError as LimitError
from automata_fmt.grading.exercise import Exercise
from automata_fmt.grading.grade import Grade as Grade
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.limits import MAX_EXPRESSION_LETTERS, MAX_STATES_IN_NOTEBOOK
from automata_fmt.limits import Budget as Budget
from automata_fmt.readers.expression.parser import parse
from automata_fmt.readers.fa.compiled import read_regular
from automata_fmt.readers.grammars.reader import Wishes, read_grammar
from automata_fmt.readers.notations import Language, read_automata
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.classes import CharClass as CharClass
from automata_fmt.text.classes import member
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.options import Reading
from automata_fmt.writers.expression.syntaxes import printer_for
from automata_fmt.writers.fa import write_automaton as write_automaton
from automata_fmt.writers.table import aligned, transition_grid


def read_automaton(text: str | bytes) -> Automaton:
    """The one automaton in a text of any form. Bytes are decoded as the tools do it."""
    if kernel.IN_USE:
        data = text if isinstance(text, bytes) else text.encode(errors="surrogatepass")
        if regular := read_regular(data, False):
            return regular[1]
    found = read_automata(_clean(text), Reading(_warn, Budget()))
    if len(found) > 1:
        raise InputError(f"this holds {len(found)} automata; give one at a time")
    return found[0][1]


def read_language(text: str | bytes, *, alphabet: Iterable[str] | None = None) -> Automaton:
    """The automaton for any automaton, grammar or expression, as aut-read gives it."""
    known = None if alphabet is None else sorted(set(alphabet))
    found = Language(_clean(text), Reading(_warn, Budget(), known)).automata
    return found[0] if len(found) == 1 else union(*found)


def grade(reference: Automaton, answer: str | bytes, budget: Budget | None = None) -> Grade:
    """What aut-grade gives for the text of an answer. One that cannot be read raises an Error."""
    budget = budget or Budget()
    return Exercise(reference, budget).grade(_clean(answer), Reading(lambda *_: None, budget))


def random_automaton(
    states: int, alphabet: Iterable[str], seed: str | int, *, nfa: bool = False
) -> Automaton:
    """What aut-random writes: a complete minimal DFA of exactly that size, or a trim NFA."""
    return (random_nfa if nfa else random_dfa)(states, sorted(set(alphabet)), str(seed), Budget())


def from_grammar(
    text: str | bytes,
    budget: Budget | None = None,
    *,
    tokens: bool = False,
    only: Iterable[str] = (),
) -> Automaton:
    """The NFA of a file of tokens and grammars. With `tokens`, its final states have labels."""
    budget = budget or Budget()
    return grammar_to_nfa(
        read_grammar(_clean(text), Reading(_warn, budget), Wishes(only=list(only))),
        budget,
        labelled=tokens,
    )


def from_regex(
    text: str,
    budget: Budget | None = None,
    *,
    syntax: str | None = None,
    alphabet: Iterable[str] | None = None,
) -> Automaton:
    """An NFA with a state for each letter. With no `syntax`, the text tells what + means."""
    budget = budget or Budget()
    _check_syntax(syntax or "plain")
    reading = Reading(_warn, budget, None if alphabet is None else sorted(set(alphabet)), syntax)
    return position_automaton(*parse(_clean(text), reading), budget)


def to_regex(automaton: Automaton, budget: Budget | None = None, *, syntax: str = "plain") -> str:
    """The short expression that aut2regex writes."""
    _check_syntax(syntax)
    found = shortest_expression(automaton, Simplifier(), budget or Budget(), MAX_EXPRESSION_LETTERS)
    return printer_for(syntax).write(found.expression)


def accepts(automaton: Automaton, word: Iterable[str]) -> bool:
    """`word` is a sequence of symbols, so a string does where each symbol is one character."""
    return Runner(automaton).accepts(word)


def counterexample(
    first: Automaton, second: Automaton, budget: Budget | None = None
) -> tuple[str, ...] | None:
    """A shortest word that just one of them accepts, or None if they are equivalent."""
    mismatch = first_mismatch(first, second, budget or Budget())
    return None if mismatch is None else tuple(mismatch[0])


def words(automaton: Automaton, budget: Budget | None = None) -> Iterator[tuple[str, ...]]:
    """The accepted words, shortest first. There may be no end to them."""
    for word in accepted_words(automaton, budget or Budget()):
        yield tuple(map(member, gather(automaton.alphabet, word)))


def _clean(text: str | bytes) -> str:
    return tidy(decode(text, _warn) if isinstance(text, bytes) else text)


def _warn(message: str, line: int) -> None:
    warnings.warn(str(Error(message, line)), stacklevel=2)


def _check_syntax(syntax: str) -> None:
    if syntax not in ("plain", "textbook", "posix"):
        raise InputError(f"unknown syntax {syntax!r}; use plain, textbook or posix")


def _show_in_notebook(automaton: Automaton) -> dict[str, str]:
    """The picture, or the table where Graphviz is missing. A large automaton gets neither."""
    if automaton.size > MAX_STATES_IN_NOTEBOOK:
        return {}
    try:
        return {"image/svg+xml": draw(automaton, "svg", Budget()).decode()}
    except Error:
        return {"text/plain": "\n".join(aligned(transition_grid(automaton, Budget()), Budget()))}


Automaton.show_in_notebook = _show_in_notebook
