"""Groups the wrong answers to a question by their language."""

from collections import Counter
from collections.abc import Sequence
from hashlib import sha256
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.grading.grade import (
    LIMIT,
    MISSING,
    RIGHT,
    UNMET,
    UNREADABLE,
    WRONG,
    Grade,
    points_for,
)
from automata_fmt.grading.language_key import LanguageKey, language_key
from automata_fmt.homework.model import Question, Result
from automata_fmt.limits import Budget
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.text.escapes import visible
from automata_fmt.writers.expression.syntaxes import printer_for

MAX_GROUPS = 20
MAX_PASTED_LETTERS = 300


class Group(NamedTuple):
    """`grades` has one for each student. `language` is their minimal DFA."""

    language: Automaton
    grades: list[Grade]
    students: list[str]

    def marks(self, question: Question) -> str:
        """One language can earn several marks, since edits count in the answer as written."""
        earned = [points_for(grade.score, question.points) for grade in self.grades]
        low, high = f"{min(earned):.10g}", f"{max(earned):.10g}"
        span = low if low == high else f"{low} to {high}"
        return f"{span} of {question.points:.10g}"

    def telling_word(self) -> str:
        grade = self.grades[0]
        verdicts = ("accepts", grade.wrongly_accepted), ("rejects", grade.wrongly_rejected)
        firsts = [(len(words[0]), words[0], verb) for verb, words in verdicts if words]
        _, word, verb = min(firsts)
        return f"wrongly {verb} {visible(word) or 'ε'}"

    def misconception(self) -> str:
        return max(grade.misconception for grade in self.grades)

    def section(self, question: Question) -> list[str]:
        """A known wrong answer, to paste into the homework. Empty if it would be too long."""
        key = language_key(self.language)
        if key in question.exercise.known_answers:
            return ["# The homework has a section for this answer."]
        try:
            found = shortest_expression(
                self.language, Simplifier(), Budget.of_steps(300_000), MAX_PASTED_LETTERS, fast=True
            )
        except LimitError:
            return []
        text = printer_for(question.options.syntax or "plain").write(found.expression)
        scores = sorted(grade.score for grade in self.grades)
        tag = sha256(repr(key).encode()).hexdigest()[:5]  # so that no two titles are alike
        return [
            f"[{question.name}: {self.misconception() or 'wrong answer'} {tag}]",
            f"expression = {f'({text})' if text != text.strip() else text}",
            f"score = {scores[len(scores) // 2]:g}",
            f"hint = Your answer {self.telling_word()}.",
        ]


def groups_of(question: Question, results: Sequence[Result]) -> list[Group]:
    """The commonest first."""
    found: dict[LanguageKey, Group] = {}
    for result in results:
        grade = result.answers[question.name].grade
        if grade.language:
            group = found.setdefault(language_key(grade.language), Group(grade.language, [], []))
            group.grades.append(grade)
            group.students.append(result.student.title)
    return [found[key] for key in sorted(found, key=lambda key: (-len(found[key].grades), key))]


def verdict_counts(question: Question, results: Sequence[Result]) -> str:
    counts = Counter(result.answers[question.name].grade.verdict for result in results)
    order = RIGHT, WRONG, UNMET, UNREADABLE, LIMIT, MISSING
    mean = sum(result.points[question.name] for result in results) / len(results)
    listed = ", ".join(f"{counts[verdict]} {verdict}" for verdict in order if counts[verdict])
    return f"{listed}; mean {mean:.2f} of {question.points:.10g}"


def left_out(groups: Sequence[Group]) -> str:
    rest = groups[MAX_GROUPS:]
    return (
        f"{sum(len(group.grades) for group in rest)} more in {len(rest)} smaller groups"
        if rest
        else ""
    )
