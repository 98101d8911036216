"""Random descriptions for exercises. A seed gives the same one on every machine."""

from collections import defaultdict
from collections.abc import Sequence

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.generation.random_numbers import RandomNumbers
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.description import tree
from automata_fmt.description.simple_conditions import Vocabulary
from automata_fmt.description.to_dfa import description_dfa
from automata_fmt.description.tree import Condition, Description
from automata_fmt.errors import InputError
from automata_fmt.limits import Budget

MAX_COST = 10.5  # of a condition; the costlier ones are too fussy for an exercise
TRIES = 300
ENOUGH_STATES = 12


def random_description(
    states: int, alphabet: Sequence[str], seed: str, budget: Budget
) -> Description:
    """One or two conditions, whose minimal complete DFA has at most so many states.

    It is the first drawn that has more than half as many, or else the largest.
    """
    if states < 2 or not alphabet:
        raise InputError("a description needs two states and a symbol; give at least that many")
    symbols, numbers = tuple(alphabet), RandomNumbers(seed)
    forms = _by_form(symbols)
    best, best_size = Description(symbols, tree.Part(tree.EQUALS, ())), 0
    for _ in range(TRIES):
        parts = tuple(_draw(forms, numbers) for _ in range(1 + (numbers.below(3) > 0)))
        whole = parts[0] if len(parts) == 1 else tree.Join(numbers.below(3) > 0, parts)
        drawn = Description(symbols, whole)
        size = _size(drawn, budget.portion(1))
        if max(1, best_size) < size <= states:
            best, best_size = drawn, size
        if 2 * best_size > min(states, ENOUGH_STATES):
            break
    return best


def _by_form(alphabet: tuple[str, ...]) -> list[list[Condition]]:
    forms = defaultdict(list)
    for simple in Vocabulary(alphabet).usual():
        kind = simple.condition.kind if isinstance(simple.condition, tree.Part) else ""
        if simple.cost <= MAX_COST and kind != tree.EQUALS:
            forms[type(simple.condition), kind].append(simple.condition)
    return list(forms.values())


def _draw(forms: list[list[Condition]], numbers: RandomNumbers) -> Condition:
    form = forms[numbers.below(len(forms))]
    condition = form[numbers.below(len(form))]
    return (
        tree.Not(condition)
        if isinstance(condition, tree.Part) and not numbers.below(4)
        else condition
    )


def _size(description: Description, budget: Budget) -> int:
    """It is 0 where one of two conditions is needless."""
    dfa, condition = description_dfa(description, budget), description.condition
    for part in condition.parts if isinstance(condition, tree.Join) else ():
        alone = description_dfa(Description(description.alphabet, part), budget)
        if first_mismatch(alone, dfa, budget) is None:
            return 0
    return complete(dfa, budget).size if dfa.finals else 0
