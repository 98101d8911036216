"""Reads the @DFA/@NFA format: finds the automata in a text and checks each against its header."""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.algorithms.decisions.case_twins import case_twins
from automata_fmt.automaton import Automaton, Label, gather
from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.readers.automata.fa import mistakes
from automata_fmt.readers.automata.fa.body import Body
from automata_fmt.readers.automata.fa.classes import with_classes
from automata_fmt.readers.automata.fa.header import Header, has_header
from automata_fmt.readers.automata.fa.spacing import spaced
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.fields import EPSILON_FIELDS, fields_before_comment, unquote
from automata_fmt.text.options import Options


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives strong evidence if the text begins with @DFA or @NFA, and weak if a line does."""
    if has_header(source.without(fence)):
        return Evidence(Strength.OPENING, "its first line is @DFA or @NFA")
    if re.search(r"(?im)^[ \t]*@(?:[DN]FA(?![\w-])|transducer)", source.text):
        return Evidence(Strength.SIGNS, "it has a line @DFA or @NFA")
    return None


def read(source: Source, options: Options) -> list[tuple[str, Automaton]]:
    """Each automaton, after its type as declared: "DFA" or "NFA"."""
    text = source.without(fence)
    starts = _header_starts(text)
    _check_preamble(text, starts[0] if starts else len(text))
    if not starts:
        raise refusal(
            Code.NO_LANGUAGE, "there is no automaton, only comments", "begin one with @DFA or @NFA"
        )
    found = []
    line, counted = 1, 0
    for start, end in zip(starts, [*starts[1:], len(text)]):
        line += text.count("\n", counted, start)
        counted = start
        try:
            found.append(_read_block(text[start:end], line, options))
        except InputError as error:
            error.line = error.line or line + _lines_before_bad_escape(text[start:end])
            raise
    return found


def _read_block(text: str, line: int, options: Options) -> tuple[str, Automaton]:
    if _lacks_spaces(text):
        text = spaced(text)
    body_start = text.find("\n") + 1 or len(text)
    header = Header(text[:body_start], line)
    body = Body(text, body_start, len(text), line + 1, options.warn)
    automaton = _assemble(header, body, options.warn)
    if (options.deterministic or header.kind == "DFA") and not automaton.is_deterministic:
        raise _nondeterminism(header, body)
    if "#@class" in text:
        return header.kind, with_classes(automaton, text, line, options.budget)
    checked = _check_mistakes(automaton, header, body, options)
    if checked.is_deterministic:
        return header.kind, checked
    if options.deterministic:
        raise refusal(
            Code.NONDETERMINISTIC,
            "with its labels read as meant this is no DFA",
            "run nfa2dfa first",
            line,
        )
    return "NFA", checked


def _lacks_spaces(text: str) -> bool:
    header = text[: text.find("\n") + 1 or None].split()
    if any(("*" in field or "$" in field) and field[0] != '"' and field[1:] for field in header):
        return True
    return "#" in text and re.search(r'#(?<=[^\s"#]#)', text) is not None


def _check_mistakes(
    automaton: Automaton, header: Header, body: Body, options: Options
) -> Automaton:
    """Plain names and letters, as most files have, need no look at each line."""
    has_odd_name = not all(map(str.isalnum, body.state_number)) or case_twins(automaton)
    has_odd_label = header.alphabet is None and (
        options.epsilon
        or not set(options.alphabet or "0123456789abcd").issuperset(body.symbol_number)
        or automaton.finals.union(automaton.sources).isdisjoint(automaton.targets)
    )
    if has_odd_name or has_odd_label:
        if has_odd_name:
            mistakes.check_names(automaton, body, options)
        if has_odd_label:
            return mistakes.check_labels(automaton, body, options)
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
            problem = f"{shown} stands above the header"
            fix = "start it with '#' if it is a title"
        else:
            problem, fix = f"expected @DFA or @NFA but found {shown}", "add the header"
        raise refusal(Code.UNKNOWN_LINE, problem, fix, line)
    if end > 1 << 20 and any(map(fields_before_comment, text[:end].split("\n"))):
        raise refusal(
            Code.UNKNOWN_LINE, "there is text above the header", "start each such line with '#'"
        )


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
    unlisteds = [name for name in dict.fromkeys(header.finals) if name not in number]
    if unlisteds:
        _warn_of_unlisted("final", unlisteds, header, warn)
    finals = frozenset(map(number.__getitem__, header.finals))
    labels: dict[int, Label] = {}
    ranks = 0
    for place, (state, token, line) in enumerate(body.tokens):
        if number.get(state) not in finals:
            raise refusal(
                Code.TOKEN,
                f"{cite(state)} has a token label but is not final",
                "add it to the header",
                line,
            )
        ranks += place > 0 and token != body.tokens[place - 1][1]
        labels.setdefault(number[state], (ranks, token))
    alphabet, symbols = _alphabet_and_symbols(header, body)
    transitions = body.sources, symbols, body.targets
    return Automaton(len(number), alphabet, *transitions, initials, finals, number, labels)


def _initial_states(header: Header, body: Body, warn: Warn) -> list[int]:
    number = body.state_number
    if header.initials:
        unlisteds = [name for name in header.initials if name not in number]
        if unlisteds and number:
            _warn_of_unlisted("initial", unlisteds, header, warn)
        elif unlisteds and not set(header.finals) <= set(header.initials):
            raise _no_body(header)
        return [number[name] for name in header.initials]
    if not number and header.finals:
        raise _no_body(header)
    if header.initials is not None or not number:
        warn(
            Code.NO_LANGUAGE,
            "there is no initial state, so the language is empty",
            "name one after '*'",
            header.line,
        )
        return [number[Names([*number, *header.finals]).fresh("q0")]]
    initial = body.sources[0] if body.sources else 0
    if initial != 0 and 0 not in body.sources and 0 not in body.targets:
        names = list(number)
        warn(
            Code.NO_INITIAL,
            f"the initial state is {cite(names[initial])}, where the first transition starts",
            f"to start at {cite(names[0])}, write @NFA and name it after '*'",
            header.line,
        )
    return [initial]


def _warn_of_unlisted(role: str, names: list[str], header: Header, warn: Warn) -> None:
    subject = f"states {cite_some(names)} appear"
    if len(names) == 1:
        subject = f"state {cite(names[0])} appears"
    fix = f"check the spelling, or give each {role} state a line of its own"
    warn(Code.UNLISTED_STATE, f"{role} {subject} nowhere else", fix, header.line)


def _no_body(header: Header) -> InputError:
    problem = "nothing follows the header, so the file may be cut off"
    return refusal(Code.NO_LANGUAGE, problem, "add the transitions", header.line)


def _alphabet_and_symbols(header: Header, body: Body) -> tuple[list[str], tuple[int, ...]]:
    alphabet, places = header.number_symbols(body.symbol_number)
    if len(places) < len(body.symbol_number):
        unlisted = list(body.symbol_number)[len(places)]
        raise refusal(
            Code.UNLISTED_SYMBOL,
            f"symbol {cite(unquote(unlisted))} is not in the alphabet",
            "add it after '$' in the header",
            next((line for line, fields in body.transition_lines() if fields[1] == unlisted)),
        )
    return alphabet, gather(places, body.symbols)


def _nondeterminism(header: Header, body: Body) -> InputError:
    fix = "run nfa2dfa first"
    if header.kind == "DFA":
        fix = "a DFA cannot, so remove one or write @NFA and run nfa2dfa first"
    target_of: dict[tuple[str, str], str] = {}
    for line, (source, symbol, target) in body.transition_lines():
        cell, target = (unquote(source), unquote(symbol)), unquote(target)
        if symbol in EPSILON_FIELDS:
            fix = fix.replace("remove one", "remove it")
            return refusal(
                Code.NONDETERMINISTIC,
                f"state {cite(cell[0])} has an ε-transition (@epsilon)",
                f"{fix}",
                line,
            )
        if target_of.setdefault(cell, target) != target:
            return refusal(
                Code.NONDETERMINISTIC,
                f"state {cite(cell[0])} has two transitions on {cite(cell[1])}",
                f"{fix}",
                line,
            )
    initials = cite_some(header.initials or [])
    return refusal(
        Code.NONDETERMINISTIC,
        f"this has several initial states ({initials})",
        f"{fix}",
        header.line,
    )
