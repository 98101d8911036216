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
from automata_fmt.api.arguments import Word, public, warn_the_caller
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, Warn
from automata_fmt.limits import Budget


@public
def remove_epsilon(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    """Removes the ε-transitions of `nfa`, as nfa-eps does.

    Returns an NFA with the same states and the same language. Each state gets the transitions of
    all the states in its ε-closure, and is final if one of them is.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    return _remove_epsilon(nfa, budget)


@public
def determinize(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    """Converts `nfa` into a DFA by the subset construction. It may have ε-transitions.

    Returns a DFA whose states are the reachable subsets, numbered from 0. The empty subset is left
    out, so the DFA may be partial; see complete().

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    return _determinize(nfa, budget)


@public
def minimize(dfa: Automaton) -> Automaton:
    """Minimises `dfa`, which may be partial. For an NFA, call determinize() first.

    Returns the minimal DFA that has no dead state, numbered breadth first from 0. The empty
    language gives one state. States with different token labels are never merged.

    Raises InputError if the automaton is not deterministic, and TypeError for an argument of a
    wrong type.
    """
    return _minimize(dfa)


@public
def reduce_nfa(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    """Looks for a small NFA with the language of `automaton`, as nfa-min does.

    Returns an NFA that has no more states and no more transitions than the given one. It is not
    always the smallest.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    return search.reduce_nfa(automaton, budget)


@public
def complete(
    dfa: Automaton, budget: Budget | None = None, *, name: str = ERROR_NAME, final: bool = False
) -> Automaton:
    """Adds an error state to `dfa`, and sends every missing transition to it.

    The new state is called `name`, with a number after it if that name is taken. If `final` is
    true, the new state is final, which changes the language.

    Returns a complete DFA. A DFA that is already complete is returned as it is.

    Raises InputError if the automaton is not deterministic, ValueError if the name is empty,
    LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    if not name and not dfa.is_complete:
        raise ValueError("complete(): the error state needs a name")
    return _complete(dfa, budget, name=name, final=final)


@public
def complement(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    """Returns a complete DFA for the words that `automaton` rejects, over its own alphabet.

    The automaton may be a DFA or an NFA. The operator ~ does the same.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    return _complement(automaton, budget)


@public
def union(*automata: Automaton) -> Automaton:
    """Returns an NFA for the words that at least one of the `automata` accepts.

    Its alphabet has the symbols of them all. The operator | does the same.

    Raises ValueError if no automaton is given, and TypeError for an argument of a wrong type.
    """
    if not automata:
        raise ValueError("union(): give at least one automaton")
    return combine.union(*automata)


@public
def concat(*automata: Automaton) -> Automaton:
    """Returns an NFA for the concatenation of the languages of the `automata`, in their order.

    Raises ValueError if no automaton is given, and TypeError for an argument of a wrong type.
    """
    if not automata:
        raise ValueError("concat(): give at least one automaton")
    return combine.concatenate(*automata)


@public
def star(automaton: Automaton) -> Automaton:
    """Returns an NFA for the Kleene star of the language of `automaton`.

    Raises TypeError for an argument of a wrong type.
    """
    return combine.star(automaton)


@public
def reverse(automaton: Automaton) -> Automaton:
    """Returns an NFA for the words of `automaton`, each read backwards.

    Raises TypeError for an argument of a wrong type.
    """
    return _reverse(automaton)


@public
def intersect(
    first: Automaton, second: Automaton, budget: Budget | None = None, *, named: bool = False
) -> Automaton:
    """Returns the product automaton for the words that both `first` and `second` accept.

    It is a DFA if both are DFAs. If `named` is true, each state is named after its pair of states.
    The operator & does the same.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    return product.intersect(first, second, budget, named=named)


@public
def difference(first: Automaton, second: Automaton, budget: Budget | None = None) -> Automaton:
    """Returns a DFA for the words that `first` accepts and `second` rejects.

    Each may be a DFA or an NFA. The operator - does the same.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    return product.difference(first, second, budget or Budget())


@public
def accepts(automaton: Automaton, word: Word) -> bool:
    """Returns whether `automaton` accepts `word`, as the operator `in` does.

    The word is a string, or a list of symbols if a symbol has several characters. The empty word is
    "". A word with a symbol outside the alphabet is rejected, with a note if that symbol is not a
    string.

    Raises TypeError for an argument of a wrong type.
    """
    return Runner(automaton).accepts(map(_noted_unless_text, word))


def _noted_unless_text(symbol: str) -> str:
    if not isinstance(symbol, str):
        problem = f"the word is rejected, since its symbol {symbol!r} is not a string"
        Warn(warn_the_caller).note(Code.UNLISTED_SYMBOL, problem, "write each symbol in quotes")
    return symbol


@public
def counterexample(
    first: Automaton, second: Automaton, budget: Budget | None = None
) -> tuple[str, ...] | None:
    """Looks for a word that exactly one of `first` and `second` accepts.

    Returns a shortest such word as a tuple of symbols, or None if the automata are equivalent. The
    empty word is (), so test the result with `is None`.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    mismatch = first_mismatch(first, second, budget or Budget())
    return None if mismatch is None else tuple(mismatch[0])


@public
def equivalent(first: Automaton, second: Automaton, budget: Budget | None = None) -> bool:
    """Returns whether `first` and `second` accept the same words. Each is a DFA or an NFA.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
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
    return accepts(automaton, word)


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
