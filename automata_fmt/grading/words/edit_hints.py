"""Where the edits of a repair are, or what they are."""

from collections.abc import Callable

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.grading.edits.attempts import Attempt, AutomatonRepair, ExpressionAttempt, Repair
from automata_fmt.grading.edits.automaton_edits import AnyEdit, Edit, NewFinals, NewInitial
from automata_fmt.grading.edits.expression_repair import ExpressionRepair
from automata_fmt.grading.model import FIX
from automata_fmt.grading.words.carets import caret_hints
from automata_fmt.locales.sentences import Message, sentence
from automata_fmt.readers.expression.parser import Located
from automata_fmt.regex.tree import PLUS, Node, postorder
from automata_fmt.text.escapes import visible
from automata_fmt.writers.display import show_symbol
from automata_fmt.writers.expression.posix import VerbatimPosixPrinter
from automata_fmt.writers.expression.syntaxes import printer_for

_MAKE_FINAL = Message("Make {state} final.", "Make {state} final.")


def edit_hints(attempt: Attempt, repair: Repair, level: str) -> list[str]:
    if isinstance(attempt, ExpressionAttempt):
        assert isinstance(repair, ExpressionRepair)
        if level == FIX:
            write = own_syntax(attempt.located, attempt.syntax)
            return [sentence("Write {expression}", expression=write(repair.fixed))]
        return caret_hints(attempt.located, repair.edits)
    assert isinstance(repair, AutomatonRepair)
    hints: list[str] = []
    if attempt.is_grammar:
        hints.append(sentence("In the automaton that aut-read makes of your grammar:"))
    for edit in repair.edits:
        hint_for = _fix if level == FIX else _place
        hints.append(hint_for(edit, attempt.automaton))
    return list(dict.fromkeys(hints))


def _place(edit: AnyEdit, answer: Automaton) -> str:
    if isinstance(edit, NewInitial):
        return sentence("Please look at which state is initial.")
    if isinstance(edit, NewFinals):
        return sentence("No state is marked as final.")
    if edit.old is None and edit.new is None:
        message = Message("Please look at whether {state} should be final.")
    else:
        message = Message("Please look at the transition from {state} on {symbol}.")
    return message.fill(**_names_in(edit, answer))


def _fix(edit: AnyEdit, answer: Automaton) -> str:
    if isinstance(edit, NewInitial):
        return sentence("Make {state} the initial state.", state=visible(answer.name(edit.state)))
    if isinstance(edit, NewFinals):
        states = ", ".join(visible(answer.name(state)) for state in edit.states)
        return _MAKE_FINAL.fill(state=states, count=len(edit.states))
    if edit.old is not None and edit.new is not None:
        message = Message("Send the transition from {state} on {symbol} to {new}, not to {old}.")
    elif edit.new is not None:
        message = Message("Add a transition from {state} on {symbol} to {new}.")
    elif edit.old is not None:
        message = Message("Drop the transition from {state} on {symbol} to {old}.")
    elif edit.state in answer.finals:
        message = Message("Make {state} not final.")
    else:
        message = _MAKE_FINAL
    return message.fill(count=1, **_names_in(edit, answer))


def _names_in(edit: Edit, answer: Automaton) -> dict[str, str]:
    """An edit with neither an old nor a new target changes whether its state is final."""
    states = {"state": edit.state, "old": edit.old, "new": edit.new}
    names = {place: visible(answer.name(q)) for place, q in states.items() if q is not None}
    is_letter = edit.symbol != EPSILON and len(names) > 1
    return names | {"symbol": show_symbol(answer.alphabet[edit.symbol]) if is_letter else "ε"}


def own_syntax(located: Located, settled: str | None) -> Callable[[Node], str]:
    """Writes expressions in the syntax of the exercise, or else in the student's."""
    typed = "".join({span.first.text for span in located.layout.factors.values()})
    if settled not in ("textbook", "posix"):
        is_posix = any(node.kind == PLUS for node in postorder(located.root)) and "^" not in typed
        is_textbook = "+" in typed and "|" not in typed
        settled = "posix" if is_posix else "textbook" if is_textbook else "plain"
    return (VerbatimPosixPrinter() if settled == "posix" else printer_for(settled)).write
