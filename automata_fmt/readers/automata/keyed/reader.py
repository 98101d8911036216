"""Reads a five-tuple: the parts of an automaton, each under its name."""

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.readers.automata.keyed.nesting import Transition
from automata_fmt.readers.automata.keyed.sections import Sections
from automata_fmt.readers.automata.keyed.transitions import LABEL_LAST, read_transitions
from automata_fmt.readers.automata.labels import meaning
from automata_fmt.readers.automata.sketch import Sketch, no_initial, not_finite
from automata_fmt.readers.automata.state_sets import StateNames, inside, members, split_outside
from automata_fmt.readers.automata.table.reader import add_table
from automata_fmt.readers.automata.table.shape import table_under_key
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.source import Line, Source, fence
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import DELTA, EPSILON_LABELS, Part

LINES_PER_SEPARATOR = 20
_DELTA_LINE = re.compile(rf"{DELTA}\([^()]*,[^()]*\) ?=")
_RULE = re.compile(r"(?:<[^<>]+>|\w+'*) ?(?:(?:-+>|→|:) ?(?:\S+$|.*\|)|(?:::)?=)")
_LONE_TRANSITION = re.compile(r"\(?\w+, ?\w?\)? ?(?:-+>|→|=) ?\S|\w+ -+ ?\w+ ?-+> ?\w")
_LEFT_OVER = re.compile(r":$|=|->|→|^[-—–]{2}|^[\[{(].*[^\]})'*]$")  # in the name of a state


def recognise(source: Source, options: Options) -> Evidence | None:
    """A grammar may have such keys too, but its rules have one field before the arrow."""
    start = source.sample(fence)
    if re.match(r"@\w+-", start) or (start.startswith(("δ  ", "δ,")) and "→" in start):
        return None  # the header of some other program, or a table of ours
    if LINES_PER_SEPARATOR * sum(map(source.text.count, " \t,;:=>→|")) < source.text.count("\n"):
        return None  # a list of words, which may well have "states" and "final"
    sections = source.once(Sections)
    lines = [text.strip() for _, text in sections.parts.get(Part.TRANSITIONS, ())]
    given = [part for part in sections.parts if sections.parts[part] and part is not Part.TITLE]
    lists = len(set(given) - {Part.TRANSITIONS, Part.BEYOND})
    found = Evidence(Strength.KEYWORDS, "it names the parts of the five-tuple")
    if any(map(_DELTA_LINE.match, lines)) and len(lines) + lists > 1:
        return found
    if not lists and lines and all(map(_LONE_TRANSITION.match, lines)):
        return Evidence(Strength.SIGNS, "its lines are transitions")
    rules = sum(bool(_RULE.match(line)) and not LABEL_LAST.match(line) for line in lines)
    is_nested = bool(lines) and bool(re.match(r"\S+:(?:$| ?\{)|(?:from|source)\w*:", lines[0]))
    has_definitions = sum(bool(re.match(r"[\w-]+ ?=", line)) for line in lines) > 2
    if (
        has_definitions
        or (2 * rules > len(lines) and not is_nested)
        or len(sections.unknown) > len(lines) + 3
    ):
        return None
    if not {Part.INITIAL, Part.FINAL} & sections.parts.keys() and "|" in "".join(lines[:1]):
        return None  # a table that says all by its marks
    has_transitions = is_nested or any(len(re.findall(r"\w+", line)) > 1 for line in lines)
    is_listed = all(" " in text or "," in text for _, text in sections.unknown)
    if lists > 1 and has_transitions:
        return found
    return found if lists > 2 and Part.TRANSITIONS in sections.parts and is_listed else None


