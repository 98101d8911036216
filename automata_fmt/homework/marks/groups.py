"""Groups the wrong answers to a question by language, short answer or unmet requirement."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Error, Warn
from automata_fmt.grading.findings.conditions import described
from automata_fmt.grading.form.keywords import keywords
from automata_fmt.grading.language_checker import UNMET_PREFIX, LanguageChecker, unmet_id
from automata_fmt.grading.language_key import language_id
from automata_fmt.grading.model import (
    LIMIT,
    MANUAL,
    MISSING,
    RIGHT,
    UNMET,
    UNREADABLE,
    WRONG,
    Grade,
    Reason,
    Rule,
    points_for,
    score_of,
)
from automata_fmt.homework.marks.grader import refuse_warning
from automata_fmt.homework.model import GradedClass, Question, Result
from automata_fmt.homework.questions.ini import without_comment
from automata_fmt.homework.questions.short_answers import ShortAnswerChecker
from automata_fmt.limits import Budget, isolated
from automata_fmt.locales.sentences import sentence
from automata_fmt.readers.document import read_expression
from automata_fmt.readers.language import language_of
from automata_fmt.text.decoding import decode
from automata_fmt.text.escapes import cite, readable, visible
from automata_fmt.writers.description import write_description
from automata_fmt.writers.forms import FORMS
from automata_fmt.writers.options import WriteOptions

MAX_GROUPS = 20
ALSO_PENALIZED = "These also pay a penalty for an unmet requirement:"
_AFTER_A_SECTION = (Rule.PENALTY, Rule.SHARE_OF_THE_WAY, Rule.HANDED_BACK)
MAX_SHOWN_LINES, MAX_SHOWN_WIDTH = 12, 120
_XML = re.compile(r"<\?xml|<structure\b")


class Group(NamedTuple):
    """`grades` has one for each student, and `members` has their places among the results."""

    id: str
    grades: list[Grade]
    members: list[int]
    text: bytes  # the shortest of their answers
    short_answer: str = ""  # in its one spelling, where the question asks for one

    @property
    def language(self) -> Automaton | None:
        return self.grades[0].language

    def facts(self, question: Question) -> str:
        """One language can earn several marks, since edits count in the answer as written."""
        earned = [points_for(grade.score, question.points) for grade in self.grades]
        low, high = f"{min(earned):.10g}", f"{max(earned):.10g}"
        marks = f"{low if low == high else f'{low} to {high}'} of {question.points:.10g}"
        return "; ".join(filter(None, [marks, self.telling_word(), self.misconception()]))

    @property
    def unmet(self) -> str:
        """The requirement that these answers fail, where they have the right language."""
        return self.id.removeprefix(UNMET_PREFIX) if self.id.startswith(UNMET_PREFIX) else ""

    @property
    def penalized(self) -> list[int]:
        """The members who would get less than the score of the group's section."""
        if self.unmet:  # the score of its section is final
            return []
        return [
            member
            for member, grade in zip(self.members, self.grades)
            if any(reason.rule in _AFTER_A_SECTION for reason in grade.reasons)
        ]

    def telling_word(self) -> str:
        if self.short_answer:
            return f"the answer is {cite(self.short_answer, readable)}"
        if self.unmet:
            return f"has the right language, but does not meet '{self.unmet}'"
        word, is_accepted = self._shortest_wrong_word()
        return f"wrongly {'accepts' if is_accepted else 'rejects'} {word}"

    def _shortest_wrong_word(self) -> tuple[str, bool]:
        """The word, and whether these answers accept it."""
        grade = self.grades[0]
        word = min(
            grade.wrongly_accepted[:1] + grade.wrongly_rejected[:1], key=lambda w: (len(w), w)
        )
        return visible(word) or "ε", word in grade.wrongly_accepted[:1]

    def _hint_line(self, question: Question) -> str:
        """Students will read it, so it is in their language."""
        if self.unmet:
            hint = sentence(
                "Your answer has the right language, but does not meet '{asked}'.",
                asked=keywords(self.unmet),
            )
        else:
            word, is_accepted = self._shortest_wrong_word()
            if is_accepted:
                hint = sentence("Your answer wrongly accepts {word}.", word=word)
            else:
                hint = sentence("Your answer wrongly rejects {word}.", word=word)
        return f"hint = {question.settings.locale.translate(hint)}"

    def misconception(self) -> str:
        return max(grade.misconception for grade in self.grades)

    def section(self, question: Question) -> list[str]:
        """A known wrong answer, to paste into the homework. As it stands, it changes no mark."""
        checker = question.checker
        if not isinstance(checker, LanguageChecker | ShortAnswerChecker):
            return ["# The students have different tasks, so change these marks with --overrides."]
        if self.id in checker.known_answers:
            return ["# The homework has a section for this answer."]
        if isinstance(checker, ShortAnswerChecker):
            return self._short_section(question.name, checker)
        if self.unmet:
            scores = sorted(score_of(_automatic(grade)) for grade in self.grades)
            score = f"{'# ' * (scores[0] != scores[-1])}score = {scores[len(scores) // 2]:g}"
            title = f"[{question.name}: unmet {self.unmet}]"
            return [title, self.id, score, self._hint_line(question)]
        key = isolated(lambda: self._language_key(checker))
        own = [] if key and isinstance(key, str) else [f"# {line}" for line in self.own_lines()]
        scores = sorted(map(_score_before_penalty, self.grades))
        score = f"score = {scores[len(scores) // 2]:g}"
        return [
            f"[{question.name}: {self.misconception() or 'wrong answer'} {self.id[:5]}]",
            *own,
            key if key and isinstance(key, str) else f"group = {self.id}",
            score if scores[0] == scores[-1] else f"# {score}",
            self._hint_line(question),
        ]

    def _short_section(self, question: str, checker: ShortAnswerChecker) -> list[str]:
        """It has no hint, since the answer's own hint says all that we know."""
        key = f"answer = {self.short_answer}"
        typed = without_comment(self.short_answer, checker.language.dfa.alphabet)
        options = checker.language.settings.options(Warn())
        reads_back = isolated(lambda: checker.group_id(typed, options)) == self.id
        if not reads_back or len(key) > MAX_SHOWN_WIDTH:
            key = f"group = {self.id}"
        score = score_of(_automatic(self.grades[0]))
        return [f"[{question}: wrong answer {self.id[:5]}]", key, f"score = {score:g}"]

    def own_lines(self) -> list[str]:
        """Nobody reads a JFLAP file as XML, so the table of its language stands for it."""
        text = isolated(lambda: decode(self.text, Warn()))
        if isinstance(text, Error):
            return []
        if _XML.search(text):
            lines = self._table_lines()
        else:
            lines = [line.strip() for line in text.splitlines() if line.strip()]
        shown = [
            readable(line[:MAX_SHOWN_WIDTH]) + "..." * (len(line) > MAX_SHOWN_WIDTH)
            for line in lines
        ]
        return shown if len(shown) <= MAX_SHOWN_LINES else [*shown[:MAX_SHOWN_LINES], "..."]

    def _table_lines(self) -> list[str]:
        if self.language is None:
            return []
        options = WriteOptions(Warn(), Budget())
        table = isolated(partial(FORMS["table"].write, self.language, options))
        return [] if isinstance(table, Error) else ["Its minimal DFA:", *table]

    def _language_key(self, checker: LanguageChecker) -> str:
        """Its description, or else a member's own expression if the homework reads that alike."""
        if self.language and not self.language.finals:
            return self._expression_key("∅", checker)
        if self.language and self.language.alphabet == checker.dfa.alphabet:
            if found := described(self.language, Budget()):
                return f"language = {write_description(found)}"
        lines = self.own_lines()
        return self._expression_key(lines[0], checker) if len(lines) == 1 else ""

    def _expression_key(self, text: str, checker: LanguageChecker) -> str:
        options = checker.settings.options(Warn(refuse_warning))._replace(alphabet=checker.alphabet)
        options = options._replace(budget=checker.budget_for(self.text))
        back = language_of(
            read_expression(without_comment(text, checker.alphabet), options), options
        )
        dfa = determinize(back.only_automaton(), options.budget)
        return f"expression = {text}" if language_id(minimize(dfa)) == self.id else ""


