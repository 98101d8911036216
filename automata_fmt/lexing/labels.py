"""How an automaton holds the modes and the actions of a lexer.

A mode is a symbol such as mode:COMMENT, which leads from the initial state to that mode's tokens.
An unused symbol such as noskip:COMMENT says that the mode skips no white space.
Actions end a token's label, as in "OPEN -> skip, push COMMENT". They count only where the
alphabet has mode:INITIAL, so any text may be a label elsewhere. Thus every algorithm and form
that keeps symbols and labels keeps a lexer whole.
"""

import re
from collections.abc import Collection
from typing import NamedTuple

INITIAL = "INITIAL"
PUSH, POP, SWITCH = "push", "pop", "mode"
_PREFIX, _NO_SKIP = "mode:", "noskip:"
_LABEL = r"(?s)(.+) -> (?:keep|(skip)?(?:, )?(?:(pop)|(push|mode) (\w+))?)"


class TokenRule(NamedTuple):
    """`change` is PUSH, POP, SWITCH or "". `mode` is where the first and the last lead."""

    name: str
    is_skipped: bool = False
    change: str = ""
    mode: str = ""

    def label(self) -> str:
        """The name and the actions as one text, such as `QUOTE -> push STRING`. See `rule_of`."""
        actions = ", ".join(
            filter(None, ["skip" if self.is_skipped else "", f"{self.change} {self.mode}".strip()])
        )
        is_plain = not actions and not re.fullmatch(_LABEL, self.name)
        return self.name if is_plain else f"{self.name} -> {actions or 'keep'}"


def mode_symbol(mode: str) -> str:
    """The symbol on which the initial state leads to the tokens of this mode."""
    return _PREFIX + mode


def no_skip_symbol(mode: str) -> str:
    """The symbol whose presence in the alphabet says that this mode skips no white space."""
    return _NO_SKIP + mode


def has_actions(alphabet: Collection[str]) -> bool:
    """Whether the labels of an automaton with this alphabet may hold actions."""
    return mode_symbol(INITIAL) in alphabet


def modes_of(alphabet: Collection[str]) -> list[str]:
    """INITIAL is the first."""
    listed = (symbol.removeprefix(_PREFIX) for symbol in alphabet if symbol.startswith(_PREFIX))
    return list(dict.fromkeys([INITIAL, *listed])) if has_actions(alphabet) else [INITIAL]


def rule_of(label: str) -> TokenRule:
    """Reads back what `TokenRule.label` wrote. Any other text is a name with no actions."""
    found = re.fullmatch(_LABEL, label)
    if found is None:
        return TokenRule(label)
    return TokenRule(found[1], bool(found[2]), found[3] or found[4] or "", found[5] or "")
