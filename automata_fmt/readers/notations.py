"""The table of notations, and the named rules that settle a tie between two of them.

The module of a notation has two functions. `recognise(source, options)` gives Evidence or None.
`read(source, options)` gives an automaton, the automata of a stream, a Grammar or Expressions.
"""

from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from automata_fmt.readers.evidence import Kind, Strength


class Notation(NamedTuple):
    """`names` are for --from. Its evidence is never stronger than `best`.

    The module is loaded only for a text that has one of the strings in `needs`, in which the
    pattern `clue` is found, and in which `unless` is not. With no `best`, only --from chooses it.
    """

    names: str
    description: str
    kind: Kind
    module: str
    best: Strength | None
    needs: tuple[str, ...] = ("",)
    clue: str = ""
    unless: str = ""
    strong_needs: tuple[str, ...] = ("",)  # without one of these, its evidence is weak
    example: str = ""  # shown with a refusal

    @property
    def name(self) -> str:
        """The first of the notation's names, which is the one to show."""
        return self.names.split()[0]

    def load(self) -> ModuleType:
        """Imports the module that reads this notation."""
        return import_module(f"automata_fmt.readers.{self.module}")


# A search is fastest where each alternative begins with a plain character.
_KEYED_CLUE = r"""(?x)
    \n [^\w\n]{0,20} (?:\d\W{1,9}|[a-e]\)[ ])? (?i:fin|acc|ace|ini|sta|est|δ|del|q?[fmq][ ]?[=:])
    | \)[ ]?= | =[ ]?\(\W?\{                                                            # a tuple
    | ,(?<=\w,) [ ]?\w?[ ]?-> | -(?<=\w[ ]-) -*[ ]?\w+[ ]?-+>                           # an arrow
"""
DESCRIPTION_CLUE = r"""(?x)
    \{ (?:[^{}"] | \{[^{}]{0,40}\}){1,80}? (?:[∈|∣⎪│｜∶：:] | \bin\b | mid | colon | vert | such)
    | \^\W{0,3}\d?\+?[^\W\d] | [ⁿᵐᵏⁱʲ∈] | <sup>
"""
_XML = ("<?", "<!", "<s"), r"\A\s*<[?!s]"
# The alternatives of rules line up like cells, but no row of a table holds ::= after a name.
_BNF_RULE = r"\n<\w+> ::= "
_ARROWS = tuple("=>→⟶⩴⇒⟹↦➔➜➝⇾")
_SEPARATORS = tuple(" \t,;:=>→|")
AUTOMATON, GRAMMAR, EXPRESSION = Kind.AUTOMATON, Kind.GRAMMAR, Kind.EXPRESSION
SHAPE, _, SYNTAX, KEYWORDS, HEADER, OPENING = Strength
NOTATIONS = (
    Notation("fa", "an automaton", AUTOMATON, "automata.fa.reader", OPENING, ("@",)),
    Notation("jflap", "a JFLAP automaton", AUTOMATON, "automata.jflap", OPENING, *_XML),
    Notation("jflap", "a JFLAP grammar", GRAMMAR, "grammars.jflap", OPENING, *_XML),
    Notation("jflap", "a JFLAP expression", EXPRESSION, "expression.jflap", OPENING, *_XML),
    Notation(
        "description", "a description", Kind.DESCRIPTION, "description.reader", OPENING,
        ("{",), DESCRIPTION_CLUE, example="{ w ∈ {0,1}* | w contains 01 and |w| is even }",
    ),
    Notation(
        "tikz", "a TikZ picture", AUTOMATON, "automata.tikz.reader", HEADER,
        ("tikzpicture", "\\node"),
        example="\\node[state, initial] (p) {$q_0$};\n"
        "\\node[state, accepting] (q) [right=of p] {$q_1$};\n\\path[->] (p) edge node {a} (q);",
    ),
    Notation(
        "mermaid", "a Mermaid diagram", AUTOMATON, "automata.mermaid.reader", HEADER,
        ("-->", "==>", ".->"), "stateDiagram|flowchart|graph",
        example="stateDiagram\n  [*] --> q0\n  q0 --> q1 : a\n  q1 --> [*]",
    ),
    Notation(
        "dot", "an automaton in DOT", AUTOMATON, "automata.dot.reader", HEADER,
        ("{",), "graph|Graph|GRAPH",
        example="digraph {\n  start [shape=point]; q1 [shape=doublecircle]\n"
        '  start -> q0; q0 -> q1 [label="a"]\n}',
    ),
    Notation(
        "json", "an automaton in JSON", AUTOMATON, "automata.json_text", HEADER,
        ("{",), r"\A\s*[{\[/]",
        example='{"initial_state": "q0", "final_states": ["q1"],\n'
        ' "transitions": {"q0": {"a": "q1"}}}',
    ),
    Notation(
        "python", "an automaton of automata-lib", AUTOMATON, "automata.python_source", HEADER,
        ("input_symbols",),
        example="DFA(states={'p'}, input_symbols={'a'}, transitions={'p': {'a': 'p'}},\n"
        "    initial_state='p', final_states={'p'})",
    ),
    Notation(
        "fsm2regex", "an automaton of FSM2Regex", AUTOMATON, "automata.fsm2regex", HEADER,
        ("#transitions",),
        example="#initial\ns0\n#accepting\ns1\n#transitions\ns0:a>s1",
    ),
    Notation(
        "keyed", "a five-tuple", AUTOMATON, "automata.keyed.reader", KEYWORDS,
        _SEPARATORS, _KEYED_CLUE, example="start: q0\nF = {q1}\nδ(q0, a) = q1",
    ),
    Notation(
        "att", "an automaton as AT&T text", AUTOMATON, "automata.att", SYNTAX,
        tuple("0123456789"), r"\A\s*\d", example="0 1 a\n1",
    ),
    Notation(
        "table", "a transition table", AUTOMATON, "automata.table.reader", SYNTAX,
        (*" \t,;|", "\nδ\n"), unless=_BNF_RULE,
        example="       a   b\n-> q0  q1  -\n*  q1  q1  {q0,q1}",
    ),
    Notation(
        "abnf grammar", "an ABNF grammar", GRAMMAR, "grammars.ebnf.abnf", SYNTAX,
        ("=",), "=(?<!:=)", example='w = 1*%x61 "b"',
    ),
    Notation(
        "regex", "an expression", EXPRESSION, "expression.reader", SYNTAX,
        strong_needs=(" =", "\t=", " :=", "\t:="), example="(0|1)*01"
    ),
    Notation(
        "ebnf grammar", "an EBNF grammar", GRAMMAR, "grammars.ebnf.reader", SYNTAX,
        _ARROWS, r"""[=*+?(\[{….;#"'](?<!:=)""", example='S = { "0" | "1" } "0" "1" .',
    ),
    Notation(
        "bnf grammar", "a grammar", GRAMMAR, "grammars.bnf.reader", SYNTAX,
        (*_ARROWS, *"-: \t"), example="S -> aS | bA\nA -> ε",
    ),
    Notation(
        "definitions", "regular definitions", GRAMMAR, "grammars.definitions", None,
        example="digit -> [0-9]\ndigits -> digit digit*",
    ),
    Notation("words", "a list of words", GRAMMAR, "grammars.words", SHAPE, example="ab\nabb"),
)  # fmt: skip
NAMES = list(dict.fromkeys(name for row in NOTATIONS for name in row.names.split()))

