"""Lines above the rules that list the nonterminals, the terminals, the start, or a count."""

from __future__ import annotations

import re
from collections.abc import Collection

from automata_fmt.readers.grammars.bnf.textbook_tuple import (
    Declaration,
    members,
    rules_in_braces,
    unquoted,
)
from automata_fmt.readers.grammars.lines import NumberedLine, bare_name
from automata_fmt.text.spellings import RULE

_KEYED = r"([^\W\d][\w '’-]*?|∑)\s*[=:]\s*(.*)"
_RULES_KEY = r"(?i:[PR]|prod\w*|rules?|regras?|reglas?)"
_BROKEN_RULE = r"(?:<[^<>]+>|\w+'*) +(?:[-:]\S{1,9}[=>]|[^\s<]*>) "  # its arrow has a stray sign
_START_KEY = r"(?i)s|[sq]0|.*(?:start|ini[ct]|axiom|raiz|partida).*"

KeyedList = tuple[str, list[str]]  # a key, which may be "", and the members that follow it


def split_declarations(lines: list[NumberedLine]) -> tuple[Declaration | None, list[NumberedLine]]:
    """Gives what the lines above the rules declare, and the lines that remain to be read.

    If any line above the rules is not a declaration, all the lines come back as they were given.
    """
    rules = _without_braces(lines)
    heads = [re.match(RULE, text.strip()) for _, text in rules]
    first = next((place for place, head in enumerate(heads) if head), 0)
    above = [(n, text.strip()) for n, text in rules[:first] if _is_content(text.strip())]
    if any(re.match(_BROKEN_RULE, text) for _, text in above):
        return None, lines
    lists = [found for _, text in above for found in _lists(" ".join(text.split()))]
    if not lists:
        is_unchanged = rules is lines and not above
        return None, lines if is_unchanged else rules[first:]
    declaration = _declare(lists, list(filter(None, heads)), above[0][0])
    return (declaration, rules[first:]) if declaration else (None, lines)


def _is_content(text: str) -> bool:
    return bool(text) and not re.match(r"(?:#|//) *\w\w", text)


def _without_braces(lines: list[NumberedLine]) -> list[NumberedLine]:
    """P = { S -> aA, A -> b } becomes a rule a line."""
    text = "\n".join(content for _, content in lines)
    opening = re.search(rf"(?m)(?:^|(?<=[,;]))[ \t]*{_RULES_KEY}\s*[=:]\s*\{{", text)
    end = len(text.rstrip(" \t\n.;,")) - 1
    if opening is None or text[end] != "}" or end < opening.end():
        return lines
    above = text[: opening.start()].rstrip(",;").split("\n")
    return [*enumerate(above, 1), *rules_in_braces(text, opening.end(), end)]


def _lists(line: str) -> list[KeyedList]:
    """The key and the members of each list on the line. A heading has none."""
    if re.fullmatch(rf"(?i){_RULES_KEY}\s*[=:]|prod\w+|rules|regras|reglas|--+", line):
        return []
    found = []
    for part in re.split(r"(?<=\})\s*[,;]\s*(?=\w)|\s*[,;]\s*(?=\w+ ?=)", line):
        keyed = re.fullmatch(_KEYED, part)
        key, listed = (keyed[1], keyed[2]) if keyed and keyed[2] else ("", part)
        braced = re.fullmatch(r"[{\[](.+)[}\]][,;.]?", listed)
        found.append((key, members(braced[1] if braced else listed) or [listed]))
    return found


def _declare(lists: list[KeyedList], heads: list[re.Match[str]], line: int) -> Declaration | None:
    """What the lists declare, or None if they do not fit the rules that begin with `heads`."""
    lefts = {bare_name(head[1]) for head in heads}
    rights = " ".join(head.string[head.end() :] for head in heads)
    if _may_be_tokens(lists, lefts, heads):
        return None
    declared = _Declared(lefts, rights)
    for key, listed in lists:
        if not declared.add(key, listed):
            return None
    return declared.declaration(line)


def _may_be_tokens(
    lists: list[KeyedList], lefts: Collection[str], heads: list[re.Match[str]]
) -> bool:
    """Lone words are tokens above rules with ::=, and wherever none of them is a nonterminal."""
    if any(key or len(listed) > 1 for key, listed in lists):
        return False
    mixes_tokens = any(head[2].startswith("::") for head in heads)
    return mixes_tokens or not any(listed[0] in lefts for _, listed in lists)


class _Declared:
    """Sorts lists by comparing them with the left sides and the right sides of the rules."""

    def __init__(self, lefts: set[str], rights: str) -> None:
        self._lefts = lefts
        self._rights = rights
        self._nonterminals: list[str] = []
        self._lone_nonterminals: list[str] = []  # each stood alone, with no key
        self._terminals: list[str] = []
        self._start = ""

    def add(self, key: str, listed: list[str]) -> bool:
        """Returns False for a list that holds some nonterminals, but declares nothing."""
        names = [bare_name(member) if len(member) > 2 else member for member in listed]
        is_one_nonterminal = len(names) == 1 and names[0] in self._lefts
        if is_one_nonterminal and re.fullmatch(_START_KEY, key):
            self._start = names[0]
        elif self._lefts.issubset(names) and (key or len(names) > 1):
            self._nonterminals += names
        elif is_one_nonterminal and not key:
            self._lone_nonterminals += names
        elif not self._lefts.isdisjoint(names):
            return False
        elif key or not self._are_counts(listed):
            self._terminals += map(unquoted, listed)
        return True

    def declaration(self, line: int) -> Declaration | None:
        """None if the lists name two start symbols, or look like a title or a token."""
        nonterminals, starts = self._nonterminals, self._lone_nonterminals
        if not nonterminals and len(starts) > 1 and set(starts) == self._lefts:
            # The nonterminals are listed one on each line, and the start symbol may follow them.
            nonterminals, starts = starts[: len(self._lefts)], starts[len(self._lefts) :]
        if len({*starts, self._start} - {""}) > 1:
            return None
        if not nonterminals and not all(map(self._is_used_letter, self._terminals)):
            return None
        start = self._start or (starts[0] if starts else "")
        return Declaration(nonterminals, self._terminals, start, line)

    def _are_counts(self, listed: list[str]) -> bool:
        return all(member.isdigit() and member not in self._rights for member in listed)

    def _is_used_letter(self, symbol: str) -> bool:
        return len(symbol) <= 1 and symbol in self._rights
