"""The operations on automata, and the operators that stand for them."""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.decisions.properties import shortest_word
from automata_fmt.algorithms.determinization.determinize import determinize as _determinize
from automata_fmt.algorithms.determinization.epsilon import remove_epsilon as _remove_epsilon
from automata_fmt.algorithms.minimization.minimize import minimize as _minimize
from automata_fmt.algorithms.operations import combine, product
from automata_fmt.algorithms.operations.complement import complement as _complement
from automata_fmt.algorithms.operations.complete import complete as _complete
from automata_fmt.algorithms.operations.reverse import reverse as _reverse
from automata_fmt.algorithms.small_nfa import search
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.api.arguments import public
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

complement = public(_complement)
complete = public(_complete)
concat = public(combine.concatenate, "concat")
determinize = public(_determinize)
intersect = public(product.intersect)
minimize = public(_minimize)
reduce_nfa = public(search.reduce_nfa)
remove_epsilon = public(_remove_epsilon)
reverse = public(_reverse)
star = public(combine.star)
union = public(combine.union)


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


Automaton._operators.update(
    {
        "in": accepts,
        "|": union,
        "&": intersect,
        "-": difference,
        "~": complement,
        "<=": lambda first, second: shortest_word(difference(first, second)) is None,
    }
)
