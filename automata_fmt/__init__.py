"""Regular languages: automata, expressions and grammars.

>>> import automata_fmt as af
>>> dfa = af.from_transitions({"p": {"a": "q"}, "q": {"a": "p"}}, "p", {"p"})
>>> "aa" in dfa, af.to_regex(dfa), af.equivalent(dfa, af.from_regex("(aa)*"))
(True, '(aa)*', True)

Build:    from_transitions, from_regex, from_grammar, from_description, read_automaton,
          read_language, random_automaton
Convert:  remove_epsilon, determinize, minimize, complete, reduce_nfa
Combine:  union, intersect, difference, complement, concat, star, reverse
Ask:      accepts, equivalent, counterexample, words, grade
Write:    write_automaton, show, to_regex, to_grammar, describe, worked, report

No function changes the automata that it is given. A `budget` argument is a Budget that limits the
work; by default it allows 2,000,000 states. Where the input is doubtful, a warning or a note goes
to Python's warnings.

The names in `__all__` are the whole public API. Each is loaded when it is first used.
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
