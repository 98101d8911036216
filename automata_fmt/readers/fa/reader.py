"""Reads the @DFA/@NFA format: finds the automata in a text and checks each against its header."""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.automaton import Automaton, Label, gather
from automata_fmt.errors import InputError, Warn
from automata_fmt.readers.fa import mistakes as slips
from automata_fmt.readers.fa.body import Body
from automata_fmt.readers.fa.classes import with_classes
from automata_fmt.readers.fa.header import Header
from automata_fmt.readers.fa.spacing import spaced
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.fields import (
    EPSILON_FIELDS,
    case_slips,
    fields_before_comment,
    unquote,
)
from automata_fmt.text.options import Reading


def read_fa(
    text: str, reading: Reading, deterministic: bool = False
) -> list[tuple[str, Automaton]]:
    """Each automaton in the clean `text`, after its kind as declared: "DFA" or "NFA"."""
    starts = _header_starts(text)
    _check_preamble(text, starts[0] if starts else len(text))
    if not starts:
        raise InputError("there is no automaton, only comments; begin one with @DFA or @NFA")
    found = []
    line, counted = 1, 0
    for start, end in zip(starts, [*starts[1:], len(text)]):
        line += text.count("\n", counted, start)
        counted = start
        try:
            found.append(_read_block(text[start:end], line, reading, deterministic))
        except InputError as error:
            error.line = error.line or line + _lines_before_bad_escape(text[start:end])
            raise
    return found


def _read_block(
    text: str, line: int, reading: Reading, deterministic: bool
) -> tuple[str, Automaton]:
    if _lacks_spaces(text):
        text = spaced(text)
    body_start = text.find("\n") + 1 or len(text)
    header = Header(text[:body_start], line)
    body = Body(text, body_start, len(text), line + 1, reading.warn)
    automaton = _assemble(header, body, reading.warn)
    if (deterministic or header.kind == "DFA") and not automaton.is_deterministic:
        raise _nondeterminism(header, body)
    if "#@class" in text:
        return header.kind, with_classes(automaton, text, line, reading.budget)
    checked = _check_slips(automaton, header, body, reading)
    if checked.is_deterministic:
        return header.kind, checked
    if deterministic:
        raise InputError("with its labels read as meant this is no DFA; run nfa2dfa first", line)
    return "NFA", checked


def _lacks_spaces(text: str) -> bool:
    header = text[: text.find("\n") + 1 or None].split()
    if any(("*" in field or "$" in field) and field[0] != '"' and field[1:] for field in header):
        return True
    return "#" in text and re.search(r'#(?<=[^\s"#]#)', text) is not None


def _check_slips(automaton: Automaton, header: Header, body: Body, reading: Reading) -> Automaton:
    """Plain names and letters, as most files have, need no look at each line."""
    has_odd_name = not all(map(str.isalnum, body.state_number)) or case_slips(automaton)
    has_odd_label = header.alphabet is None and (
        reading.epsilon
        or not set(reading.alphabet or "0123456789abcd").issuperset(body.symbol_number)
        or automaton.finals.union(automaton.sources).isdisjoint(automaton.targets)
    )
    if has_odd_name or has_odd_label:
        if has_odd_name:
            slips.check_names(automaton, body, reading)
        if has_odd_label:
            return slips.check_labels(automaton, body, reading)
    return automaton


def _header_starts(text: str) -> list[int]:
    starts = []
    for match in re.finditer(r"@[DdNn][Ff][Aa](?![^\s*$#])", text):
        start = match.start()
        while start and text[start - 1] in " \t\f":
            start -= 1
        if not start or text[start - 1] == "\n":
            starts.append(start)
    return starts


def _check_preamble(text: str, end: int) -> None:
    for line, content in enumerate(text[: min(end, 1 << 20)].split("\n"), 1):
        if not fields_before_comment(content):
            continue
        shown = cite(content.strip())
        if end < len(text):
            problem = f"{shown} stands above the header; start it with '#' if it is a title"
        else:
            problem = f"expected @DFA or @NFA but found {shown}; add the header"
        raise InputError(problem, line)
    if end > 1 << 20 and any(map(fields_before_comment, text[:end].split("\n"))):
        raise InputError("there is text above the header; start each such line with '#'")


