"""The words for the reasons and the doubts of a grade."""

from automata_fmt.grading.model import (
    LIMIT,
    MANUAL,
    MISSING,
    UNREADABLE,
    Doubt,
    Effect,
    Grade,
    NoWork,
    Reason,
    Rule,
)
from automata_fmt.locales.sentences import Message, joined, sentence

_DOUBTS = {
    Doubt.UNREADABLE: Message("the file cannot be read"),
    Doubt.CONTEXT_FREE: Message("the grammar is context-free, and its language may still be right"),
    Doubt.LIMIT: Message("a limit was reached, so the answer may be right"),
    Doubt.WARNING: Message("it was read with a warning ({detail})"),
    Doubt.ASSUMPTION: Message("it was read with a note ({detail})"),
    Doubt.FOREIGN_LETTERS: Message("it has letters outside the alphabet ({detail})"),
    Doubt.MARK_CUT_SHORT: Message("it is wrong, and too large to be marked in full"),
    Doubt.OTHER_PLUS: Message("it is right only under the less likely meaning of its '+'"),
    Doubt.OTHER_QUOTES: Message("it is right only under the less likely meaning of its quotes"),
    Doubt.PLUS_AS_UNION: Message(
        "it is marked with '+' as union, which earns more than as one or more"
    ),
    Doubt.MANUAL: Message("it is to be marked by hand"),
    Doubt.NO_TASK: Message("this student's own reference cannot be used ({detail})"),
    Doubt.UNLISTED_WORDS: Message("it lists words that were not asked about ({detail})"),
    Doubt.UNREAD_WORDS: Message("it has words that the mark takes no account of ({detail})"),
    Doubt.OTHER_QUESTION: Message("it may not be the answer to this question ({detail})"),
    Doubt.FILES_DIFFER: Message("{detail} differ, and the lowest mark counts"),
}
_CAUSES = {
    Rule.RIGHT: Message("the answer has the right language"),
    Rule.WORDS: Message(
        "it agrees with the task by {now:.0%}, and after one, two and three edits by {one:.0%}, "
        "{two:.0%} and {three:.0%}; it has {size:.0%} of the size that the task needs"
    ),
    Rule.FEW_WORDS: Message("the answer is wrong only on {words}"),
    Rule.PLUS_FOR_UNION: Message("with + read as a choice it would get {share:.0%}"),
    Rule.SHARE_OF_THE_WAY: Message("it goes {share:.0%} of the way from the task to the goal"),
    Rule.EDITS: Message(
        "it is {count} edit away from a right answer",
        "it is {count} edits away from a right answer",
    ),
    Rule.WORD_LIST: Message("the answer only lists words, but the language is infinite"),
    Rule.MISCONCEPTION: Message("it solves a related task ({name})"),
    Rule.POLICY: Message("this question has the policy partial = {policy}"),
    Rule.KNOWN_ANSWER: Message("the teacher has marked this answer"),
    Rule.HANDED_BACK: Message("the answer does not do the conversion that the task asks for"),
    Rule.BY_HAND: Message("the teacher has given this mark"),
    Rule.PENALTY: Message("a requirement is not met"),
}
# For the rules that have one of several causes.
_NAMED_CAUSES: dict[object, str] = {
    NoWork.DESCRIPTION: sentence("the answer only describes a language"),
    NoWork.TOO_LARGE: sentence("the answer is too large to be marked in full"),
    NoWork.ONLY_DOTS: sentence("the answer is only dots"),
    NoWork.ONE_STATE: sentence("the answer has only one state"),
    NoWork.COMPLEMENT: sentence("the answer accepts exactly the words that it should reject"),
    NoWork.EVERY_WORD: sentence("the answer accepts every word"),
    NoWork.NO_WORD: sentence("the answer accepts no word"),
    NoWork.TOO_SHORT: sentence("the answer is so short that a correction would leave little of it"),
    NoWork.NO_REPEAT: sentence("the answer repeats nothing, but the language is infinite"),
    NoWork.NO_TABLE: sentence("the answer is no subset table"),
    UNREADABLE: sentence("the answer cannot be read"),
    LIMIT: sentence("the check could not finish"),
    MANUAL: sentence("a person has yet to mark it"),
    MISSING: sentence("there is no answer"),
}
_EFFECTS = {
    Effect.EARNS: Message("{cause}, which earns {amount:.0%}"),
    Effect.CAPS: Message("{cause}, which allows at most {amount:.0%}"),
    Effect.SETS: Message("{cause}, which gives {amount:.0%}"),
    Effect.SCALES: Message("{cause}, which leaves {amount:.0%} of that"),
}


def review_text(grade: Grade) -> str:
    return joined("; ", (_DOUBTS[code].fill(detail=detail) for code, detail in grade.doubts))


def reason_text(reason: Reason) -> str:
    """With its numbers, for the JSON."""
    return _EFFECTS[reason.effect].fill(cause=cause_text(reason), amount=reason.amount)


def cause_text(reason: Reason) -> str:
    rule, facts = reason.rule, reason.facts
    if rule in (Rule.NOT_GRADED, Rule.NO_WORK):
        return _NAMED_CAUSES[facts["cause"]]
    if rule is Rule.SHORT_ANSWER:
        cause: str = facts["cause"]
        return cause
    if rule is Rule.CELLS:
        return sentence(
            "the subset table has {right} and {mistakes}, where the right table has {needed}",
            right=sentence("{count} right cell", "{count} right cells", count=facts["right"]),
            mistakes=sentence("{count} mistake", "{count} mistakes", count=facts["mistakes"]),
            needed=sentence("{count} cell", "{count} cells", count=facts["needed"]),
        )
    return _CAUSES[rule].fill(**facts)