def _score_before_penalty(grade: Grade) -> float:
    return score_of(reason for reason in _automatic(grade) if reason.rule not in _AFTER_A_SECTION)


def _automatic(grade: Grade) -> list[Reason]:
    return [reason for reason in grade.reasons if reason.rule is not Rule.BY_HAND]


def groups_of(question: Question, results: Sequence[Result]) -> list[Group]:
    """The commonest first."""
    found: dict[str, Group] = {}
    for number, result in enumerate(results):
        _, text, grade, _ = result.answers[question.name]
        key, short_answer = _short_answer(question, text) if grade.verdict == WRONG else ("", "")
        if key := key or unmet_id(grade) or ("" if question.checker_for else grade.language_id):
            group = found.setdefault(key, Group(key, [], [], text, short_answer))
            found[key] = group._replace(text=min(group.text, text, key=lambda own: (len(own), own)))
            group.grades.append(grade)
            group.members.append(number)
    return sorted(found.values(), key=lambda group: (-len(group.grades), group.id))


def _short_answer(question: Question, text: bytes) -> tuple[str, str]:
    """The id of its group and its spelling. Both are "" for any other kind of answer."""
    checker, options = question.checker, question.settings.options(Warn())
    if not isinstance(checker, ShortAnswerChecker):
        return "", ""
    found = isolated(lambda: (checker.group_id(text, options), checker.spelled(text, options)))
    return ("", "") if isinstance(found, Error) else found


def doubts_of_references(graded: GradedClass, least: int = 2) -> list[str]:
    """Where at least so many share one wrong language, and fewer have that of the reference."""
    doubts = []
    for question in graded.questions:
        verdicts = [result.answers[question.name].grade.verdict for result in graded.results]
        right = verdicts.count(RIGHT) + verdicts.count(UNMET)
        groups = groups_of(question, graded.results)
        for group in [each for each in groups if not (each.unmet or each.short_answer)][:1]:
            if len(group.grades) > right and len(group.grades) >= least:
                doubts.append(
                    f"in [{readable(question.name)}], the reference may be wrong: "
                    f"{len(group.grades)} students share one other language, and {right} "
                    f"{'has' if right == 1 else 'have'} that of the reference"
                )
    return doubts


def verdict_counts(question: Question, results: Sequence[Result]) -> str:
    counts = Counter(result.answers[question.name].grade.verdict for result in results)
    order = RIGHT, WRONG, UNMET, UNREADABLE, LIMIT, MANUAL, MISSING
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
