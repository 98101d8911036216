"""The options of aut-grade, which are the keys of a homework too."""

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.cli.alphabet_option import READING_OPTIONS
from automata_fmt.cli.arguments import EXPRESSION, Option
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import language_in
from automata_fmt.errors import InputError
from automata_fmt.grading.grade import FIX
from automata_fmt.grading.kinds import KINDS
from automata_fmt.grading.language_checker import DEFAULT_PENALTY, Exercise
from automata_fmt.grading.requirements import parse_requirements
from automata_fmt.limits import MAX_ANSWER_BYTES
from automata_fmt.readers.language import Language
from automata_fmt.readers.notations import Kind
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

MAX_POINTS = 1_000_000
EXERCISE_OPTIONS = (
    Option("--points POINTS", "what a right answer earns (default 1)"),
    Option("--hints place|none|words|fix|mend", "how much to tell (default place)"),
    Option("--kind KIND[,KIND]", "require dfa, nfa, regex, grammar, right-linear or left-linear"),
    Option("--require LIST", "require properties, as in complete,minimal,states<=N"),
    Option("--subsets", "require states that are named by the right subsets of REF"),
    Option("--given", "students were given REF, so its language in the wrong form earns 0"),
    Option("--max-answer BYTES", f"refuse a larger answer (default {MAX_ANSWER_BYTES:,})"),
    Option("--penalty SHARE", f"what an unmet requirement costs (default {DEFAULT_PENALTY})"),
    Option("--name GLOB", "in a folder, take the file that is so named"),
    EXPRESSION,
    *READING_OPTIONS,
)


def given_exercise(call: Call, options: Options) -> tuple[Exercise, Language]:
    """The exercise, and its reference as it was read."""
    penalty, kinds = given_amount(call, "--penalty", DEFAULT_PENALTY, 1), call.names("--kind")
    if unknown := [kind for kind in kinds if kind not in KINDS]:
        raise InputError(f"--kind cannot be {cite(unknown[0])}; use {', '.join(KINDS)}")
    requirements = []
    if call.has("--require"):
        requirements = parse_requirements(call.values("--require"))
    language = language_in(call, call.operands[0], options)
    if call.has("--subsets") and language.kind is Kind.EXPRESSION:
        raise InputError("--subsets needs a reference whose states have names; give an automaton")
    task = Exercise(
        widen(language.only_automaton(), options.alphabet or (), call.budget), call.budget
    )
    task.kinds, task.requirements, task.penalty = kinds, requirements, penalty
    task.wants_subsets, task.hint_level = (
        call.has("--subsets"),
        call.choice("--hints").replace("mend", FIX),
    )
    task.is_given = call.has("--given")
    return task, language


def given_amount(call: Call, option: str, default: float, most: int) -> float:
    text = call.value(option, str(default))
    if not (text.isascii() and text.replace(".", "", 1).isdigit() and float(text) <= most):
        raise InputError(f"{option} cannot be {cite(text)}; give a number from 0 to {most:,}")
    return int(text) if text.isdigit() else float(text)


def answer_limit(call: Call) -> int:
    return call.number("--max-answer", call.number("--max-input", MAX_ANSWER_BYTES))
