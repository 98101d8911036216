"""The regular definitions of compiler books: `digit -> [0-9]`, then `digits -> digit digit*`.

Each is an expression that may use the names above it. Those that no later one uses are the tokens.
"""

import re

from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.expression.parsed import Expression
from automata_fmt.readers.expression.parser import parse_lines
from automata_fmt.readers.grammars.reader import finished
from automata_fmt.readers.source.markup import around_rules, comment_lines, fence
from automata_fmt.readers.source.source import Source
from automata_fmt.readers.source.view import Edit, View, each_line
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.regex.tree import postorder
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import RULE_ARROW

_HEAD = re.compile(rf"\s*(?P<name>[^\W\d]\w*)\s*(?:{RULE_ARROW}|=)\s*(?=\S)")
# In these books a dot is the letter, and 0 | 1 | ... | 9 is a range.
_HABIT = re.compile(
    r"""\\. | \[\^?\]?(?:\\.|[^\]\\])*\]
    | (?P<range> (?P<first>\w) \s*\|\s* (?:\.\.\.|…|·[ ]?·[ ]?·) \s*\|\s* (?P<last>\w) )
    | (?P<letter> \. | (?<=[(|]) [ ]* \+ )""",
    re.VERBOSE,
)


def read(source: Source, options: Options) -> Grammar:
    """Reads the definitions. Each one that no other uses becomes a token."""
    source.refuse_macros(source.lines(fence, comment_lines, around_rules))
    view = source.view(fence, comment_lines, around_rules).without(_habits)
    lines = _definitions(view)
    uses = [Expression("", line.name, line.line) for line in lines]
    both = [each for pair in zip(lines, uses) for each in pair]
    parsed = parse_lines(both, options._replace(syntax="definitions"))
    grammar = Grammar()
    scope, starts = Scope(grammar), {}
    wanted = {*options.only, *options.more_starts}
    used = {word for line in lines for word in _words(line) if word != line.name}
    for line, (tree, _) in zip(lines, parsed):
        is_token = line.name not in used
        if is_token or line.name in wanted:
            symbols = {symbol for node in postorder(tree) for symbol in node.symbols}
            grammar.add_automaton(
                scope[line.name], position_automaton(tree, symbols, options.budget), line.line
            )
        if is_token:
            starts[scope[line.name]] = scope
    return finished(grammar, starts, [scope], options)


def _habits(text: str) -> list[Edit]:
    edits = []
    for found in _HABIT.finditer(text):
        if found["range"]:
            edits.append((*found.span(), f"[{found['first']}-{found['last']}]"))
        elif found["letter"]:
            edits.append((found.end() - 1, found.end() - 1, "\\"))
    return edits


def _definitions(view: View) -> list[Expression]:
    lines: dict[str, Expression] = {}
    for number, (start, text) in enumerate(each_line(view.text), 1):
        head, line = _HEAD.match(text), view.own_line(number)
        if head and head["name"] not in lines:
            name = head["name"]
            lines[name] = Expression(name, text[head.end() :], line, view, start + head.end())
        elif head:
            raise refusal(
                Code.REPEATED, f"{cite(head['name'])} is defined twice", "join them with |", line
            )
        elif text.strip():
            raise refusal(
                Code.UNKNOWN_LINE,
                f"{cite(text.strip())} is no definition",
                "write 'digit -> [0-9]'",
                line,
            )
    if not lines:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add a definition")
    _refuse_later_names(list(lines.values()))
    return list(lines.values())


def _refuse_later_names(lines: list[Expression]) -> None:
    later = {line.name for line in lines}
    for line in lines:
        if early := [word for word in _words(line) if word in later and word != line.text.strip()]:
            problem = f"{cite(early[0])} is used before it is defined"
            raise refusal(Code.UNDEFINED_NAME, problem, "move its definition up", line.line)
        later.remove(line.name)


def _words(line: Expression) -> list[str]:
    return re.findall(r"\w+", re.sub(r"\[[^\]]*\]", "", line.text))