# Between equal evidence: the rule, the notations that win by it, and those that lose.
TIES = (
    ("a line @DFA is surer than a brace", "fa", "description"),
    ("a picture may hold any text in its labels and its preamble", "tikz", "mermaid dot json"),
    ("Mermaid's arrows are no DOT and no JSON", "mermaid", "dot json"),
    ("a graph's comments may hold JSON", "dot", "json"),
    ("a known file may quote other code", "tikz mermaid dot json", "python fsm2regex"),
    ("Python may hold other text in a string", "python", "fsm2regex"),
    ("a header is surer than a shape", "fa", "keyed att table"),
    ("transitions under names are surer than rows", "keyed", "att table"),
    ("rows of numbers need no head, and a table does", "att", "table"),
    ("a text that names states is an automaton", "fa keyed att table", "abnf regex ebnf bnf words"),
    ("only ABNF has the signs that it is told by", "abnf", "regex ebnf bnf words"),
    ("one line with no recursion needs no grammar", "regex", "ebnf bnf words"),
    ("signs that work as operators are meant as operators", "ebnf", "bnf words"),
    ("a line with an arrow is a rule", "bnf", "words"),
)


def rows_named(name: str) -> list[Notation]:
    """The notations that `--from` selects with this name."""
    return [row for row in NOTATIONS if name in row.names.split()]


def rule_for(winner: Notation, loser: Notation) -> str:
    """The rule by which the one wins a tie with the other, or ""."""
    fitting = (
        rule
        for rule, winners, losers in TIES
        if winner.name in winners.split() and loser.name in losers.split()
    )
    return next(fitting, "")