def read(source: Source, options: Options) -> Automaton:
    sections = source.once(Sections)
    _check_lines(sections, options.warn)
    sketch = Sketch(options)
    for name in members(_listed(sections, Part.STATES)):
        sketch.state(name)
    sketch.has_state_list = bool(sketch.states)
    if symbols := members(_listed(sections, Part.ALPHABET)):
        listed = (s for s in symbols if s not in EPSILON_LABELS and s != options.epsilon)
        sketch.alphabet = [letter for symbol in listed for letter in meaning(symbol, None)]
    initial = _listed(sections, Part.INITIAL) or sections.named_initial
    final = _listed(sections, Part.FINAL)
    lines = sections.parts[Part.TRANSITIONS]
    alphabet = set(sketch.alphabet or options.alphabet or ())
    typed = [Line(number, sections.typed[number]) for number, _ in lines]
    is_listed = all(_DELTA_LINE.match(text.strip()) for _, text in lines[:2])
    if not is_listed and (table := table_under_key(typed, alphabet)):
        names = add_table(table, sketch)
    else:
        named = {*sketch.states, *members(initial), *members(final)}
        names = _add_transitions(read_transitions(lines, named, alphabet, options.warn), sketch)
    sketch.has_state_list = bool(sketch.states)
    for part, text, ends in (
        (Part.INITIAL, initial, sketch.initials),
        (Part.FINAL, final, sketch.finals),
    ):
        if sections.parts.get(part) or not ends:  # else the marks of a table have said it
            ends[:] = [] if text.lower() == "none" and text not in names else names.states_in(text)
        for name in ends:
            sketch.state(_state_name(name, sections.line_of(part)), sections.line_of(part))
    if not sketch.initials:
        raise no_initial("add a line 'start: q0'")
    if Part.FINAL not in sections.parts and not sketch.finals:
        sketch.lacks_finals("add a line 'F = {q1}'")
    return sketch.build()


def _check_lines(sections: Sections, warn: Warn) -> None:
    if Part.BEYOND in sections.parts:
        raise not_finite("a machine with a stack, a tape or output", sections.line_of(Part.BEYOND))
    if sections.unknown:
        raise _unknown(*sections.unknown[0])
    if Part.TRANSITIONS not in sections.parts:
        raise refusal(Code.NO_LANGUAGE, "there are no transitions", "write each as 'δ(q0, a) = q1'")
    for line, text in sections.repeated:
        problem = f"{cite(text)} was added to what an earlier line gave for this part"
        warn(Code.REPEATED, problem, "give each part once", line)


def _listed(sections: Sections, part: Part) -> str:
    """Beside a set in brackets, only more sets may stand."""
    text = re.sub(r"(?<=\w) \([^(),]{2,200}\)(?=,|$)", "", sections.joined(part))  # q0 (even), q1
    pieces = split_outside(text, ", ;")
    if len(pieces) > 1 and pieces[0][0] in "{[" and part is not Part.STATES:
        known = StateNames(members(sections.joined(Part.STATES)))
        is_given_once = len(sections.parts[part]) == 1
        rest = text[len(pieces[0]) :]
        if (
            is_given_once
            and rest[0] == " "
            and inside(pieces[1]) is None
            and pieces[1] not in known
        ):
            raise _unknown(sections.line_of(part), rest.strip())
        if sections.repeated and not any(piece in known for piece in pieces):
            return " ".join(member for piece in pieces for member in members(piece))
    return text


def _add_transitions(transitions: list[Transition], sketch: Sketch) -> StateNames:
    names = StateNames(sketch.states or (transition.source for transition in transitions))
    for source, label, targets, line in transitions:
        if targets.startswith("(") and targets not in names and "," in targets:
            raise not_finite(f"a machine with output, by its target {cite(targets)}", line)
        for start in names.states_in(source):
            for target in names.states_in(targets):
                sketch.add_transition(
                    _state_name(start, line), label, _state_name(target, line), line
                )
    return names


def _state_name(text: str, line: int) -> str:
    if not text.isalnum() and _LEFT_OVER.search(text):
        raise _unknown(line, text)
    return text


def _unknown(line: int, text: str) -> InputError:
    problem = f"{cite(text)} is no part of an automaton and no transition"
    fix = "write 'F = {q1}' or 'δ(q0, a) = q1', or start a note with '# '"
    return refusal(Code.UNKNOWN_LINE, problem, fix, line)
