"""The table of notations, and the one place that tells which of them a text is in.

The module of a notation has two functions. `recognise(source, options)` gives Evidence or None.
`read(source, options)` gives an automaton, the automata of a stream, a Grammar or Expressions.
"""

import re
from collections.abc import Collection, Sequence
from enum import Enum
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from automata_fmt.errors import InputError, Warn
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import math
from automata_fmt.readers.source.source import Source, fence
from automata_fmt.text.options import Options

CLUE_SAMPLE = 2_000_000  # characters; a list of states may fill the first lines


class Kind(Enum):
    AUTOMATON = "an automaton"
    GRAMMAR = "a grammar"
    EXPRESSION = "an expression"


class Notation(NamedTuple):
    """`names` are for --from. The module is loaded only for a text in which `clue` is found."""

    names: str
    description: str
    kind: Kind
    module: str
    clue: str = ""
    example: str = ""  # shown with a refusal

    def load(self) -> ModuleType:
        return import_module(f"automata_fmt.readers.{self.module}")


# A search is fastest where each alternative begins with a plain character.
_KEYED_CLUE = r"""(?x)
    \n [^\w\n]{0,20} (?:\d\W{1,9})? (?i:fin|acc|ace|ini|sta|est|δ|del|q?[fmq][ ]?[=:])  # a key
    | \)[ ]?= | =[ ]?\(\W?\{                                                            # a tuple
    | ,(?<=\w,) [ ]?\w?[ ]?-> | -(?<=\w[ ]-) -*[ ]?\w+[ ]?-+>                           # an arrow
"""
AUTOMATON, GRAMMAR, EXPRESSION = Kind
# Of two with equal evidence, the earlier wins. Those with a header or keywords come first.
NOTATIONS = (
    Notation("fa", "an automaton", AUTOMATON, "automata.fa.reader", "@"),
    Notation("jflap", "a JFLAP automaton", AUTOMATON, "automata.jflap", r"\A\s*<[?!s]"),
    Notation("jflap", "a JFLAP grammar", GRAMMAR, "grammars.jflap", r"\A\s*<[?!s]"),
    Notation("jflap", "a JFLAP expression", EXPRESSION, "expression.jflap", r"\A\s*<[?!s]"),
    Notation(
        "tikz", "a TikZ picture", AUTOMATON, "automata.tikz.reader", r"tikzpicture|\\node",
        "\\node[state, initial] (p) {$q_0$};\n\\node[state, accepting] (q) [right=of p] {$q_1$};\n"
        "\\path[->] (p) edge node {a} (q);",
    ),
    Notation(
        "mermaid", "a Mermaid diagram", AUTOMATON, "automata.mermaid.reader", "stateDiagram|flowchart|graph",
        "stateDiagram\n  [*] --> q0\n  q0 --> q1 : a\n  q1 --> [*]",
    ),
    Notation(
        "dot", "an automaton in DOT", AUTOMATON, "automata.dot.reader", "graph|Graph|GRAPH",
        "digraph {\n  start [shape=point]; q1 [shape=doublecircle]\n"
        '  start -> q0; q0 -> q1 [label="a"]\n}',
    ),
    Notation(
        "json", "an automaton in JSON", AUTOMATON, "automata.json_text", r"\A\s*[{\[/]",
        '{"initial_state": "q0", "final_states": ["q1"],\n "transitions": {"q0": {"a": "q1"}}}',
    ),
    Notation(
        "keyed", "a five-tuple", AUTOMATON, "automata.keyed.reader",
        _KEYED_CLUE,
        "start: q0\nF = {q1}\nδ(q0, a) = q1",
    ),
    Notation("att", "an automaton as AT&T text", AUTOMATON, "automata.att", r"\A\s*\d", "0 1 a\n1"),
    Notation(
        "table", "a transition table", AUTOMATON, "automata.table.reader", r"[ \t,;|]|\A\nδ\n",
        "       a   b\n-> q0  q1  -\n*  q1  q1  {q0,q1}",
    ),
    Notation("abnf grammar", "an ABNF grammar", GRAMMAR, "grammars.ebnf.abnf", "=(?<!:=)", 'w = 1*%x61 "b"'),
    Notation("regex", "an expression", EXPRESSION, "expression.reader", "", "(0|1)*01"),
    Notation(
        "ebnf grammar", "an EBNF grammar", GRAMMAR, "grammars.ebnf.reader", r"""[=*+?(\[{….;#"'](?<!:=)""",
        'S = { "0" | "1" } "0" "1" .',
    ),
    Notation("bnf grammar", "a grammar", GRAMMAR, "grammars.bnf.reader", r"[^\w\n]", "S -> aS | bA\nA -> ε"),
    Notation("words", "a list of words", GRAMMAR, "grammars.words", "", "ab\nabb"),
)  # fmt: skip
_FIRST_WITHOUT_KEYWORDS = [row.module for row in NOTATIONS].index("automata.att")
NAMES = list(dict.fromkeys(name for row in NOTATIONS for name in row.names.split()))


def rows_named(name: str) -> list[Notation]:
    return [row for row in NOTATIONS if name in row.names.split()]


def identify(
    source: Source, options: Options, rows: Sequence[Notation], kinds: Collection[Kind]
) -> tuple[Notation, Evidence] | None:
    """The row with the strongest evidence. Weak evidence counts only for one of the `kinds`."""
    start = "\n" + source.without(fence)[:CLUE_SAMPLE]
    if source.without(fence, math) != source.without(fence):
        start += "\n" + source.without(fence, math)[:CLUE_SAMPLE]
    best: tuple[Notation, Evidence] | None = None
    for row in rows:
        evidence = _evidence(row, source, options) if re.search(row.clue, start) else None
        if evidence is None or (evidence.strength < Strength.SYNTAX and row.kind not in kinds):
            continue
        if best is None or evidence.strength > best[1].strength:
            best = row, evidence
        is_late = NOTATIONS.index(row) >= _FIRST_WITHOUT_KEYWORDS
        if evidence.strength >= (Strength.SYNTAX if is_late else Strength.KEYWORDS):
            break  # no later row has stronger evidence
    return best


def _evidence(row: Notation, source: Source, options: Options) -> Evidence | None:
    quiet = options._replace(warn=Warn(), budget=options.budget.portion(1))
    try:
        evidence: Evidence | None = row.load().recognise(source, quiet)
    except InputError:  # its reader will say what is wrong
        return Evidence(Strength.SIGNS, "it begins as one does")
    return evidence
