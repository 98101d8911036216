"""The lexer's twin in the kernel, which also writes the rows of aut-lex."""

from automata_fmt.automaton import Automaton
from automata_fmt.kernel import twins
from automata_fmt.lexing.labels import POP, PUSH, SWITCH, TokenRule
from automata_fmt.lexing.lexer import OpenMode, Progress
from automata_fmt.lexing.model import LexerModel

TSV_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})


class CompiledLexer:
    def __init__(self, dfa: Automaton, model: LexerModel) -> None:
        self.progress = Progress()
        rules = {state: model.rule(dfa.labels.get(state)) for state in dfa.finals}
        numbers = {rule: number for number, rule in enumerate(dict.fromkeys(rules.values()), 1)}
        fields: list[int] = []
        names = bytearray()
        for rule in TokenRule("ERROR"), *numbers:
            names += f"{rule.name.translate(TSV_ESCAPES)}\t".encode()
            change = ("", PUSH, POP, SWITCH).index(rule.change)
            fields += rule.is_skipped, change, model.target(rule), len(names)
        marks = {state: numbers[rule] for state, rule in rules.items()}
        skips = bytes(mode.skips_space for mode in model.modes)
        self._lex = twins.lexer(dfa, marks, model.entries_of(dfa), skips, fields, bytes(names))

    def rows(self, piece: str, is_last: bool) -> tuple[bytes, bool]:
        """What aut-lex prints, and whether it has no error."""
        progress = self.progress
        text = (progress.rest + piece).encode()
        before = [progress.line, progress.column, *(n for mode in progress.modes for n in mode)]
        rows, has_matched, used, after = self._lex(text, before, is_last)
        progress.rest = text[used:].decode()
        progress.line, progress.column = after[:2]
        progress.modes = list(map(OpenMode, after[2::3], after[3::3], after[4::3]))
        return rows, has_matched
