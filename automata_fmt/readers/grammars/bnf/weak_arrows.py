"""Rules with -, >, : or = for the arrow. Such a sign is an arrow only where every rule has it."""

from __future__ import annotations

import re

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.grammars.lines import bare_name
from automata_fmt.text.spellings import BARS, WEAK_RULE_ARROW

_LEFT = r"<[^<>]+>|[A-Z][A-Z\d]?'*|[a-z]\d+"
_RULE = rf"\s*(?:\d+[.)]\s*)?({_LEFT})\s*({WEAK_RULE_ARROW})(.*)"
_NAME = r"<[^<>\n]+>|[A-Z]\d*'*|[a-z]\d+"
_WORD = r"(?m)^(?:[A-Z][a-z]{3,}|[A-Z]{3,})$"
_LIST = r"\s*(?:\{.*|\w+(?:\s*,\s*\w+)+)"


def with_plain_arrows(text: str) -> str | None:
    """The text with -> in each rule, or None if it is not such a grammar."""
    lines = text.split("\n")
    rules, has_header = _rules(lines)
    if len({match[2] for match in rules.values()}) != 1:
        return None
    if not (has_header or _look_like_rules(list(rules.values()))):
        return None
    for place, match in rules.items():
        if re.search(rf"[\s,;](?:{_LEFT})\s*{match[2]}\s*\S", match[3]) and match[1][0] != "<":
            raise refusal(Code.SYNTAX, "this line holds two rules", "give each a line", place + 1)
        lines[place] = f"{match[1]} -> {match[3]}"
    return "\n".join(lines)


def _rules(lines: list[str]) -> tuple[dict[int, re.Match[str]], bool]:
    """By their places, and whether a list stands above them. None if a line below is no rule."""
    rules: dict[int, re.Match[str]] = {}
    has_header = False
    for place, line in enumerate(lines):
        content, match = line.strip(), re.fullmatch(_RULE, line)
        if not content or content.startswith(("# ", "// ")):
            continue
        if not rules and (match is None or _is_declaration(match)):
            has_header |= "," in content
        elif match:
            rules[place] = match
        elif not content.startswith((*BARS, "}")):
            return {}, False
    return rules, has_header


def _is_declaration(match: re.Match[str]) -> bool:
    return match[2] in ":=" and bool(re.fullmatch(_LIST, match[3]) or match[3].strip() == match[1])


def _look_like_rules(rules: list[re.Match[str]]) -> bool:
    rights = "\n".join(match[3].strip() for match in rules)
    used = map(bare_name, re.findall(_NAME, rights))
    is_linked = not {bare_name(match[1]) for match in rules}.isdisjoint(used)
    return "|" in rights or (is_linked and not re.search(_WORD, rights))
