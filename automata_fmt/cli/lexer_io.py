"""What aut-lex and aut2code --lexer share."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import Option
from automata_fmt.cli.automaton_io import one_automaton
from automata_fmt.cli.call import Call
from automata_fmt.errors import Code, InputError
from automata_fmt.lexing.model import UNLABELLED, LexerModel, without_error_states
from automata_fmt.text.escapes import cite, cite_some

SKIP = Option("--skip NAME[,NAME]", "drop these tokens, such as comments")
NO_SKIP = Option("--noskip", "take white space that no token matches for an error, in every mode")


def read_lexer(call: Call, path: str) -> tuple[Automaton, LexerModel]:
    """The automaton, and its tokens. A token's own name may hold a comma."""
    automaton = without_error_states(one_automaton(call, path))
    known = {rule.name for rule in LexerModel(automaton).rules}
    if not automaton.labels:
        call.warn(
            Code.TOKEN,
            f"there are no token labels, so all is {UNLABELLED}",
            "use grammar2nfa --tokens",
        )
    skipped: set[str] = set()
    for value in call.values("--skip"):
        skipped.update([value] if value in known else map(str.strip, value.split(",")))
    for name in sorted(skipped - known):
        tokens = cite_some(sorted(known, key=lambda token: (not token.isupper(), token)), 8)
        raise InputError(f"--skip names {cite(name)}, which is no token; use one of {tokens}")
    return automaton, LexerModel(automaton, skipped, not call.has("--noskip"))
