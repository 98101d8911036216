"""Our feedback in a comment of Moodle's worksheet, beside what the teacher has written there.

Newer versions of Moodle take the tags out of the worksheet, so our lines may have run together.
An old comment may be in any of our languages.
"""

import re
from functools import cache
from html import escape, unescape

from automata_fmt.grading.checker import NO_ANSWER_HINT
from automata_fmt.grading.model import MISSING
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.homework.reports.feedback import mark_pattern, owner_of, verdict_pattern
from automata_fmt.locales.catalogue import pattern_in_any_language
from automata_fmt.text.escapes import readable

_BREAK = r"<br ?/?>"
# We put names in quotes, which tells our remarks from a teacher's sentences in the same words.
_NAMES = (
    "file",
    "files",
    "other",
    "parts",
    "line",
    "student",
    "students",
    "submission",
    "submissions",
)
_PLACES = dict.fromkeys(_NAMES, "'.*") | {"question": "[^:]{1,100}", "count": r"[\d,]+"}


@cache
def _our_comment() -> re.Pattern[str]:
    """The total, and then some lines, among which is the mark of a question."""
    line = rf"(?:{_BREAK}[^<]*)"
    return re.compile(rf"<p>[^<]*: {mark_pattern()}(?={line}+?{_end_of_question()}<){line}*</p>")


def _end_of_question() -> str:
    return f": {verdict_pattern()}, {mark_pattern()}"


@cache
def _our_line() -> re.Pattern[str]:
    """A line below the first: a blank, an indented hint, a question's mark, or a remark."""
    remarks = "|".join(pattern_in_any_language(each.value, **_PLACES) for each in Remarks)
    return re.compile(rf"|\xa0.*|.*{_end_of_question()}|(?:\S+: |in )?'.*|{remarks}", re.DOTALL)


@cache
def _line_of_no_answer() -> re.Pattern[str]:
    hint = pattern_in_any_language(NO_ANSWER_HINT.message)
    return re.compile(rf".*: {verdict_pattern(MISSING)}, {mark_pattern(earned='0')}|\s*{hint}")


def new_comment(old: str, feedback: list[str]) -> str:
    if not old:
        return _as_html(feedback)
    if _our_comment().search(old):
        kept = _our_comment().sub(_added_lines, old)
    else:
        kept = old.removesuffix(_ours_without_tags(old, feedback))
    return kept.strip() + _as_html(feedback)


def loses_lines(old: str, feedback: list[str]) -> bool:
    """Beyond those that said that an answer was missing."""
    if not old:
        return False
    ours = _our_comment().search(old)
    if ours is None:
        words = "".join(_ours_without_tags(old, feedback).split())
        return words not in "".join("".join(feedback).split())
    new = unescape(new_comment(old, feedback))
    lines = map(unescape, _lines_below_head(ours))
    return any(line not in new and not _line_of_no_answer().fullmatch(line) for line in lines)


def _ours_without_tags(old: str, feedback: list[str]) -> str:
    """It begins with the student's total, and nothing shows where it ends."""
    _, title, rest = old.rpartition(f"{owner_of(feedback[0])}: ")
    marks = rf"(?s){mark_pattern()}.*{_end_of_question()}"
    is_ours = title and "</p>" not in old and re.match(marks, rest)
    return title + rest if is_ours else ""


def _added_lines(ours: re.Match[str]) -> str:
    """What the teacher has typed into our paragraph."""
    added = [line for line in _lines_below_head(ours) if not _our_line().fullmatch(unescape(line))]
    return "".join(f"<p>{line}</p>" for line in added)


def _lines_below_head(ours: re.Match[str]) -> list[str]:
    return re.split(_BREAK, ours[0].removesuffix("</p>"))[1:]


def _as_html(lines: list[str]) -> str:
    """Moodle shows comments as HTML. The tag also keeps a spreadsheet from seeing a formula."""
    text = "\n".join(lines)
    shown = (escape(readable(line)).replace("  ", "&nbsp; ") for line in text.split("\n"))
    return f"<p>{'<br>'.join(shown)}</p>"
