"""A short text that is equal for two automata just if their languages are."""

from hashlib import sha256

from automata_fmt.automaton import Automaton, gather

ID_LENGTH = 16


def language_id(minimal: Automaton) -> str:
    """Of a DFA from `minimize`, whose numbering is canonical. Unused symbols play no part.

    Homework files hold these, so the formula must stay.
    """
    symbols = gather(minimal.alphabet, minimal.symbols)
    key = tuple(sorted(minimal.finals)), tuple(zip(minimal.sources, symbols, minimal.targets))
    return sha256(repr(key).encode(errors="backslashreplace")).hexdigest()[:ID_LENGTH]
