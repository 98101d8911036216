"""What an answer does accept, in words. Each condition is a clause that follows "the words"."""

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Description, Sum
from automata_fmt.locales.sentences import Message, sentence
from automata_fmt.text.words import WordFormat

# Each pair has a condition and its negation.
_PARTS = {
    tree.CONTAINS: (Message("that contain {word}"), Message("that do not contain {word}")),
    tree.STARTS: (Message("that start with {word}"), Message("that do not start with {word}")),
    tree.ENDS: (Message("that end with {word}"), Message("that do not end with {word}")),
    tree.EQUALS: (Message("that are equal to {word}"), Message("that differ from {word}")),
    tree.SUBSEQUENCE: (
        Message("that contain {word} as a subsequence"),
        Message("that do not contain {word} as a subsequence"),
    ),
}
_COMPARISONS = {
    "=": (
        Message("in which {quantity} is {number}"),
        Message("in which {quantity} is not {number}"),
    ),
    "≥": (
        Message("in which {quantity} is at least {number}"),
        Message("in which {quantity} is less than {number}"),
    ),
    "≤": (
        Message("in which {quantity} is at most {number}"),
        Message("in which {quantity} is more than {number}"),
    ),
}
_EVEN = Message("in which {quantity} is even"), Message("in which {quantity} is odd")
_DIVISIBLE = (
    Message("in which {quantity} is divisible by {modulus}"),
    Message("in which {quantity} is not divisible by {modulus}"),
)
_CONGRUENT = (
    Message("in which {quantity} is congruent to {remainder} modulo {modulus}"),
    Message("in which {quantity} is not congruent to {remainder} modulo {modulus}"),
)
_FROM_THE_START = (
    Message("that have {symbol} at position {position}"),
    Message("that do not have {symbol} at position {position}"),
)
_FROM_THE_END = (
    Message("that have {symbol} at position {position} from the end"),
    Message("that do not have {symbol} at position {position} from the end"),
)
_AT_ODD_POSITIONS = (
    Message("that have {symbol} at every odd position"),
    Message("that have a symbol other than {symbol} at some odd position"),
)
_AT_EVEN_POSITIONS = (
    Message("that have {symbol} at every even position"),
    Message("that have a symbol other than {symbol} at some even position"),
)
_FOLLOWED = (
    Message("in which every {word} is directly followed by {beside}"),
    Message("in which some {word} is not directly followed by {beside}"),
)
_PRECEDED = (
    Message("in which every {word} is directly preceded by {beside}"),
    Message("in which some {word} is not directly preceded by {beside}"),
)


def accepted_words_hint(description: Description) -> str:
    """Of a description from `short_description`, which has one simple condition or two."""
    whole, words = description.condition, WordFormat(description.alphabet)
    if not isinstance(whole, tree.Join):
        return sentence(
            "Your answer accepts exactly the words {which}.", which=_clause(whole, words)
        )
    first, second = (_clause(part, words) for part in whole.parts)
    if whole.is_and:
        both = Message("Your answer accepts exactly the words {first} and {second}.")
        return both.fill(first=first, second=second)
    either = Message("Your answer accepts exactly the words {first} or {second}.")
    return either.fill(first=first, second=second)


def _clause(condition: Condition, words: WordFormat) -> str:
    is_negated = isinstance(condition, tree.Not)
    match tree.negated(condition) if is_negated else condition:
        case tree.Part(kind, word):
            return _PARTS[kind][is_negated].fill(word=words.show(word))
        case tree.Comparison(left, sign, right):
            message = _COMPARISONS[sign][is_negated]
            return message.fill(quantity=_sum(left, words), number=right.constant)
        case tree.Congruence(number, remainder, 2):
            is_odd = bool(remainder) != is_negated
            return _EVEN[is_odd].fill(quantity=_sum(number, words))
        case tree.Congruence(number, remainder, modulus):
            message = (_CONGRUENT if remainder else _DIVISIBLE)[is_negated]
            return message.fill(quantity=_sum(number, words), remainder=remainder, modulus=modulus)
        case tree.Position(index, symbol):
            message = (_FROM_THE_START if index > 0 else _FROM_THE_END)[is_negated]
            return message.fill(symbol=words.show([symbol]), position=abs(index))
        case tree.EveryPosition(is_odd, symbol):
            message = (_AT_ODD_POSITIONS if is_odd else _AT_EVEN_POSITIONS)[is_negated]
            return message.fill(symbol=words.show([symbol]))
        case tree.Neighbour(word, is_followed, beside):
            message = (_FOLLOWED if is_followed else _PRECEDED)[is_negated]
            return message.fill(word=words.show(word), beside=words.show(beside))
    raise AssertionError(f"{condition} is not a simple condition")


def _sum(number: Sum, words: WordFormat) -> str:
    """One quantity, or the sum or the difference of two."""
    quantities = [_quantity(quantity, words) for _, quantity in number.terms]
    if len(quantities) == 1:
        return quantities[0]
    (first, second), (sign, _) = quantities, number.terms[1]
    if sign > 0:
        return sentence("{first} plus {second}", first=first, second=second)
    return sentence("{first} minus {second}", first=first, second=second)


def _quantity(quantity: tree.Quantity, words: WordFormat) -> str:
    match quantity:
        case tree.Value(2):
            return sentence("the binary value")
        case tree.Value():
            return sentence("the decimal value")
        case tree.Count(word) if word:
            return sentence("the number of occurrences of {word}", word=words.show(word))
    return sentence("the length")
