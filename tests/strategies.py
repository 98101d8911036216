"""Random automata and expressions."""

from hypothesis import strategies as st

from automata_fmt import Automaton

ODD_SYMBOLS = [
    *"|*+<>\"'\\ Aεeλ#$&@()[]{}?.^-=/%_,;:ç∅∣“→\t\n0a",
    *["id", "=1+1", "<x>", "*/", "a b", "@epsilon", "\\x41", '"x"', "eps", '\\" x', "->"],
    *["\u0301", "\xa0", "\u200b", "\0", "\r", "𝜀", "😀", "\U000e0001"],
]
PLAIN_NAMES = ["q0", "q1", "q10", "S", "A", "0", "1", "2", "007", "a", "x_1", "ERROR", "start"]
ODD_NAMES = sorted({*PLAIN_NAMES, *ODD_SYMBOLS, "{q0,q1}", "@DFA", "A'"})

plain_alphabets = st.sampled_from(["ab", "ab", "abc", "a", "bc", ""])
odd_alphabets = st.lists(st.sampled_from(ODD_SYMBOLS), min_size=1, max_size=3, unique=True)


@st.composite
def automata(draw, deterministic=False, alphabets=plain_alphabets, names=PLAIN_NAMES, most=5):
    """With shuffled names, and at times several initial states, no final one, or ε-transitions
    alone.
    """
    chance = draw(st.randoms(use_true_random=True))
    size, alphabet = draw(st.integers(1, most)), sorted(draw(alphabets))
    states, symbols = range(size), range(len(alphabet))
    if deterministic:
        filled = chance.choice([0.25, 0.6, 0.9, 1])
        cells = [(p, symbol) for p in states for symbol in symbols if chance.random() < filled]
        transitions = [(*cell, chance.choice(states)) for cell in cells]
        initials = [chance.choice(states)]
    else:
        labels = [*symbols, *symbols, -1]
        count = chance.randint(0, 3 * size + 1)
        transitions = [tuple(map(chance.choice, (states, labels, states))) for _ in range(count)]
        initials = chance.choices(states, k=chance.choice([1, 1, 2, 3]))
    finals = [state for state in states if chance.random() < 0.45]
    columns = zip(*transitions) if transitions else ((), (), ())
    return Automaton(size, alphabet, *columns, initials, finals, chance.sample(names, size))


dfas = automata(deterministic=True, most=9)
any_automata = st.one_of(automata(), automata(deterministic=True, most=7))
odd_automata = automata(alphabets=odd_alphabets, names=ODD_NAMES, most=4)
odd_dfas = automata(deterministic=True, alphabets=odd_alphabets, names=ODD_NAMES, most=4)

# Expressions that Python's `re` reads as we do.
expressions = st.recursive(
    st.sampled_from(["a", "b", "c", "a", "b", "()", "[ab]", "[a-c]", "[^a]", "."]),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map("".join),
        st.tuples(inner, inner).map(lambda pair: "({}|{})".format(*pair)),
        st.tuples(inner, st.sampled_from(["*", "*", "+", "?", "{2}", "{0,2}", "{1,}", "{0}"])).map(
            lambda pair: "({}){}".format(*pair)
        ),
    ),
    max_leaves=8,
)
