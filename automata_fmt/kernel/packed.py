"""An automaton in flat buffers, whose numbers become Python's only when someone asks for them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, compress, repeat
from operator import sub
from types import MappingProxyType

from automata_fmt import kernel
from automata_fmt.automaton import Automaton as Model
from automata_fmt.automaton import Label

# The size, the number of symbols, and five columns: the offsets of the rows, the symbols, the
# targets, the initial states, and each state's mark, which is 0 unless it is final.
Flat = tuple[int, int, bytes, bytes, bytes, bytes, bytes]
Rows = tuple[bytes, bytes, bytes, bytes]  # offsets, symbols, targets, marks


def pack(numbers: Iterable[int]) -> bytes:
    return kernel.native.pack(tuple(numbers))


def unpack(column: bytes) -> Sequence[int]:
    return memoryview(column).cast("i")


def no_progress(states: int) -> None:
    """A long call runs this now and then, so that Python can see to signals and other threads."""


# The rest of the package knows this subclass as Packed, which is defined below it. It has the
# public name here because Python's own messages and help() take the names of a class and its
# methods from this statement, and to a user it is an Automaton like any other.
class Automaton(Model):
    __doc__ = Model.__doc__

    def __init__(
        self,
        alphabet: Iterable[str],
        rows: Rows,
        initials: Iterable[int] = (0,),
        labels: Mapping[int, Label] | None = None,
        name_text: bytes = b"",
        has_choice: bool = False,
        has_epsilon: bool = False,
    ) -> None:
        offsets, symbols, targets, marks = rows
        self.size = len(unpack(marks))
        self.alphabet = tuple(alphabet)
        self.initials = tuple(sorted(set(initials)))
        self.labels = MappingProxyType(dict(labels or {}))
        self.flat: Flat = (
            self.size,
            len(self.alphabet),
            offsets,
            symbols,
            targets,
            pack(self.initials),
            marks,
        )
        self._name_text = name_text
        self.__dict__["has_epsilon"] = has_epsilon
        self.__dict__["is_deterministic"] = not (has_choice or has_epsilon or self.initials[1:])

    @cached_property
    def offsets(self) -> Sequence[int]:
        return tuple(unpack(self.flat[2]))

    @cached_property
    def sources(self) -> tuple[int, ...]:  # type: ignore[override]
        degrees = map(sub, self.offsets[1:], self.offsets)
        return tuple(chain.from_iterable(map(repeat, range(self.size), degrees)))

    @cached_property
    def symbols(self) -> tuple[int, ...]:  # type: ignore[override]
        return tuple(unpack(self.flat[3]))

    @cached_property
    def targets(self) -> tuple[int, ...]:  # type: ignore[override]
        return tuple(unpack(self.flat[4]))

    @cached_property
    def finals(self) -> frozenset[int]:  # type: ignore[override]
        return frozenset(compress(range(self.size), unpack(self.flat[6])))

    @cached_property
    def names(self) -> tuple[str, ...] | None:  # type: ignore[override]
        return tuple(self._name_text.decode().split()) or None

    @property
    def transition_count(self) -> int:
        return len(unpack(self.flat[4]))

    def transitions(self, state: int) -> Iterator[tuple[int, int]]:
        if type(state) is not int or not 0 <= state < self.size:  # inner loops save a call
            self._check_state("transitions", state)
        # From the buffers, since a few states may be all that anyone looks at.
        offsets, symbols, targets = self._columns
        start, end = offsets[state], offsets[state + 1]
        return zip(symbols[start:end], targets[start:end])

    @cached_property
    def _columns(self) -> list[Sequence[int]]:
        return list(map(unpack, self.flat[2:5]))

    def has_transitions(self, state: int) -> bool:
        if type(state) is not int or not 0 <= state < self.size:
            return super().has_transitions(state)
        offsets = unpack(self.flat[2])
        return offsets[state] < offsets[state + 1]


Packed = Automaton


def flat_of(automaton: Model, marks: Mapping[int, int] | None = None) -> Flat:
    """A final state has the mark 1, unless `marks` gives them all."""
    if isinstance(automaton, Packed):
        if not marks:
            return automaton.flat
        columns = automaton.flat[2:5]
    else:
        columns = pack(automaton.offsets), pack(automaton.symbols), pack(automaton.targets)
    marks = marks or dict.fromkeys(automaton.finals, 1)
    marked = pack(map(marks.get, range(automaton.size), repeat(0)))
    return automaton.size, len(automaton.alphabet), *columns, pack(automaton.initials), marked


def write_lines(automaton: Model, fields: Sequence[Sequence[str]], first: int) -> bytes:
    """The twin of the writer's `_lines`."""
    names, symbols, kind, rest = (" ".join([*part, ""]).encode() for part in fields)
    return kernel.native.write_lines(flat_of(automaton), names, symbols, kind, rest, first)
