"""The operations on automata, and the operators that stand for them."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.decisions.properties import shortest_word
from automata_fmt.algorithms.determinization.determinize import determinize as _determinize
from automata_fmt.algorithms.determinization.epsilon import remove_epsilon as _remove_epsilon
from automata_fmt.algorithms.minimization.minimize import minimize as _minimize
from automata_fmt.algorithms.operations import combine, product
from automata_fmt.algorithms.operations.complement import complement as _complement
from automata_fmt.algorithms.operations.complete import ERROR_NAME
from automata_fmt.algorithms.operations.complete import complete as _complete
from automata_fmt.algorithms.operations.reverse import reverse as _reverse
from automata_fmt.algorithms.small_nfa import search
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.api.arguments import public, strings
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


@public
def remove_epsilon(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    return _remove_epsilon(nfa, budget)


@public
def determinize(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    return _determinize(nfa, budget)


@public
def minimize(dfa: Automaton) -> Automaton:
    return _minimize(dfa)


@public
def reduce_nfa(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    return search.reduce_nfa(automaton, budget)


@public
def complete(
    dfa: Automaton, budget: Budget | None = None, *, name: str = ERROR_NAME, final: bool = False
) -> Automaton:
    if not name:
        raise ValueError("complete(): the error state needs a name")
    return _complete(dfa, budget, name=name, final=final)


@public
def complement(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    return _complement(automaton, budget)


@public
def union(*automata: Automaton) -> Automaton:
    if not automata:
        raise ValueError("union(): give at least one automaton")
    return combine.union(*automata)


@public
def concat(*automata: Automaton) -> Automaton:
    if not automata:
        raise ValueError("concat(): give at least one automaton")
    return combine.concatenate(*automata)


@public
def star(automaton: Automaton) -> Automaton:
    return combine.star(automaton)


@public
def reverse(automaton: Automaton) -> Automaton:
    return _reverse(automaton)


@public
def intersect(
    first: Automaton, second: Automaton, budget: Budget | None = None, *, named: bool = False
) -> Automaton:
    return product.intersect(first, second, budget, named=named)


@public
def difference(first: Automaton, second: Automaton, budget: Budget | None = None) -> Automaton:
    """A DFA for the words of the first that the second lacks."""
    return product.difference(first, second, budget or Budget())


@public
def accepts(automaton: Automaton, word: Iterable[str]) -> bool:
    """`word` is a sequence of symbols, so a string does where each symbol is one character."""
    return Runner(automaton).accepts(word)


@public
def counterexample(
    first: Automaton, second: Automaton, budget: Budget | None = None
) -> tuple[str, ...] | None:
    """A shortest word that just one of them accepts, or None if they are equivalent."""
    mismatch = first_mismatch(first, second, budget or Budget())
    return None if mismatch is None else tuple(mismatch[0])


@public
def equivalent(first: Automaton, second: Automaton, budget: Budget | None = None) -> bool:
    """Whether they accept the same words."""
    return counterexample(first, second, budget) is None


def _symmetric_difference(first: Automaton, second: Automaton) -> Automaton:
    return product.symmetric_difference(first, second, Budget())


def _is_subset(first: Automaton, second: Automaton) -> bool:
    return shortest_word(difference(first, second)) is None


def _contains(automaton: Automaton, word: object) -> bool:
    if not isinstance(word, Iterable):
        raise TypeError(
            "the operator in needs a word on its left, as a string or a list of strings, "
            f"not {type(word).__name__}"
        )
    return Runner(automaton).accepts(strings(word, "the word"))


def _binary(sign: str, operation: Callable[..., object]) -> Callable[..., object]:
    """Its message names the operator that was written, and not the function behind it."""

    def checked(first: Automaton, second: object) -> object:
        if not isinstance(second, Automaton):
            raise TypeError(
                f"the operator {sign} needs an Automaton on each side, such as "
                f"read_language(text) gives, not {type(second).__name__}"
            )
        return operation(first, second)

    return checked


Automaton._operators.update(
    {
        "in": _contains,
        "|": _binary("|", union),
        "&": _binary("&", intersect),
        "-": _binary("-", difference),
        "^": _binary("^", _symmetric_difference),
        "~": complement,
        "<=": _binary("<= or >=", _is_subset),
    }
)
