"""Cuts a page into parts, at the level of its headings that fits the homework's questions."""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice, pairwise
from typing import NamedTuple

from automata_fmt.homework.attribution.headings import Heading, headings_of
from automata_fmt.homework.attribution.outline import Entry, in_order, outline_of
from automata_fmt.homework.numbering import Key, marks_a_question, tokens_of
from automata_fmt.locales.sentences import sentence

MAX_HEADINGS = 1_000
MAX_SKIPPED_LEVELS = 2
_RULE = re.compile(r"[ \t]*(?:[A-Z]\w*'?|<[^<>\n]+>)[ \t]*(?:-+>|→|::=)")
_PROSE_TITLE = re.compile(r"[^\n=>→*|@]*?[^\W\d_]{3} [^\W\d_]{2}[^\n=>→*|]*(?=\n\s*\S)")
_RULER = re.compile(r"\s*(?:(?:-{3,}|={3,}|\*{3,}|_{3,})\s*)?")  # or a blank line
_TITLE = re.compile(r"(?m)^(#{1,6}) ")
_COMMENT = re.compile(r"(?:#+|//) ")
_OTHER_TITLE = sentence("it stands below a heading that has no number")
_MORE_ANSWERS = sentence("a heading, a comment or a blank line in it may begin another answer")
_OTHER_LEVEL = sentence("another level of the page's headings fits the questions too")
_DISORDER = sentence("the page's numbers are repeated or out of order")
_NUMBERED_RULES = sentence("the page may be one grammar, whose rules have numbers")
_OTHER_NUMBER = sentence("its title names another number")
_MORE_HEADINGS = sentence("it holds more numbered lines")
_CUT_SHORT = sentence("the numbered line after it fits no question")


class Part(NamedTuple):
    """`doubt` tells why it may not be just the answer to its `question`, which may be ""."""

    label: str
    text: str
    question: str = ""
    doubt: str = ""
    is_named: bool = False  # its heading has a word such as Question


class _Level(NamedTuple):
    """The questions that the entries stand for, where the outer levels only group them."""

    depth: int
    questions: dict[int, str]  # by the place of the entry in the outline


def _true_headings(headings: list[Heading], text: str) -> Iterator[Heading]:
    """`3.` is an answer where it is all that stands between `Question 1:` and `Question 2:`."""
    for place, heading in enumerate(headings):
        if place and heading.is_bare and not headings[place - 1].is_bare:
            after = headings[place + 1] if place + 1 < len(headings) else None
            around = text[headings[place - 1].end : after.start if after else len(text)]
            if around.strip() == heading.typed and not (after and after.is_bare):
                continue
        yield heading


