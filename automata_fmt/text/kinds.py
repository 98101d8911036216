"""The signs that mark each kind of file, and the tests that tell a text's kind by them."""

from __future__ import annotations

import re

ARROW = r":: ?=|-->|->|→|⟶|⩴|[–—]>"
# A nonterminal on the left of a rule: <any name>, or a word with optional primes.
LEFT_SIDE = r"<[^<>\n]+>|⟨[^⟨⟩\n]+⟩|\w+(?:-\w+)*['’′]*|@"
WIRTH_NAME = r"[^\W\d]\w*(?:-\w+)*"
# Without a space or a final stop, `x=y` is a token. An indented `=` may begin the next line.
WIRTH_EQUALS = r"""[ \t]+=|[ \t]*\n[ \t]+=[ \t]+\S|=(?=[ \t"'“({\[]|[^=\n].*[.;][ \t]*$)"""
WIRTH_RULE = rf"{WIRTH_NAME}(?:{WIRTH_EQUALS})"
# NAME = /expression/, up to the expression. ABNF's =/ has a space or a quote after it.
REGEX_TOKEN = rf"""[ \t]*({WIRTH_NAME})[ \t]*=(?:[ \t]+/(?!\*)|/(?![\s"%]))(?=.+/)"""
# A textbook tuple, up to its first brace. Two sets follow.
TUPLE_START = r'[(<⟨]\s*\{(?=[^{}"]*\}\s*,\s*\{)'


SMALLEST_NFA = "write it as '@NFA q1 * q0' (finals, *, initial) and a line 'q0 a q1' for each move"


def is_xml(text: str) -> bool:
    """A token file can begin with `<`, so only the openings that JFLAP files have count."""
    start = text[:1000].lstrip()
    if start.startswith(("<?xml ", "<!DOCTYPE ", "<structure ")):
        return True
    return start.startswith(("<structure>", "<!--")) and "<type>" in text and "</" in text


def is_automaton(text: str) -> bool:
    for line in text[:20_000].split("\n"):
        fields = line.split(None, 1)
        if fields and not fields[0].startswith("#"):
            return fields[0].upper() in ("@DFA", "@NFA")
    return False


def has_rules(text: str) -> bool:
    """Whether a line near the start is a grammar rule, in any notation."""
    start = text[:20_000]
    if not any(sign in start for sign in "=>→⟶⩴"):
        return False
    rule = rf"^[ \t]*(?:{LEFT_SIDE})(?:[ \t]*(?:{ARROW})|[ \t]+=[ \t].*[.;][ \t]*$)"
    return re.search(rule, start, re.MULTILINE) is not None
