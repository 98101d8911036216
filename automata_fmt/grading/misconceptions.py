"""Names a misconception, by comparing an answer's language with variations of the reference."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.combine import concatenate
from automata_fmt.algorithms.operations.complement import every_word
from automata_fmt.algorithms.operations.complete import table_columns
from automata_fmt.algorithms.operations.factors import left_quotient, right_quotient
from automata_fmt.algorithms.operations.homomorphism import image
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import Automaton, from_transitions, gather
from automata_fmt.errors import LimitError
from automata_fmt.grading.language_key import language_id
from automata_fmt.limits import Budget
from automata_fmt.writers.display import show_symbol

MAX_VARIED_STATES = 200
MAX_SWAPPED_SYMBOLS = 8
STEPS_PER_VARIATION = 300_000
REVERSED, SWAPPED, CONTAINS, BEGINS, ENDS = (
    "reversed",
    "swapped",
    "contains",
    "begins with",
    "ends with",
)
AT_LEAST, OFF_BY_ONE, FLIPPED = "at least", "off by one", "flipped final states"


class Misconception(NamedTuple):
    name: str
    symbols: tuple[str, ...] = ()  # those that are swapped


Variation = tuple[Misconception, Automaton]
_OFF_BY_ONE, _FLIPPED = Misconception(OFF_BY_ONE), Misconception(FLIPPED)


class Misconceptions:
    """`dfa` is the minimal complete DFA of the `given` reference."""

    def __init__(self, given: Automaton, dfa: Automaton) -> None:
        self._dfa = dfa
        self._by_language: dict[str, Misconception] = {}
        for misconception, automaton in (
            _variations(given, dfa) if dfa.size <= MAX_VARIED_STATES else ()
        ):
            with suppress(LimitError):
                minimal = minimize(determinize(automaton, Budget.of_steps(STEPS_PER_VARIATION)))
                if minimal.size > 1:  # to accept every word, or none, shows nothing
                    self._by_language.setdefault(language_id(minimal), misconception)

    def named(
        self, answer: Automaton, own_id: str, is_drawn: bool, budget: Budget
    ) -> Misconception | None:
        if is_drawn and not (answer.is_deterministic and answer.is_complete):
            with suppress(LimitError):
                part = budget.at_most(STEPS_PER_VARIATION)
                if first_mismatch(_flipped(answer), _flipped(self._dfa), part) is None:
                    return _FLIPPED
        return self._by_language.get(own_id)


def _variations(given: Automaton, dfa: Automaton) -> Iterator[Variation]:
    """Where two give one language, the earlier names it."""
    yield Misconception(REVERSED), reverse(dfa)
    for a, b in combinations(dfa.alphabet, 2) if len(dfa.alphabet) <= MAX_SWAPPED_SYMBOLS else ():
        swapped = Misconception(SWAPPED, (show_symbol(a), show_symbol(b)))
        yield swapped, image(dfa, {a: [b], b: [a]}, Budget())
    if len(dfa.alphabet) <= MAX_SWAPPED_SYMBOLS:
        yield from _counts(dfa)
    anything = every_word(dfa.alphabet)
    yield Misconception(CONTAINS), concatenate(anything, dfa, anything)
    yield Misconception(BEGINS), concatenate(dfa, anything)
    yield Misconception(ENDS), concatenate(anything, dfa)
    for shifted in _shifted(dfa) if len(dfa.alphabet) <= MAX_SWAPPED_SYMBOLS else ():
        yield _OFF_BY_ONE, shifted
    if not (given.is_deterministic and given.is_complete):
        yield _FLIPPED, _flipped(given)


def _counts(dfa: Automaton) -> Iterator[Variation]:
    """The reference counts a symbol if it does not matter where in the word that stands."""
    columns = [tuple(column[: dfa.size]) for column in table_columns(dfa)]
    for column in dict.fromkeys(columns):
        if not all(gather(column, other) == gather(other, column) for other in columns):
            continue
        counted = {symbol for symbol, own in enumerate(columns) if own == column}
        more = [(state, symbol, state) for state in range(dfa.size) for symbol in counted]
        yield Misconception(AT_LEAST), _with(dfa, [*dfa.all_transitions(), *more], dfa.initials)
        yield _OFF_BY_ONE, _with(dfa, dfa.all_transitions(), [column[dfa.initials[0]]])
        yield _OFF_BY_ONE, _skipping_first(dfa, counted, keeps_finals=False)
        yield _OFF_BY_ONE, _skipping_first(dfa, counted, keeps_finals=True)
        others_stay = all(own in (column, tuple(range(dfa.size))) for own in columns)
        if others_stay and len(set(column)) == dfa.size > 1:  # it counts modulo its size
            yield from ((_OFF_BY_ONE, _modulo(dfa, counted, dfa.size + step)) for step in (-1, 1))


def _skipping_first(dfa: Automaton, counted: set[int], keeps_finals: bool) -> Automaton:
    """The first counted symbol is not counted. A second copy of the states is for after it."""
    size = dfa.size
    before = [(p, a, p + size if a in counted else q) for p, a, q in dfa.all_transitions()]
    after = [(p + size, a, q + size) for p, a, q in dfa.all_transitions()]
    finals = [*(dfa.finals if keeps_finals else ()), *(state + size for state in dfa.finals)]
    return from_transitions(2 * size, dfa.alphabet, before + after, dfa.initials, finals)


def _modulo(dfa: Automaton, counted: set[int], modulus: int) -> Automaton:
    """In a minimal DFA that only counts, the states are numbered by their remainders."""
    symbols = range(len(dfa.alphabet))
    steps = [(p, a, (p + (a in counted)) % modulus) for p in range(modulus) for a in symbols]
    return from_transitions(modulus, dfa.alphabet, steps, [0], dfa.finals & set(range(modulus)))


def _shifted(dfa: Automaton) -> Iterator[Automaton]:
    """A place that is counted from one end, or the length of a run, is one more or one less."""
    symbols = range(len(dfa.alphabet))
    letter = from_transitions(2, dfa.alphabet, [(0, symbol, 1) for symbol in symbols], [0], [1])
    yield from (concatenate(dfa, letter), concatenate(letter, dfa))
    with suppress(LimitError):
        budget = Budget.of_steps(STEPS_PER_VARIATION)
        shorter = right_quotient(dfa, letter, budget)
        if first_mismatch(concatenate(shorter, letter), dfa, budget) is None:
            yield shorter
        shorter = left_quotient(dfa, letter, budget)
        if first_mismatch(concatenate(letter, shorter), dfa, budget) is None:
            yield shorter
    for symbol, column in zip(symbols, table_columns(dfa)):
        for first_step in range(dfa.size), gather(column, column[: dfa.size]):
            yield _with_runs(dfa, symbol, first_step)


def _with_runs(dfa: Automaton, symbol: int, first_step: Sequence[int]) -> Automaton:
    """The first symbol of each run leads as `first_step` says. A second copy is for inside runs."""
    size = dfa.size
    outside = [
        (p, a, first_step[p] + size if a == symbol else q) for p, a, q in dfa.all_transitions()
    ]
    inside = [(p + size, a, q + size if a == symbol else q) for p, a, q in dfa.all_transitions()]
    finals = [*dfa.finals, *(state + size for state in dfa.finals)]
    return from_transitions(2 * size, dfa.alphabet, outside + inside, dfa.initials, finals)


def _with(
    dfa: Automaton, transitions: Iterable[tuple[int, int, int]], initials: Iterable[int]
) -> Automaton:
    return from_transitions(dfa.size, dfa.alphabet, transitions, initials, dfa.finals)


def _flipped(automaton: Automaton) -> Automaton:
    finals = set(range(automaton.size)) - automaton.finals
    return from_transitions(
        automaton.size, automaton.alphabet, automaton.all_transitions(), automaton.initials, finals
    )
