"""The immutable automaton: integer states, flat arrays, names kept aside."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from importlib import import_module
from itertools import accumulate, compress, islice, repeat
from operator import eq, itemgetter, lt
from types import MappingProxyType
from typing import Any, ClassVar, TypeVar

T = TypeVar("T")
# (rank, token name). The lowest rank wins, so `min` picks the winner.
Label = tuple[int, str]
Columns = tuple[tuple[int, ...], tuple[int, ...], tuple[int, ...]]

EPSILON = -1
_PARTS = (
    *("size", "alphabet", "sources", "symbols", "targets"),
    *("initials", "finals", "labels", "is_deterministic"),
)


class Automaton:
    """A finite automaton, deterministic or not. It cannot be changed.

    Make one with from_transitions(), from_regex() or read_language(). Its states are the numbers in
    range(size), and every method takes and gives these numbers. name() and number() convert between
    a number and a name.

    - `size` is the number of states.
    - `alphabet` is the sorted tuple of the symbols. A symbol is a string or a CharClass.
    - `initials` is the sorted tuple of the initial states. There is at least one.
    - `finals` is the frozenset of the final states.
    - `sources`, `symbols` and `targets` are three columns: transition i goes from sources[i] to
      targets[i] on alphabet[symbols[i]], or on the empty word where symbols[i] is -1 (EPSILON).
      The transitions are sorted by source, symbol and target, and none is repeated.
    - `names` is the tuple of the names, or None where each state is called by its number.
    - `labels` maps a final state of a lexer to (rank, token name). The lowest rank wins.
    - `show_in_notebook` is the function that draws an automaton in a notebook.

    The operators work on the languages: `word in a`, `a | b` (union), `a & b` (intersection), `a -
    b` (difference), `a ^ b` (symmetric difference), `~a` (complement) and `a <= b` (subset). But `a
    == b` only tells whether they are the same object; see equivalent().
    """

    show_in_notebook: ClassVar[Callable[[Automaton], dict[str, str]] | None] = None

    # The algorithms lie above this module, so the API gives the operators their meaning.
    _operators: ClassVar[dict[str, Callable[..., Any]]] = {}

    def __init__(
        self,
        size: int,
        alphabet: Iterable[str],
        sources: Iterable[int],
        symbols: Iterable[int],
        targets: Iterable[int],
        initials: Iterable[int],
        finals: Iterable[int],
        names: Iterable[str] | None = None,
        labels: Mapping[int, Label] | None = None,
    ) -> None:
        """Builds an automaton from numbers. from_transitions() builds one from names.

        `size`, `alphabet`, `sources`, `symbols`, `targets`, `initials`, `finals`, `names` and
        `labels` become the attributes of these names. The transitions may come in any order. The
        alphabet must be sorted, and the caller must see to it that no CharClass overlaps another
        symbol.

        Raises ValueError if the parts do not fit together, and TypeError for a part of a wrong
        type.
        """
        if not hasattr(size, "__index__"):
            raise TypeError(
                f"Automaton(): size must be a whole number, not {type(size).__name__}; "
                "from_transitions() builds an automaton from a dict"
            )
        self.size = size
        self.alphabet = tuple(alphabet)
        self.initials = _sorted_states(initials)
        self.finals = frozenset(finals)
        self.names = None if names is None else tuple(names)
        self.labels: Mapping[int, Label] = MappingProxyType(dict(labels or {}))
        columns = tuple(sources), tuple(symbols), tuple(targets)
        self._validate(columns)
        self._one_target_each = _ascending(columns[:2])
        if not self._one_target_each and not _ascending(columns):
            columns = _sorted_transitions(columns)
        self.sources, self.symbols, self.targets = columns

    def _validate(self, columns: Columns) -> None:
        sources, symbols, targets = columns
        if not len(sources) == len(symbols) == len(targets):
            raise ValueError("sources, symbols and targets differ in length")
        if not self.initials:
            raise ValueError("an automaton needs an initial state")
        for states in sources, targets, self.initials, self.finals:
            _check_range("state", states, 0, self.size)
        _check_range("symbol", set(symbols), EPSILON, len(self.alphabet))
        if not all(map(isinstance, self.alphabet, repeat(str))):
            raise TypeError("each symbol of the alphabet must be a string")
        if not all(map(lt, ("", *self.alphabet), self.alphabet)):
            raise ValueError("the alphabet must be sorted, with no empty or repeated symbol")
        self._validate_names()
        if not self.finals.issuperset(self.labels):
            raise ValueError("only final states can have labels")

    def _validate_names(self) -> None:
        names = self.names
        if names is not None and not len(names) == len(set(filter(None, names))) == self.size:
            raise ValueError("each state needs a name of its own")

    def __setattr__(self, name: str, value: object) -> None:
        if name in self.__dict__ or hasattr(type(self), name):
            raise AttributeError("an Automaton is immutable")
        self.__dict__[name] = value

    def __reduce__(self) -> tuple[object, ...]:
        """For pickle and copy."""
        columns = self.sources, self.symbols, self.targets
        ends = self.initials, self.finals
        return Automaton, (self.size, self.alphabet, *columns, *ends, self.names, dict(self.labels))

    def __repr__(self) -> str:
        return f"<Automaton: {self.size} states, {self.transition_count} transitions>"

    def __contains__(self, word: Iterable[str]) -> bool:
        """Returns whether `word` is accepted. Raises TypeError unless its symbols are strings."""
        return bool(self._operate("in", word))

    def __or__(self, other: Automaton) -> Automaton:
        """Returns an NFA for the union of the two languages.

        Raises TypeError if `other` is not an Automaton.
        """
        return self._combined("|", other)

    def __and__(self, other: Automaton) -> Automaton:
        """Returns an automaton for the intersection of the two languages.

        Raises TypeError if `other` is not an Automaton, and LimitError if the work is too large.
        """
        return self._combined("&", other)

    def __sub__(self, other: Automaton) -> Automaton:
        """Returns a DFA for the words that this automaton accepts and the other rejects.

        Raises TypeError if `other` is not an Automaton, and LimitError if the work is too large.
        """
        return self._combined("-", other)

    def __xor__(self, other: Automaton) -> Automaton:
        """Returns a DFA for the words that exactly one of the two automata accepts.

        Raises TypeError if `other` is not an Automaton, and LimitError if the work is too large.
        """
        return self._combined("^", other)

    def __invert__(self) -> Automaton:
        """Returns a DFA for the complement. Raises LimitError if it is too large."""
        return self._combined("~")

    def __le__(self, other: Automaton) -> bool:
        """Returns whether this language is a subset of the other.

        Raises TypeError if `other` is not an Automaton, and LimitError if the work is too large.
        """
        return bool(self._operate("<=", other))

    def _combined(self, sign: str, *others: Automaton) -> Automaton:
        result: Automaton = self._operate(sign, *others)
        return result

    def _operate(self, sign: str, *operands: object) -> Any:
        _load_api()
        return self._operators[sign](self, *operands)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """How a notebook shows it. The API sets `show_in_notebook`, since drawing lies above."""
        _load_api()
        show = Automaton.show_in_notebook
        return show(self) if show else {}

    @cached_property
    def offsets(self) -> Sequence[int]:
        """The transitions of state q are those from offsets[q] up to offsets[q + 1]."""
        return tuple(run_offsets(self.sources, self.size))

    @cached_property
    def has_epsilon(self) -> bool:
        """Whether there is an ε-transition."""
        return EPSILON in self.symbols

    @cached_property
    def is_deterministic(self) -> bool:
        """Whether it has one initial state, no ε-transition, and never two targets on a symbol."""
        if len(self.initials) > 1 or self.has_epsilon:
            return False
        return self._one_target_each or _ascending((self.sources, self.symbols))

    @cached_property
    def is_complete(self) -> bool:
        """Whether every state has a transition on every symbol."""
        cells = self.size * len(self.alphabet)
        if self.is_deterministic or self.transition_count < cells:
            return self.transition_count == cells
        filled = {cell for cell in zip(self.sources, self.symbols) if cell[1] != EPSILON}
        return len(filled) == cells

    @property
    def transition_count(self) -> int:
        """The number of transitions."""
        return len(self.targets)

    def has_transitions(self, state: int) -> bool:
        """Returns whether any transition leaves `state`.

        Raises TypeError if `state` is not a number; see number().
        """
        _check_number("has_transitions", state)
        return state in self.sources

    def transitions(self, state: int) -> Iterator[tuple[int, int]]:
        """Returns the transitions that leave `state`, as a sorted iterator of (symbol, target).

        The symbol is an index into the alphabet, or -1 for ε. The target is the number of a state.

        Raises TypeError if `state` is not a number (see number()), and IndexError if there is no
        such state.
        """
        if type(state) is not int or not 0 <= state < self.size:  # inner loops save a call
            self._check_state("transitions", state)
        start, end = self.offsets[state], self.offsets[state + 1]
        return zip(self.symbols[start:end], self.targets[start:end])

    def all_transitions(self) -> Iterator[tuple[int, int, int]]:
        """Returns every transition, as a sorted iterator of (source, symbol, target).

        The symbol is an index into the alphabet, or -1 for ε.
        """
        return zip(self.sources, self.symbols, self.targets)

    def symbols_by_target(self, state: int) -> dict[int, list[int]]:
        """Returns a dict that maps each target of `state` to the symbols that lead there.

        Each symbol is an index into the alphabet, or -1 for ε.

        Raises TypeError if `state` is not a number (see number()), and IndexError if there is no
        such state.
        """
        self._check_state("symbols_by_target", state)
        found: dict[int, list[int]] = {}
        for symbol, target in self.transitions(state):
            found.setdefault(target, []).append(symbol)
        return found

    def epsilon_transitions(self) -> dict[int, list[int]]:
        """Returns a dict that maps each state with ε-transitions to the list of their targets."""
        found: dict[int, list[int]] = {}
        if self.has_epsilon:
            is_epsilon = map(eq, self.symbols, repeat(EPSILON))
            for source, target in compress(zip(self.sources, self.targets), is_epsilon):
                found.setdefault(source, []).append(target)
        return found

    # Earlier releases called a transition a move.
    moves = transitions
    all_moves = all_transitions
    epsilon_moves = epsilon_transitions
    has_moves = has_transitions

    @property
    def move_count(self) -> int:
        """An older name for transition_count."""
        return self.transition_count

    def name(self, state: int) -> str:
        """Returns the name of `state`. Where there are no names, it is the number as a string.

        Raises TypeError if `state` is not a number (see number()), and IndexError if the names have
        no such place.
        """
        if type(state) is not int:  # inner loops save a call
            _check_number("name", state)
        return str(state) if self.names is None else self.names[state]

    def number(self, name: str) -> int:
        """Returns the number of the state that is called `name`.

        Raises ValueError if no state has this name, and TypeError if it is not a string.
        """
        if not isinstance(name, str):
            raise TypeError(f"number(): name must be text, not {type(name).__name__}")
        if name not in self._numbers:
            raise ValueError(f"number(): no state is called {name!r}; all_names() lists the names")
        return self._numbers[name]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: state for state, name in enumerate(self.all_names())}

    def _check_state(self, method: str, state: Any) -> None:
        _check_number(method, state)
        if not 0 <= state < self.size:
            raise IndexError(
                f"{method}(): there is no state {state}; the states are 0 to {self.size - 1}"
            )

    def all_names(self) -> Sequence[str]:
        """Returns the names of all the states, in the order of their numbers."""
        return tuple(map(str, range(self.size))) if self.names is None else self.names

    def best_label(self, states: Iterable[int]) -> Label | None:
        """Returns the label of the lowest rank among `states`, or None if none has a label.

        Raises TypeError unless they are numbers.
        """
        if isinstance(states, str) or not hasattr(states, "__iter__"):
            raise TypeError(
                f"best_label(): states must be a list of numbers, not {type(states).__name__}"
            )
        labels = []
        for state in states:
            if type(state) is not int:
                _check_number("best_label", state)
            if state in self.labels:
                labels.append(self.labels[state])
        return min(labels, default=None)

    def with_names(self, names: Iterable[str] | None) -> Automaton:
        """Returns a copy whose states have the list of `names`, or no names if that is None.

        Raises ValueError unless each state gets a name of its own.
        """
        renamed = object.__new__(Automaton)  # the other parts need no second check
        renamed.__dict__.update({part: getattr(self, part) for part in _PARTS})
        renamed.names = None if names is None else tuple(names)
        renamed._validate_names()
        return renamed

    def unlabelled(self) -> Automaton:
        """Returns the same automaton, with no token labels to keep its final states apart."""
        if not self.labels:
            return self
        transitions = self.sources, self.symbols, self.targets
        return Automaton(
            self.size, self.alphabet, *transitions, self.initials, self.finals, self.names
        )


def from_transitions(
    size: int,
    alphabet: Iterable[str],
    transitions: Iterable[tuple[int, int, int]],
    initials: Iterable[int],
    finals: Iterable[int],
    names: Iterable[str] | None = None,
) -> Automaton:
    """From (source, symbol, target) triples."""
    sources, symbols, targets = tuple(zip(*transitions)) or ((), (), ())
    return Automaton(size, alphabet, sources, symbols, targets, initials, finals, names)


def gather(values: Sequence[T], indices: Sequence[int]) -> tuple[T, ...]:
    """`values[i]` for each i in `indices`, at the speed of one C loop."""
    if len(indices) < 2:
        return tuple(values[index] for index in indices)
    gathered: tuple[T, ...] = itemgetter(*indices)(values)
    return gathered


def run_offsets(values: Iterable[int], size: int) -> list[int]:
    """Where each value of range(size) would begin if `values` were sorted, and then the end."""
    counts = [0] * size
    for value in values:
        counts[value] += 1
    return list(accumulate(counts, initial=0))


def _check_number(method: str, state: object) -> None:
    if isinstance(state, str):
        raise TypeError(
            f"{method}(): give the number of a state, not its name; "
            f"automaton.number({state!r}) gives that number"
        )
    if not hasattr(state, "__index__"):
        raise TypeError(f"{method}(): a state is a whole number, not {type(state).__name__}")


def _load_api() -> None:
    """An automaton that comes out of a pickle may be used before any function of the API is."""
    if Automaton.show_in_notebook is None or not Automaton._operators:
        import_module("automata_fmt.api")


def _not_numbers(what: str) -> TypeError:
    return TypeError(
        f"Automaton(): give each {what} as a number, in a list; from_transitions() takes names"
    )


def _sorted_states(states: Iterable[int]) -> tuple[int, ...]:
    try:
        return tuple(sorted(set(states)))
    except TypeError:
        raise _not_numbers("state") from None


def _check_range(what: str, numbers: Collection[int], start: int, end: int) -> None:
    try:
        if numbers and not start <= min(numbers) <= max(numbers) < end:
            raise ValueError(f"a {what} is out of range")
    except TypeError:
        raise _not_numbers(what) from None


def _ascending(columns: Sequence[Sequence[int]]) -> bool:
    return all(map(lt, zip(*columns), islice(zip(*columns), 1, None)))


def _sorted_transitions(columns: Columns) -> Columns:
    sources, symbols, targets = zip(*dict.fromkeys(sorted(zip(*columns))))
    return sources, symbols, targets
