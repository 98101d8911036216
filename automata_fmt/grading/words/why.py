"""The reason that decided a mark, as a sentence that a teacher could say aloud."""

from collections.abc import Sequence

from automata_fmt.grading.model import NONE, Effect, Grade, Reason, Rule, score_of
from automata_fmt.grading.words.wording import cause_text
from automata_fmt.locales.sentences import Message, sentence

MUCH_PROGRESS = 0.3

# These say more to a student than the causes of the JSON do.
_CAUSES = {
    Rule.MISCONCEPTION: Message("the answer solves a related task, but not the one that was set"),
    Rule.PLUS_FOR_UNION: Message(
        "the answer is marked as if + meant a choice, and loses part of that mark for the wrong "
        "sign"
    ),
}
_WITH_A_LOSS = {
    None: Message("Why this mark: {cause}."),
    Rule.PENALTY: Message(
        "Why this mark: {cause}, and the answer also does not meet a requirement."
    ),
    Rule.SHARE_OF_THE_WAY: Message(
        "Why this mark: {cause}, and the answer also does only a part of the conversion."
    ),
}
_RIGHT_WITH_A_LOSS = {
    Rule.PENALTY: sentence(
        "Why this mark: the answer has the right language, but does not meet a requirement."
    ),
    Rule.SHARE_OF_THE_WAY: sentence(
        "Why this mark: the answer has the right language, but does only a part of the conversion."
    ),
}


def why_text(grade: Grade) -> str:
    """A loss that was taken from the deciding mark is named after it."""
    if not grade.reasons:  # a teacher may have taken rules out of the table
        return sentence("Why this mark: no rule gives marks for this answer.")
    deciding, loss = _deciding(grade.reasons)
    if loss and deciding.rule is Rule.RIGHT:
        return _RIGHT_WITH_A_LOSS[loss]
    return _WITH_A_LOSS[loss].fill(cause=_cause(deciding))


def _deciding(reasons: Sequence[Reason]) -> tuple[Reason, Rule | None]:
    """The last reason that set or changed the score, and the rule that then scaled it down."""
    deciding, loss = reasons[0], None
    for count, reason in enumerate(reasons):
        has_changed = score_of(reasons[:count]) != score_of(reasons[: count + 1])
        if reason.effect is Effect.SCALES:
            loss = reason.rule if has_changed else loss
        elif has_changed or reason.effect is Effect.SETS:
            deciding, loss = reason, None
    return deciding, loss


def _cause(reason: Reason) -> str:
    rule, _, amount, facts = reason
    if rule is Rule.WORDS:
        return _of_progress(amount, facts["size"])
    if rule is Rule.EDITS and facts["count"] == 1:
        return sentence("the answer would be right but for one slip")
    if rule is Rule.EDITS:
        return sentence("the answer would be right but for two slips")
    if rule is Rule.POLICY and facts["policy"] == NONE:
        return sentence("this question gives marks only for an answer that is entirely right")
    if rule is Rule.POLICY:
        return sentence(
            "this question gives marks only for an answer that is right but for a slip or two"
        )
    return _CAUSES[rule].fill(**facts) if rule in _CAUSES else cause_text(reason)


def _of_progress(mark: float, size: float) -> str:
    if not round(mark, 4):
        return sentence("the answer is too far from a right one to earn partial marks")
    if mark >= MUCH_PROGRESS:
        return sentence("the answer has much of the solution, but is wrong by more than a slip")
    if size != 1:
        return sentence("the answer makes a start, but leaves out too much of the solution")
    return sentence("the answer has a little of the solution, but is still far from right")
