"""The options and styles of TikZ. Each holds until the end of the scope that sets it."""

import re

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.automata.tikz.statements import option_list

MAX_OPTIONS = 500
MAX_STYLE_DEPTH = 5
_STYLE = re.compile(r"(.+?) ?/\.(append )?style ?= ?\{?(.*?)\}?")
_BUILT_IN = {"state": ["every state"], "every edge": ["draw"]}


class Scopes:
    def __init__(self) -> None:
        self.options: list[str] = []
        self._styles = dict(_BUILT_IN)
        # For each open scope: the options before it, and each style as it was before a change.
        self._saved: list[tuple[list[str], dict[str, list[str]]]] = [([], {})]

    @property
    def depth(self) -> int:
        return len(self._saved)

    def begin(self) -> None:
        """Opens a scope, which starts with the options and styles of the one around it."""
        self._saved.append((self.options, {}))

    def end(self) -> None:
        """Closes the innermost scope, and undoes what it set and defined."""
        self.options, changed = self._saved.pop()
        self._styles.update(changed)

    def set(self, options: list[str]) -> None:
        """Adds options that hold until the current scope ends."""
        self.options = _latest(self.options + options)

    def define(self, style: str, options: list[str], appends: bool) -> None:
        """Defines a style for the current scope, or with `appends` adds options to it."""
        before = self._styles.get(style, [])
        self._saved[-1][1].setdefault(style, before)
        self._styles[style] = _latest(before + options if appends else options)

    def is_style(self, option: str) -> bool:
        """Whether any scope has defined it."""
        return option in self._styles

    def expanded(self, options: list[str]) -> list[str]:
        """Notes the styles that the options define, and puts after a style what it holds."""
        for option in options:
            if style := _STYLE.fullmatch(option):
                self.define(style[1], option_list(style[3]), bool(style[2]))
        for _ in range(MAX_STYLE_DEPTH):
            options = _latest([part for o in options for part in (o, *self._styles.get(o, ()))])
        return options


def _latest(options: list[str]) -> list[str]:
    """Only the last use of an option counts, so a scope stays small."""
    latest = list(dict.fromkeys(reversed(options)))
    if len(latest) > MAX_OPTIONS:
        problem = f"over {MAX_OPTIONS} options are set at once"
        raise refusal(Code.UNSUPPORTED, problem, "remove those that only lay the picture out")
    return latest[::-1]
