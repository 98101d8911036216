"""Reads a five-tuple: the parts of an automaton, each under its name."""

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.readers.automata.keyed.nesting import Transition
from automata_fmt.readers.automata.keyed.sections import Sections
from automata_fmt.readers.automata.keyed.transitions import LABEL_LAST, read_transitions
from automata_fmt.readers.automata.labels import meaning
from automata_fmt.readers.automata.sketch import Sketch, no_initial, not_finite
from automata_fmt.readers.automata.state_sets import StateNames
from automata_fmt.readers.automata.table.reader import add_table
from automata_fmt.readers.automata.table.shape import table_under_key
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.nested import inside, members, split_outside
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.quoting import is_quoted, unspell
from automata_fmt.text.spellings import DELTA, EPSILON_LABELS, OUR_TUPLE, Part

LINES_PER_SEPARATOR = 20
_LISTS = Part.STATES, Part.ALPHABET, Part.INITIAL, Part.FINAL
_DELTA_LINE = re.compile(rf"{DELTA}\([^()]*,[^()]*\) ?=")
_RULE = re.compile(r"(?:<[^<>]+>|\w+'*) ?(?:(?:-+>|→|:) ?(?:\S+$|.*\|)|(?:::)?=)")
_LONE_TRANSITION = re.compile(r"\(?\w+, ?\w?\)? ?(?:-+>|→|=) ?\S|\w+ -+ ?\w+ ?-+> ?\w")
_LEFT_OVER = re.compile(r":$|=|->|→|^[-—–]{2}|^[\[{(].*[^\]})'*]$")  # in the name of a state


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text names parts of the five-tuple, or has only transitions."""
    if _is_another_notation(source):
        return None
    sections = source.once(Sections)
    lines = [text.strip() for _, text in sections.parts.get(Part.TRANSITIONS, ())]
    lists = sum(bool(sections.parts.get(part)) for part in _LISTS)
    has_delta = any(map(_DELTA_LINE.match, lines)) and len(lines) + lists > 1
    if not has_delta and not lists and lines and all(map(_LONE_TRANSITION.match, lines)):
        return Evidence(Strength.SIGNS, "its lines are transitions")
    if has_delta or (
        _names_enough(sections, lines, lists) and not _has_other_lines(sections, lines)
    ):
        return Evidence(Strength.KEYWORDS, "it names the parts of the five-tuple")
    if _has_finals_below_table(sections):
        return Evidence(Strength.KEYWORDS, "it names the final states below a table")
    return None


def _has_finals_below_table(sections: Sections) -> bool:
    if not sections.typed or sections.line_of(Part.FINAL) <= sections.typed[-1].number:
        return False
    return table_under_key(sections.typed, set()) is not None


def _is_another_notation(source: Source) -> bool:
    """The header of some other program, a table of ours, or a list of words such as "states"."""
    start = source.sample(fence)
    if re.match(r"@\w+-", start) or (start.startswith(("δ  ", "δ,")) and "→" in start):
        return True
    return LINES_PER_SEPARATOR * sum(map(source.text.count, " \t,;:=>→|")) < source.text.count("\n")


def _names_enough(sections: Sections, lines: list[str], lists: int) -> bool:
    if lists > 1 and (_is_nested(lines) or any(len(re.findall(r"\w+", x)) > 1 for x in lines)):
        return True
    is_listed = all(" " in text or "," in text for _, text in sections.unknown)
    return lists > 2 and Part.TRANSITIONS in sections.parts and is_listed


def _has_other_lines(sections: Sections, lines: list[str]) -> bool:
    """A grammar may have such keys too, but its rules have one field before the arrow."""
    if not {Part.INITIAL, Part.FINAL} & sections.parts.keys() and "|" in "".join(lines[:1]):
        return True  # a table that says all by its marks
    rules = sum(bool(_RULE.match(line)) and not LABEL_LAST.match(line) for line in lines)
    definitions = sum(bool(re.match(r"[\w-]+ ?=", line)) for line in lines)
    has_rules = 2 * rules > len(lines) and not _is_nested(lines)
    return has_rules or definitions > 2 or len(sections.unknown) > len(lines) + 3


def _is_nested(lines: list[str]) -> bool:
    return bool(lines) and bool(re.match(r"\S+:(?:$| ?\{)|(?:from|source)\w*:", lines[0]))


def read(source: Source, options: Options) -> Automaton:
    """Reads each part. A line of initial or final states overrules the marks in a table."""
    sections = source.once(Sections)
    _check_lines(sections, options.warn)
    sketch = Sketch(options)
    sketch.quoted = set(re.findall(r'"([^\s"])"', source.text))  # the sections drop such quotes
    sketch.is_ours = source.has_phrase(OUR_TUPLE)
    for name in members(_listed(sections, Part.STATES)):
        sketch.state(name)
    sketch.has_state_list = bool(sketch.states)
    sketch.alphabet = _alphabet(members(_listed(sections, Part.ALPHABET)), options.epsilon)
    if sketch.is_ours and sketch.alphabet:
        line = sections.line_of(Part.ALPHABET)
        sketch.alphabet = [unspell(symbol, line) for symbol in sketch.alphabet]
    ends = {part: _listed(sections, part) for part in (Part.INITIAL, Part.FINAL)}
    ends[Part.INITIAL] = ends[Part.INITIAL] or sections.named_initial
    names = _add_delta(
        sections, sketch, members(ends[Part.INITIAL]) + members(ends[Part.FINAL]), options
    )
    sketch.has_state_list = bool(sketch.states)
    for (part, text), marked in zip(ends.items(), (sketch.initials, sketch.finals)):
        if sections.parts.get(part) or not marked:  # else the marks of a table have said it
            listed = [] if text.lower() == "none" and text not in names else names.states_in(text)
            if overruled := sorted(set(marked).difference(listed)):
                problem = f"the table marks {cite(overruled[0])}, but this line was followed"
                options.warn.note(Code.REPEATED, problem, "make them agree", sections.line_of(part))
            marked[:] = listed
        for name in marked:
            sketch.state(_state_name(name, sections.line_of(part)), sections.line_of(part))
    if sketch.is_ours:
        line = sections.line_of(Part.STATES)
        sketch.names.update((name, unspell(name, line)) for name in sketch.states)
    return _finished(sections, sketch)


def _finished(sections: Sections, sketch: Sketch) -> Automaton:
    if not sketch.initials:
        raise no_initial("add a line 'start: q0'")
    if Part.FINAL not in sections.parts and not sketch.finals:
        sketch.lacks_finals("add a line 'F = {q1}'")
    return sketch.build()


def _alphabet(symbols: list[str], epsilon: str | None) -> list[str] | None:
    letters: list[str] = []
    for symbol in symbols:
        if symbol not in EPSILON_LABELS and symbol != epsilon:
            letters += [symbol[1:-1]] if is_quoted(symbol) else meaning(symbol, None)
    return letters if symbols else None


def _add_delta(sections: Sections, sketch: Sketch, ends: list[str], options: Options) -> StateNames:
    lines = sections.parts[Part.TRANSITIONS]
    alphabet = set(sketch.alphabet or options.alphabet or ())
    is_listed = all(_DELTA_LINE.match(text.strip()) for _, text in lines[:2])
    if not is_listed and (table := table_under_key(sections.typed, alphabet)):
        return add_table(table, sketch)
    transitions = read_transitions(lines, {*sketch.states, *ends}, alphabet, options.warn)
    return _add_transitions(transitions, sketch)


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
