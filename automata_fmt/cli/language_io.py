"""What the tools share that take a grammar or an expression wherever they take an automaton."""

from collections.abc import Iterator

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.automaton import Automaton
from automata_fmt.cli.alphabet_option import KNOWN_ALPHABET, SYNTAX, given_options
from automata_fmt.cli.arguments import EXPRESSION, ExpressionOperand
from automata_fmt.cli.call import Call
from automata_fmt.cli.streams import argument_text
from automata_fmt.readers.document import read_argument, read_document
from automata_fmt.readers.language import Language, language_of
from automata_fmt.text.options import Options

LANGUAGE_OPTIONS = (EXPRESSION, SYNTAX, KNOWN_ALPHABET)


def language_in(call: Call, operand: str, options: Options) -> Language:
    """Of a file, or of the value of -e."""
    if isinstance(operand, ExpressionOperand):
        call.source = "-e"
        return language_of(read_argument(argument_text(operand), options), options)
    return language_of(read_document(call.read_input(operand), options), options)


def each_language(call: Call, operand: str) -> Iterator[Automaton]:
    """The automata of a stream, in turn, each with a budget of its own."""
    options = given_options(call)
    for automaton in language_in(call, operand, options).automata:
        yield widen(automaton, options.alphabet or (), call.renew_budget())


def one_language(call: Call, operand: str) -> Automaton:
    options = given_options(call)
    automaton = language_in(call, operand, options).only_automaton()
    return widen(automaton, options.alphabet or (), call.budget)


def expression_first(call: Call) -> list[str]:
    """The operands of a tool where only the first can be an expression. As in grep, -e is it."""
    if len(call.values("-e")) > 1:
        raise call.tool.usage_error("-e can be given only once")
    return sorted(call.operands, key=lambda operand: not isinstance(operand, ExpressionOperand))
