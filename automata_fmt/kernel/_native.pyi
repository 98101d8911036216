# A column is the bytes of 32-bit integers. `Flat` is described in packed.py.
from collections.abc import Callable

from automata_fmt.kernel.packed import Flat, Rows

Tick = Callable[[int], object]

def pack(numbers: tuple[int, ...], /) -> bytes: ...

# Names, distinct symbol fields, sources, fields, targets, initials, marks, the header after its $,
# whether names have both cases, and whether columns may be swapped.
def scan(
    data: bytes, header_start: int, tick: Tick, /
) -> tuple[bytes, bytes, bytes, bytes, bytes, bytes, bytes, bytes, int, int] | None: ...

# Offsets, symbols, targets, whether a cell has two transitions, and whether there is an
# ε-transition.
def arrange(
    size: int, sources: bytes, fields: bytes, targets: bytes, symbol_of: bytes, tick: Tick, /
) -> tuple[bytes, bytes, bytes, int, int]: ...

# Sources, targets, marks.
def chains(lengths: bytes, /) -> tuple[bytes, bytes, bytes]: ...

# The steps, states and transitions so far, and the DFA unless a limit was passed.
def determinize(
    nfa: Flat, is_small: bool, max_states: int, max_transitions: int, max_steps: int, tick: Tick, /
) -> tuple[int, int, int, Rows | None]: ...

# The DFA, and the old state that stands for each new one.
def minimize(dfa: Flat, tick: Tick, /) -> tuple[Rows, bytes]: ...

# Each field of the four texts has a space after it. No names means numbers. The symbols begin with
# that of ε. The final states go between `kind` and `rest`, and the transitions of `first` lead.
def write_lines(
    automaton: Flat, names: bytes, symbols: bytes, kind: bytes, rest: bytes, first: int, /
) -> bytes: ...

# For each state, or -1.
def distances(automaton: Flat, backwards: bool, tick: Tick, /) -> bytes: ...

# As from determinize.
def intersect(
    first: Flat, second: Flat, max_states: int, max_transitions: int, max_steps: int, tick: Tick, /
) -> tuple[int, int, int, Rows | None]: ...

# The steps, the pairs if a limit was passed, the word backwards, and whether `first` accepts it.
def mismatch(
    first: Flat, second: Flat, one_way: bool, max_states: int, max_steps: int, tick: Tick, /
) -> tuple[int, int, bytes | None, int]: ...

# The work, whether the search ended, and if the last node is a mismatch, the nodes and their pool.
def antichains(
    first: Flat, second: Flat, backwards: bool, max_nodes: int, max_work: int, tick: Tick, /
) -> tuple[int, bool, tuple[bytes, bytes] | None]: ...

# The output, and whether all was accepted or matched. text.c describes the columns.
def run_words(
    dfa: Flat, firsts: bytes, symbols: bytes, text: bytes, tick: Tick, /
) -> tuple[bytes, int]: ...
def lex(
    dfa: Flat,
    firsts: bytes,
    symbols: bytes,
    text: bytes,
    entries: bytes,
    rules: bytes,
    names: bytes,
    skips: bytes,
    has_transitions: bytes,
    progress: bytes,
    is_last: bool,
    tick: Tick,
    /,
) -> tuple[bytes, int, int, bytes]: ...
