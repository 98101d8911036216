"""Each rule of the simplifier keeps the language, on whatever trees reach it."""

from hypothesis import given
from hypothesis import strategies as st

from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import CONCAT, EPSILON, OPTION, STAR

LONGEST = 5


def concat(left, right):
    return {u + v for u in left for v in right if len(u + v) <= LONGEST}


def star(words):
    found = {""}
    while more := concat(found, words) - found:
        found |= more
    return found


def words_of(node):
    parts = list(map(words_of, node.children))
    if node.kind == CONCAT:
        found = {""}
        for part in parts:
            found = concat(found, part)
        return found
    found = set(node.symbols).union(*parts, [""] * (node.kind in (EPSILON, OPTION)))
    return star(found) if node.kind == STAR else found


@given(st.randoms(use_true_random=True))
def test_random_operations_on_shared_parts(chance):
    rules = Simplifier()
    made = [(rules.epsilon, {""}), *((rules.forest.symbol(letter), {letter}) for letter in "ab")]
    for _ in range(60):
        (left, left_words), (right, right_words) = chance.choices(made, k=2)
        operation = chance.choice("...|||*")
        if operation == ".":
            node, words = rules.concat(left, right), concat(left_words, right_words)
        elif operation == "|":
            node, words = rules.union(left, right), left_words | right_words
        else:
            node, words = rules.star(left), star(left_words)
        assert (words_of(node), node.nullable) == (words, "" in words)
        assert node.size <= left.size + right.size
        if node.size <= 12:
            made.append((node, words))


def test_an_optional_ending_is_not_taken_for_a_needed_one():
    rules = Simplifier()
    a, b = map(rules.forest.symbol, "ab")
    unsimplified = rules.forest.concat(
        [rules.star(rules.union(a, b)), rules.union(b, rules.epsilon)]
    )
    assert "a" in words_of(rules.union(unsimplified, rules.epsilon))
