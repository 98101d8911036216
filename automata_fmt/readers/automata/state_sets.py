"""Lists and sets of states as people write them, where a state's own name may be a set."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from automata_fmt.text.spellings import NO_STATE

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_CLOSER = {"{": "}", "[": "]", "(": ")"}


def split_outside(text: str, separators: str) -> list[str]:
    """Cuts at the `separators` that stand outside brackets and double quotes. Drops blanks."""
    parts, start = [], 0
    for place in places_outside(text, separators):
        parts.append(text[start:place].strip())
        start = place + 1
    return list(filter(None, [*parts, text[start:].strip()]))


def places_outside(text: str, signs: str) -> list[int]:
    """A bracket that is never closed counts for nothing."""
    places: list[int] = []
    opened: list[int] = []  # for each open bracket, how many places there were before it
    for match in _quotes_brackets_or(signs).finditer(text):
        if match[0] in _CLOSER:
            opened.append(len(places))
        elif match[0] in "}])":
            del places[opened.pop() if opened else len(places) :]
        elif len(match[0]) == 1:
            places.append(match.start())
    return places


@cache
def _quotes_brackets_or(signs: str) -> re.Pattern[str]:
    quoted = r'(?<![^\s,;{\[(*→>])"[^"]+"'
    return re.compile(rf"{quoted}|[{{}}\[\](){re.escape(signs)}]")


def inside(text: str) -> str | None:
    """What one pair of brackets around the whole text holds."""
    if len(text) > 1 and _CLOSER.get(text[0]) == text[-1] and not places_outside(text, ", "):
        return text[1:-1].strip()
    return None


def members(text: str) -> list[str]:
    held = inside(text)
    return split_outside(text if held is None else held, ", ;\t")


class StateNames:
    """Finds a listed state however its members are spaced or ordered."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = dict.fromkeys(names)
        self._by_key = {_key(name): name for name in self._names}
        self._found: dict[str, list[str]] = {}

    def __contains__(self, text: str) -> bool:
        return text in self._names or _key(text) in self._by_key

    def states_in(self, text: str) -> list[str]:
        """One state if the text names one, and else its members."""
        if text not in self._found:
            parts = [text]
            if text not in self:
                parts = [] if text in NO_STATE else members(text)
            self._found[text] = list(map(self._listed, parts))
        return self._found[text]

    def _listed(self, text: str) -> str:
        if text in self._names:
            return text
        return self._by_key.get(_key(text)) or self._by_key.get(
            _key(without_star(text.lstrip("*→★ "))), text
        )


def without_star(name: str) -> str:
    """q* and q^* are the final state q."""
    bare = name.replace("^{*}", "*").rstrip("*∗★⋆ ")
    return bare.removesuffix("^") if bare != name else name


def _without_subscripts(name: str) -> str:
    """q_0, q₀ and q0 are one state, unless several of them are listed."""
    return re.sub(r"(?<=[^\W\d])_\{?(\d+)\}?", r"\1", name.translate(_SUBSCRIPTS))


def _key(name: str) -> str:
    held = inside(name) if name[:1] in "{[(" else None
    if held is None:
        return _without_subscripts(name)
    parts = list(map(_without_subscripts, members(name)))
    return name[0] + ",".join(parts if name[0] == "(" else sorted(parts))
