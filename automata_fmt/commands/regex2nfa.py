"""regex2nfa: a regular expression to an NFA."""

from __future__ import annotations

from automata_fmt.cli.alphabet_option import given_options
from automata_fmt.cli.arguments import (
    EXPLAIN,
    LOCALE,
    NAMES,
    STEPS,
    UNION_SIGN,
    Option,
    Tool,
)
from automata_fmt.cli.automaton_io import put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.expression_io import EXPRESSION_OPTIONS, read_given_expressions
from automata_fmt.cli.runner import run_tool
from automata_fmt.constructions.from_expression import Posed, needs_faithful_tree
from automata_fmt.readers.expression.parsed import Expressions
from automata_fmt.text.options import Options

TOOL = Tool(
    "regex2nfa",
    "[REGEX]",
    "Turn a regular expression into an NFA with no ε-transitions and a state for each letter.",
    "regex2nfa '(a|b)*abb' | nfa2dfa | dfa-min",
    Option("--thompson", "use Thompson's construction, with ε-transitions"),
    Option("--sipser", "use the construction in Sipser's book"),
    NAMES,
    EXPLAIN,
    STEPS,
    LOCALE,
    UNION_SIGN,
    *EXPRESSION_OPTIONS,
)


def run(call: Call) -> None:
    from_regex = Constructor(call, "from_regex")
    options = given_options(call)._replace(is_faithful=needs_faithful_tree(from_regex.choices))
    expressions = read_given_expressions(call, options).content
    shorthands = _adopt_typing(call, expressions, options) if call.wants_steps else []
    for number, (root, alphabet) in enumerate(expressions.parsed):
        call.renew_budget()
        posed = Posed(root, alphabet, shorthands[number] if shorthands else ())
        put_automaton(call, from_regex.run(posed), as_nfa=True)


def _adopt_typing(call: Call, expressions: Expressions, options: Options) -> list[list[str]]:
    """Makes the typed signs those of the steps, and gives the shorthand of each expression."""
    from automata_fmt.readers.expression.as_typed import as_typed

    typed = as_typed(expressions, options)
    if union := typed.union or ("+" if options.syntax == "textbook" else ""):
        call.usual_signs["--union"] = union
    if typed.epsilon:
        call.usual_signs["--epsilon"] = typed.epsilon
    return typed.shorthands


def main() -> int:
    return run_tool(TOOL, run)
