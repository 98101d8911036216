"""Rules with -, >, : or = for the arrow. Such a sign is an arrow only where every rule has it."""

from __future__ import annotations

import re

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.grammars.lines import bare_name
from automata_fmt.text.spellings import BARS, WEAK_RULE_ARROW

_LEFT = r"<[^<>]+>|[A-Z][A-Z\d]?'*|[a-z]\d+"
_RULE = rf"\s*(?:\d+[.)]\s*)?({_LEFT})\s*({WEAK_RULE_ARROW})(.*)"
_LIST = r"\s*(?:\{.*|\w+(?:\s*,\s*\w+)+)"


def with_plain_arrows(text: str) -> str | None:
    """The text with -> in each rule, or None if it is not such a grammar."""
    lines = text.split("\n")
    matches = [re.fullmatch(_RULE, line) for line in lines]
    rules: dict[int, re.Match[str]] = {}
    has_header = False
    for place, (line, match) in enumerate(zip(lines, matches)):
        content = line.strip()
        is_declaration = not rules and (
            not match
            or (
                match[2] in ":=" and (re.fullmatch(_LIST, match[3]) or match[3].strip() == match[1])
            )
        )
        if not content or content.startswith(("# ", "// ")):
            continue
        if is_declaration:
            has_header |= "," in content
        elif match:
            rules[place] = match
        elif not content.startswith((*BARS, "}")):
            return None
    if len({match[2] for match in rules.values()}) != 1:
        return None
    lefts = {bare_name(match[1]) for match in rules.values()}
    rights = [match[3].strip() for match in rules.values()]
    ends = {end for right in rights for end in re.findall(r"<[^<>]+>|[A-Z]\d*'*|[a-z]\d+", right)}
    is_linked = not lefts.isdisjoint(map(bare_name, ends))
    has_word = any(re.fullmatch(r"[A-Z][a-z]{3,}|[A-Z]{3,}", right) for right in rights)
    if not (has_header or (is_linked and not has_word) or any("|" in right for right in rights)):
        return None
    for place, match in rules.items():
        if re.search(rf"[\s,;](?:{_LEFT})\s*{match[2]}\s*\S", match[3]) and match[1][0] != "<":
            raise refusal(Code.SYNTAX, "this line holds two rules", "give each a line", place + 1)
        lines[place] = f"{match[1]} -> {match[3]}"
    return "\n".join(lines)