class Page:
    def __init__(self, text: str) -> None:
        self._text = text
        headings = list(islice(headings_of(text), MAX_HEADINGS + 1))
        self.heading_count = len(headings)
        is_small = len(headings) <= MAX_HEADINGS
        self._entries = outline_of(_true_headings(headings, text) if is_small else [])
        self._titles = list(islice(_TITLE.finditer(text), MAX_HEADINGS))

    @property
    def is_numbered_rules(self) -> bool:
        """Whether it may be one grammar, whose rules have numbers."""
        return len(self._entries) > 1 and all(self._is_rule(e.heading) for e in self._entries)

    def parts(self, keys: dict[Key, str], named: Key = ()) -> list[Part]:
        """Those with any text. `named` is the number that the file's name gives to all of it."""
        if not self._entries:
            return []
        levels = [self._level(keys, (), depth) for depth in range(MAX_SKIPPED_LEVELS + 1)]
        levels = [self._level(keys, named, 0), *levels] if named else levels
        fitting = [level for level in levels if level.questions] or levels[:1]
        best = max(fitting, key=lambda level: (self._runs_on(level), self._fit(level)))
        doubt = self._doubt_of_page(best, fitting)
        cuts = self._cuts(best)
        parts = [Part("line 1: above the headings", self._text[: self._entries[0].heading.start])]
        for place, end in pairwise([*cuts, len(self._entries)]):
            entry, question = self._entries[place], best.questions.get(place, "")
            own_doubt = (doubt or self._doubt_of_part(best, place, end)) if question else ""
            label = f"line {entry.heading.line}: {entry.title}"
            parts.append(
                Part(label, self._body(place, end), question, own_doubt, entry.heading.is_named)
            )
        return [part for part in parts if part.text.strip()]

    def _level(self, keys: dict[Key, str], above: Key, depth: int) -> _Level:
        numbers = {n: above + e.path[depth:] for n, e in enumerate(self._entries) if e.path[depth:]}
        return _Level(depth, {place: keys[key] for place, key in numbers.items() if key in keys})

    def _runs_on(self, level: _Level) -> bool:
        """Numbers that go on rising from one group to the next are those of the questions."""
        entries = [entry for entry in self._entries if entry.depth == level.depth]
        if self._entries[0].heading.is_named and all(self._is_rule(e.heading) for e in entries):
            return False
        paths = [entry.path for entry in entries]
        numbers = [path[-1] for path in paths if isinstance(path[-1], int)]
        is_rising = len(numbers) == len(paths) and all(a < b for a, b in pairwise(numbers))
        return is_rising and len({path[:-1] for path in paths}) > 1

    def _fit(self, level: _Level) -> int:
        """The questions that it finds, less those found twice and the groups with no question."""
        found = [
            question
            for place, question in level.questions.items()
            if not (level.depth and self._is_rule(self._entries[place].heading))
        ]
        depths = [*(entry.depth for entry in self._entries), 0]
        empty_groups = sum(after <= depth < level.depth for depth, after in pairwise(depths))
        distinct = len(set(found))
        repeated = len(found) - distinct
        return distinct - repeated - empty_groups

    def _is_rule(self, heading: Heading) -> bool:
        return heading.is_bare and _RULE.match(self._text, heading.end) is not None

    def _cuts(self, level: _Level) -> list[int]:
        """Headings that lie inside an answer do not cut it."""
        cuts: list[int] = []
        answer: Entry | None = None
        for place, entry in enumerate(self._entries):
            if place in level.questions or answer is None or entry.depth <= answer.depth:
                cuts.append(place)
                answer = entry if place in level.questions else None
        return cuts

    def _body(self, place: int, end: int) -> str:
        """A title in words after Markdown's # is no part of the answer below it."""
        heading = self._entries[place].heading
        body = self._text[heading.end : self._start_of(end)]
        title = _PROSE_TITLE.match(body[:300]) if heading.style.hashes else None
        lines = body[title.end() if title else 0 :].split("\n")
        filled = [number for number, line in enumerate(lines) if not _RULER.fullmatch(line[:200])]
        return "\n".join(lines[filled[0] : filled[-1] + 1]) if filled else ""

    def _start_of(self, place: int) -> int:
        return self._entries[place].heading.start if place < len(self._entries) else len(self._text)

    def _doubt_of_page(self, best: _Level, fitting: list[_Level]) -> str:
        for other in (level for level in fitting if level.questions != best.questions):
            is_named = any(self._entries[place].heading.is_named for place in other.questions)
            if self._fit(other) >= self._fit(best) or (is_named and other.depth < best.depth):
                return _OTHER_LEVEL
        if self.is_numbered_rules:
            return _NUMBERED_RULES
        entries = [self._entries[place] for place in best.questions]
        bare = [in_order(entry.path[best.depth :]) for entry in entries if entry.heading.is_bare]
        is_repeated = len(set(best.questions.values())) < len(entries)
        begins_again = any(
            inner.depth > outer.depth and inner.heading.style == outer.heading.style
            for outer, inner in pairwise(self._entries)
            if len(inner.heading.key) == 1
        )
        return _DISORDER if is_repeated or begins_again or bare != sorted(bare) else ""

    def _doubt_of_part(self, level: _Level, place: int, end: int) -> str:
        if end > place + 1:
            return _MORE_HEADINGS
        if self._follows_other_title(place):
            return _OTHER_TITLE
        if self._may_hold_more(place, end):
            return _MORE_ANSWERS
        if self._names_other_number(self._entries[place]):
            return _OTHER_NUMBER
        following = range(end, len(self._entries))
        leaf = next((n for n in following if n in level.questions or self._is_leaf(n)), None)
        if leaf is None or leaf in level.questions or not self._entries[end].heading.is_bare:
            return ""
        return _CUT_SHORT

    def _follows_other_title(self, place: int) -> bool:
        """As `b)` does in `## Problem 1`, `a)`, `## Problem two`, `b)`."""
        entry = self._entries[place]
        above = (each.heading for each in self._entries[:place][::-1] if each.depth < entry.depth)
        outer = next(above, None)
        return outer is not None and any(
            outer.end < title.start() < entry.heading.start and len(title[1]) <= outer.style.hashes
            for title in self._titles
        )

    def _may_hold_more(self, place: int, end: int) -> bool:
        """A reader goes on after `# Extra credit` or a blank line, and joins two grammars."""
        body, level = self._body(place, end), self._entries[place].heading.style.hashes
        lines = [line.strip() for line in body.split("\n") if line.strip()]
        from_answer = dropwhile(_COMMENT.match, lines)
        has_title = any(len(title[1]) <= level for title in _TITLE.finditer(body))
        first_rules = (_RULE.match(paragraph) for paragraph in re.split(r"\n[ \t]*\n", body))
        starts = [rule[0].strip() for rule in first_rules if rule]
        return has_title or any(map(_COMMENT.match, from_answer)) or len(set(starts)) < len(starts)

    def _names_other_number(self, entry: Entry) -> bool:
        """As `## 1. Solution to problem 2` does."""
        rest = self._text[entry.heading.end : entry.heading.end + 200].partition("\n")[0]
        return entry.heading.style.hashes > 0 and any(
            marks_a_question(word) and isinstance(number, int) and number not in entry.path
            for word, number in pairwise(tokens_of(rest))
        )

    def _is_leaf(self, place: int) -> bool:
        after = self._entries[place + 1 : place + 2]
        return not after or after[0].depth <= self._entries[place].depth
