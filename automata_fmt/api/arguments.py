"""Checks the arguments of public functions, and points warnings at their callers."""

import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import wraps
from inspect import Parameter, currentframe, signature
from typing import ParamSpec, TypeVar

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Diagnostic
from automata_fmt.limits import Budget

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Word = Iterable[str]

# By annotation: the types that it allows, and how a message calls them. Where a bool is allowed,
# False leaves the option out.
_WANTED: dict[str, tuple[tuple[type, ...], str]] = {
    "Automaton": ((Automaton,), "an Automaton, such as read_language(text) gives"),
    "Budget | None": ((Budget, type(None)), "a Budget"),
    "str | bytes": ((str, bytes), "text"),
    "str": ((str,), "text"),
    "str | None": ((str, type(None), bool), "text"),
    "int": ((int,), "a whole number"),
    "Word": ((Iterable,), "a string or a list of strings"),
    "Iterable[str]": ((Iterable,), "a string or a list of strings"),
    "Iterable[str] | None": ((Iterable, type(None)), "a string or a list of strings"),
    "Sequence[str]": ((Iterable, type(None), bool), "a list of strings"),
}
_OF_STRINGS = "Iterable[str]", "Iterable[str] | None", "Sequence[str]"


def public(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The function's module must postpone its annotations, which are compared as text."""
    parameters, name = signature(function), function.__name__

    @wraps(function)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        try:
            given = parameters.bind(*args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{name}(): {error}") from None
        for key, value in given.arguments.items():
            parameter = parameters.parameters[key]
            types, wanted = _WANTED.get(parameter.annotation, ((object,), ""))
            for each in value if parameter.kind is Parameter.VAR_POSITIONAL else [value]:
                if not isinstance(each, types):
                    raise TypeError(f"{name}(): {key} must be {wanted}, not {type(each).__name__}")
            if parameter.annotation in _OF_STRINGS and isinstance(value, Iterable):
                given.arguments[key] = strings(value, f"{name}(): {key}")
        return function(*given.args, **given.kwargs)

    # Pickle finds a function by these.
    checked.__module__, checked.__name__, checked.__qualname__ = "automata_fmt", name, name
    return checked


def strings(values: Iterable[object], what: str) -> Iterable[str]:
    """Refuses a member that is not a string. An iterator is checked while it is read."""

    def checked() -> Iterator[str]:
        for value in values:
            if not isinstance(value, str):
                raise TypeError(f"{what} must hold only strings, not {type(value).__name__}")
            yield value

    if isinstance(values, str):
        return values
    return list(checked()) if isinstance(values, Collection) else checked()


def warn_the_caller(warning: Diagnostic) -> None:
    frame, level = currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in (
        "automata_fmt",
        "contextlib",
    ):
        frame, level = frame.f_back, level + 1
    if not warning.is_note:
        warnings.warn(warning.located(flags=()), stacklevel=level)
        return
    try:
        warnings.warn(f"note: {warning.located(flags=())}", stacklevel=level)
    except UserWarning as note:  # a filter has made warnings errors, and a note stops nothing
        place = (frame.f_code.co_filename, frame.f_lineno) if frame else ("", 0)
        warnings.showwarning(note, UserWarning, *place)
