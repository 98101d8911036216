"""The feedback for one student, and the name of its file.

A later run finds our lines again by their marks and verdicts, in whichever language they are.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from hashlib import sha256
from unicodedata import category, normalize

from automata_fmt.grading.model import LIMIT, MANUAL, MISSING, RIGHT, UNMET, UNREADABLE, WRONG
from automata_fmt.grading.words.reports import for_student, indented
from automata_fmt.homework.model import GradedClass, Result, Student
from automata_fmt.homework.reports.forms import notes_on_references
from automata_fmt.locales.catalogue import pattern_in_any_language
from automata_fmt.locales.sentences import Message, decimal
from automata_fmt.text.escapes import readable, visible

MAX_NAME_BYTES = 150
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.I)  # no file may be so named on Windows
_MARK = Message("{earned} of {points}")
VERDICTS = {
    RIGHT: Message("right"),
    WRONG: Message("wrong"),
    UNMET: Message("unmet"),
    UNREADABLE: Message("unreadable"),
    LIMIT: Message("limit"),
    MISSING: Message("missing"),
    MANUAL: Message("manual"),
}


def feedback(graded: GradedClass, result: Result) -> list[str]:
    translate = graded.catalogue.translate
    total = translate(_mark(result.total, graded.most_points))
    lines = [f"{readable(result.student.title)}: {total}"]
    lines += map(translate, notes_on_references(graded))
    for question in graded.questions:
        file, _, grade, _ = result.answers[question.name]
        title = readable(f"{question.name} ({file})" if file else question.name)
        verdict = question.settings.locale.form(VERDICTS[grade.verdict])
        mark = question.settings.locale.translate(
            _mark(result.points[question.name], question.points)
        )
        lines += "", f"{title}: {verdict}, {mark}"
        lines += indented(for_student(grade, question.settings))
    return [*lines, "", *map(translate, result.remarks)] if result.remarks else lines


def _mark(earned: float, points: float) -> str:
    return _MARK.fill(earned=decimal(earned), points=decimal(points))


@cache
def mark_pattern(earned: str = r"[\d.,]+") -> str:
    return pattern_in_any_language(_MARK, earned=earned, points=r"[\d.,]+")


@cache
def verdict_pattern(*verdicts: str) -> str:
    """With none named, it matches every verdict."""
    patterns = (pattern_in_any_language(VERDICTS[verdict]) for verdict in verdicts or VERDICTS)
    return f"(?:{'|'.join(patterns)})"


def owner_of(first_line: str) -> str | None:
    """The title of the student whose feedback begins so, or None if this is no feedback."""
    found = re.fullmatch(rf"(.*): {mark_pattern()}\s*", first_line)
    return found[1] if found else None


def is_of_absent_student(feedback_text: str) -> bool:
    verdicts = re.findall(rf"(?m)^\S.*: ({verdict_pattern()}), {mark_pattern()}$", feedback_text)
    return bool(verdicts) and all(re.fullmatch(verdict_pattern(MISSING), each) for each in verdicts)


def feedback_names(
    students: Sequence[Student], first_line: Callable[[str], str | None]
) -> list[str]:
    """Each is one plain part of a path, and no two are alike, even where case does not count.

    `first_line` gives that of a file that is there already. A name that is another's, or that two
    could have, gets a suffix which depends on the student alone. So no name changes its owner.
    """
    stems = list(map(_stem, students))
    counts = Counter(map(_folded, stems))
    names: list[str] = []
    for student, stem in zip(students, stems):
        digest = sha256(repr(student.identity).encode(errors="backslashreplace")).hexdigest()[:8]
        plain, suffixed = f"{stem}.txt", f"{stem}.{digest}.txt"
        there = first_line(plain)
        is_own = there is not None and owner_of(there) in (
            readable(student.title),
            visible(student.title),
        )
        is_free = there is None and counts[_folded(stem)] == 1 and first_line(suffixed) is None
        names.append(plain if (is_own or is_free) and plain not in names[-1:] else suffixed)
    return names


def _stem(student: Student) -> str:
    parts = [plain_name(student.name, MAX_NAME_BYTES) or "student"]
    if student.id != student.name:
        parts.append(plain_name(student.id, 40))
    stem = "_".join(filter(None, parts))
    return stem + "_" if _DEVICES.fullmatch(stem) else stem


def plain_name(name: str, most_bytes: int) -> str:
    kept = "".join(char if char in "-_" or category(char)[0] in "LMN" else " " for char in name)
    return re.sub(" +", "_", kept).encode()[:most_bytes].decode(errors="ignore").strip("_-")


def _folded(stem: str) -> str:
    return normalize("NFKC", stem).casefold()
