"""In BNF every character could be a terminal, so other notations would be misread in silence."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.readers.grammars.lines import Rule
from automata_fmt.text.escapes import cite

_EBNF = 'for EBNF quote all the terminals, as in "a"+'
_CHOICE = r"""\(\s*[\w"'<][^()|]*\|[^()]*[\w"'>]\s*\)"""
_REPEAT = r"""(?:[\w'’]>|[A-Z]|[\w>]\)|'[^']')[*+?](?=[\s|)]|$)|"" ?[*+?]|\(\s*""[^()]*\)"""
_RANGE = r"""(?<=\|)\s*(?:\.\.\.|…)\s*(?=\|)|\b(?:a-z|A-Z|[01]-9)\b|[\w"'] ?(?:\.\.\.?|…) ?[\w"']"""
# The signs without which a pattern cannot match, the pattern, and the fix.
_OTHER_NOTATIONS = (
    ("#/", r"\s(?:#|//|/\*)\s*\w\w.*", "give a comment a line of its own"),
    (
        "{[",
        r"""[{\[]\s*(?:<\w|"")[^|{\[]*[}\]]""",
        "write repetitions and options in Wirth notation",
    ),
    ("[", r"\[[a-z\d]{2,}\]", "write a choice with '|'"),
    (".…-", _RANGE, "list each letter"),
    (".;", r"""(?<=[\w>"']) +[.;]$""", "end a rule with nothing"),
    ("(", _CHOICE, _EBNF),
    ("*+?(", _REPEAT, _EBNF),
    (",", r"(?<=[A-Z>]) ?, ?\w[^|]*$", "separate alternatives with '|'"),
)


_Notation = tuple[str, str, str]
_QUOTED = r"""'"'|"(?:[^"\\|]|\\.)+"|"\|"|@\[\^?\]?[^\]]*\]"""
_SIGNED_NAME = r"[A-Z>][-/=](?:[\s|]|$)"  # as in <A>+ | <A>-


def check_right_sides(rules: Sequence[Rule], terminals: Collection[str], warn: Warn) -> None:
    """One warning a cause. A declared terminal is not ambiguous."""
    everything = "\n".join(text for rule in rules for _, text in rule.right)
    others = _possible_notations(rules, everything, set(everything).difference(terminals))
    if not others and not any(arrow in everything for arrow in {rule.arrow for rule in rules}):
        return
    for rule in rules:
        for line, typed in rule.right:
            text = re.sub(_QUOTED, '""', typed) if '"' in typed or "@[" in typed else typed
            _refuse_second_rule(text, rule.arrow, line)
            others = _warned(text, line, others, warn)


def _possible_notations(rules: Sequence[Rule], everything: str, signs: set[str]) -> list[_Notation]:
    others = [notation for notation in _OTHER_NOTATIONS if not signs.isdisjoint(notation[0])]
    if {",", "|"} <= signs:
        others.pop()
    if "-" in signs and re.search(_SIGNED_NAME, everything):
        others = [notation for notation in others if notation[1] != _REPEAT]
    if len(rules) > 1 and {rule.right[-1][1][-1:] for rule in rules} <= signs.intersection(";,."):
        others.append((";,.", "[;,.]$", "end a rule with nothing"))
    return others


def _refuse_second_rule(text: str, arrow: str, line: int) -> None:
    if arrow in text and re.search(rf"(?:>|(?<!\w)[A-Z]\w*'*)\s*{arrow}", text):
        fix = "give each a line, or quote the arrow"
        raise refusal(Code.SYNTAX, "this line holds two rules", fix, line)


def _warned(text: str, line: int, others: list[_Notation], warn: Warn) -> list[_Notation]:
    """Returns the notations of which no warning has been given yet."""
    for needed, pattern, fix in others:
        if any(sign in text for sign in needed) and (found := re.search(pattern, text)):
            shown = found[0].replace('""', '"…"').strip()
            warn(Code.LETTER, f"{cite(shown)} was read as terminals", f"quote them, or {fix}", line)
            return _warned(text, line, [other for other in others if other[2] != fix], warn)
    return others
