"""A value that is equal for two automata just if their languages are."""

from automata_fmt.automaton import Automaton, gather

LanguageKey = tuple[tuple[int, ...], tuple[tuple[int, str, int], ...]]


def language_key(minimal: Automaton) -> LanguageKey:
    """Of a DFA from `minimize`, whose numbering is canonical. Unused symbols play no part."""
    symbols = gather(minimal.alphabet, minimal.symbols)
    return tuple(sorted(minimal.finals)), tuple(zip(minimal.sources, symbols, minimal.targets))
