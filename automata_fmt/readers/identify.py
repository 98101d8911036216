"""Tells which notation a text is in. The order of the table's rows plays no part."""

import re
from collections.abc import Collection, Sequence

from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.readers.evidence import Evidence, Kind, Strength
from automata_fmt.readers.notations import NOTATIONS, Notation, rows_named, rule_for
from automata_fmt.readers.source.markup import comment_lines, fence, math
from automata_fmt.readers.source.source import Source
from automata_fmt.text.options import Options

Choice = tuple[Notation, Evidence]

CLUE_SAMPLE = 2_000_000  # characters; a list of states may fill the first lines
ASSUMED = {Kind.GRAMMAR: "bnf", Kind.EXPRESSION: "regex"}  # by a tool that takes only that kind
_NEXT_STEP = {  # by what a text is, and what is needed
    (Kind.GRAMMAR, Kind.AUTOMATON): "run grammar2nfa first",
    (Kind.EXPRESSION, Kind.AUTOMATON): "run regex2nfa first",
    (Kind.AUTOMATON, Kind.GRAMMAR): "give it to nfa2dfa",
    (
        Kind.EXPRESSION,
        Kind.GRAMMAR,
    ): "give it to regex2nfa, or write a token as NAME = /expression/",
    (Kind.AUTOMATON, Kind.EXPRESSION): "run aut2regex first",
    (Kind.GRAMMAR, Kind.EXPRESSION): "give it to grammar2nfa, or put an expression in parentheses",
}


def choose(source: Source, options: Options, kind: Kind | None) -> Choice:
    """Of that `kind`, or with None of any."""
    if not source.text.strip() and not options.is_argument:
        raise refusal(Code.NO_LANGUAGE, "the input is empty", "was the file saved?")
    kinds = [kind] if kind in ASSUMED else list(Kind)
    if options.notation:
        return _named(source, options, kinds), Evidence(Strength.HEADER, "--from says so")
    found = identify(source, options, NOTATIONS, kinds)
    if found is None and kind in ASSUMED:
        return rows_named(ASSUMED[kind])[0], Evidence(Strength.SHAPE, "nothing speaks against it")
    if found and (kind in (None, found[0].kind) or found[0].kind is Kind.DESCRIPTION):
        return found
    raise _refusal(source, found[0] if found else None, kind)


def _named(source: Source, options: Options, kinds: Collection[Kind]) -> Notation:
    rows = rows_named(options.notation or "")
    found = identify(source, options, rows, kinds) if len(rows) > 1 else None
    return found[0] if found else (rows_named("bnf") if options.notation == "grammar" else rows)[0]


def _refusal(source: Source, found: Notation | None, kind: Kind | None) -> InputError:
    first = next(iter(source.lines(fence, comment_lines)), None)
    if first is None:
        return refusal(Code.NO_LANGUAGE, "there are only comments here", "add what they describe")
    if found and kind:
        problem = f"this is {found.description}, not {kind.value}"
        return refusal(Code.WRONG_KIND, problem, _NEXT_STEP[found.kind, kind], first.number)
    return refusal(
        Code.UNKNOWN_NOTATION,
        "this is in no notation that we know",
        "write an automaton as '@NFA q1 * q0' (final states, *, initial state) and a line "
        "'q0 a q1' for each transition" + (", or run grammar2nfa on tokens" if kind else ""),
        first.number,
        "--from to name the notation",
    )


def identify(
    source: Source, options: Options, rows: Sequence[Notation], kinds: Collection[Kind]
) -> Choice | None:
    """The row with the strongest evidence. Weak evidence counts only for one of the `kinds`."""
    start = "\n" + source.without(fence)[:CLUE_SAMPLE]
    if source.view(fence, math) is not source.view(fence):
        start += "\n" + source.without(fence, math)[:CLUE_SAMPLE]
    best: Choice | None = None
    for row in rows:
        if row.best is None or not _beats(row, row.best, best) or not _has_clues(row, start, kinds):
            continue  # so its module is never loaded
        evidence = _evidence(row, source, options)
        if evidence and (evidence.strength >= Strength.SYNTAX or row.kind in kinds):
            if _beats(row, evidence.strength, best):
                best = row, evidence
    return best


def _has_clues(row: Notation, start: str, kinds: Collection[Kind]) -> bool:
    needs = [row.needs] if row.kind in kinds else [row.needs, row.strong_needs]
    if not all(any(sign in start for sign in signs) for signs in needs):
        return False
    return bool(re.search(row.clue, start)) and not (row.unless and re.search(row.unless, start))


def _beats(row: Notation, strength: Strength, best: Choice | None) -> bool:
    if best is None or strength != best[1].strength:
        return best is None or strength > best[1].strength
    return bool(rule_for(row, best[0]))


def _evidence(row: Notation, source: Source, options: Options) -> Evidence | None:
    quiet = options._replace(warn=Warn(), budget=options.budget.portion(1))
    try:
        evidence: Evidence | None = row.load().recognise(source, quiet)
    except InputError:  # its reader will say what is wrong
        return Evidence(min(Strength.SIGNS, row.best or Strength.SIGNS), "it begins as one does")
    return evidence