def _lines_before_bad_escape(text: str) -> int:
    """Fields are unquoted in bulk, so a bad escape does not know its line."""
    for lines_before, content in enumerate(text.split("\n")):
        try:
            list(map(unquote, content.split()))
        except InputError:
            return lines_before
    return 0


def _assemble(header: Header, body: Body, warn: Warn) -> Automaton:
    number = body.state_number
    initials = _initial_states(header, body, warn)
    strays = [name for name in dict.fromkeys(header.finals) if name not in number]
    if strays:
        warn(_appears_nowhere("final", strays), header.line)
    finals = frozenset(map(number.__getitem__, header.finals))
    labels: dict[int, Label] = {}
    ranks = 0
    for place, (state, token, line) in enumerate(body.tokens):
        if number.get(state) not in finals:
            raise InputError(
                f"{cite(state)} has a token label but is not final; add it to the header", line
            )
        ranks += place > 0 and token != body.tokens[place - 1][1]
        labels.setdefault(number[state], (ranks, token))
    alphabet, symbols = _alphabet_and_symbols(header, body)
    moves = body.sources, symbols, body.targets
    return Automaton(len(number), alphabet, *moves, initials, finals, number, labels)


def _initial_states(header: Header, body: Body, warn: Warn) -> list[int]:
    number = body.state_number
    if header.initials:
        strays = [name for name in header.initials if name not in number]
        if strays and number:
            warn(_appears_nowhere("initial", strays), header.line)
        elif strays and not set(header.finals) <= set(header.initials):
            raise _no_body(header)
        return [number[name] for name in header.initials]
    if not number and header.finals:
        raise _no_body(header)
    if header.initials is not None or not number:
        warn("there is no initial state, so the language is empty; name one after '*'", header.line)
        return [number[Names([*number, *header.finals]).fresh("q0")]]
    initial = body.sources[0] if body.sources else 0
    if initial != 0 and 0 not in body.sources and 0 not in body.targets:
        names = list(number)
        warn(
            f"the initial state is {cite(names[initial])}, where the first transition starts; "
            f"to start at {cite(names[0])}, write @NFA and name it after '*'",
            header.line,
        )
    return [initial]


def _appears_nowhere(kind: str, names: list[str]) -> str:
    subject = (
        f"states {cite_some(names)} appear" if names[1:] else f"state {cite(names[0])} appears"
    )
    return f"{kind} {subject} nowhere else; check the spelling, or give a state a line of its own"


def _no_body(header: Header) -> InputError:
    return InputError(
        "nothing follows the header: is the file cut off? Add the transitions", header.line
    )


def _alphabet_and_symbols(header: Header, body: Body) -> tuple[list[str], tuple[int, ...]]:
    alphabet, places = header.number_symbols(body.symbol_number)
    if len(places) < len(body.symbol_number):
        stray = list(body.symbol_number)[len(places)]
        raise InputError(
            f"symbol {cite(unquote(stray))} is not in the alphabet; add it after '$' in the header",
            next(line for line, fields in body.move_lines() if fields[1] == stray),
        )
    return alphabet, gather(places, body.symbols)


def _nondeterminism(header: Header, body: Body) -> InputError:
    mend = "run nfa2dfa first"
    if header.kind == "DFA":
        mend = "a DFA cannot, so remove one or write @NFA and run nfa2dfa first"
    target_of: dict[tuple[str, str], str] = {}
    for line, (source, symbol, target) in body.move_lines():
        cell, target = (unquote(source), unquote(symbol)), unquote(target)
        if symbol in EPSILON_FIELDS:
            mend = mend.replace("remove one", "remove it")
            return InputError(f"state {cite(cell[0])} has an ε-move (@epsilon); {mend}", line)
        if target_of.setdefault(cell, target) != target:
            return InputError(
                f"state {cite(cell[0])} has two moves on {cite(cell[1])}; {mend}", line
            )
    initials = cite_some(header.initials or [])
    return InputError(f"this has several initial states ({initials}); {mend}", header.line)
