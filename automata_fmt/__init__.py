"""Regular languages: automata, expressions and grammars. See docs/python-api.md.

The names in `__all__` are the whole public API. They load on first use, so that a tool's start
pays for none of them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"
__all__ = [
    "Automaton",
    "Budget",
    "CharClass",
    "Error",
    "Grade",
    "InputError",
    "LimitError",
    "Steps",
    "accepts",
    "complement",
    "complete",
    "concat",
    "counterexample",
    "describe",
    "determinize",
    "difference",
    "equivalent",
    "from_description",
    "from_grammar",
    "from_regex",
    "from_transitions",
    "grade",
    "intersect",
    "minimize",
    "random_automaton",
    "read_automaton",
    "read_language",
    "reduce_nfa",
    "remove_epsilon",
    "report",
    "reverse",
    "show",
    "star",
    "to_grammar",
    "to_regex",
    "union",
    "words",
    "worked",
    "write_automaton",
]

if TYPE_CHECKING:
    from automata_fmt.api import *
else:

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("automata_fmt.api"), name)
