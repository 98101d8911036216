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


def check_right_sides(rules: Sequence[Rule], terminals: Collection[str], warn: Warn) -> None:
    """One warning a cause. A declared terminal is not ambiguous."""
    everything = "\n".join(text for rule in rules for _, text in rule.right)
    signs = set(everything).difference(terminals)
    ambiguities = [
        ambiguity for ambiguity in _OTHER_NOTATIONS if not signs.isdisjoint(ambiguity[0])
    ]
    if "," in signs and "|" in signs:
        ambiguities.pop()
    if "-" in signs and re.search(r"[A-Z>][-/=](?:[\s|]|$)", everything):  # as in <A>+ | <A>-
        ambiguities = [ambiguity for ambiguity in ambiguities if ambiguity[1] != _REPEAT]
    if len(rules) > 1 and ";" in signs and all(rule.right[-1][1].endswith(";") for rule in rules):
        ambiguities.append((";", ";$", "end a rule with nothing"))
    if not ambiguities and not any(arrow in everything for arrow in {rule.arrow for rule in rules}):
        return
    for rule in rules:
        for line, text in rule.right:
            if '"' in text or "@[" in text:
                text = re.sub(r"""'"'|"(?:[^"\\|]|\\.)+"|"\|"|@\[\^?\]?[^\]]*\]""", '""', text)
            if rule.arrow in text and re.search(rf"(?:>|(?<!\w)[A-Z]\w*'*)\s*{rule.arrow}", text):
                raise refusal(
                    Code.SYNTAX,
                    "this line holds two rules",
                    "give each a line, or quote the arrow",
                    line,
                )
            for needed, pattern, fix in list(ambiguities):
                is_open = (needed, pattern, fix) in ambiguities and any(
                    sign in text for sign in needed
                )
                if is_open and (found := re.search(pattern, text)):
                    shown = found[0].replace('""', '"…"').strip()
                    warn(
                        Code.LETTER,
                        f"{cite(shown)} was read as terminals",
                        f"quote them, or {fix}",
                        line,
                    )
                    ambiguities = [ambiguity for ambiguity in ambiguities if ambiguity[2] != fix]
