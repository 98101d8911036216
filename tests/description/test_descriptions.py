"""Every form beside a plain predicate, and the way back."""

import json
import re
import warnings
from itertools import product

import plain
import pytest
from downloads import unpack
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import ODD_SYMBOLS, any_automata, automata
from support import quick_or_full

import automata_fmt as af
from automata_fmt.algorithms.operations.homomorphism import image

WORDS = ["".join(word) for word in plain.all_words("01", 7)]
parts, symbols = st.text("01", min_size=1, max_size=3), st.sampled_from("01")
small, moduli = st.integers(0, 4), st.integers(1, 4)
SIGNS = {"=": "==", "≠": "!=", "!=": "!=", "<": "<", "≤": "<=", "<=": "<=", ">": ">", "≥": ">="}
NUMBERS = ["zero", "one", "two", "three", "four"]
ORDINALS = {"first": 0, "second": 1, "third": 2, "4th": 3}


def count(part, w):
    return sum(w.startswith(part, place) for place in range(len(w)))


def beside(w, x, y, is_followed):
    places = [place for place in range(len(w)) if w.startswith(x, place)]
    return all(w[p + len(x) :].startswith(y) if is_followed else w[:p].endswith(y) for p in places)


def form(text, python, *values):
    """Our text and a Python expression on w, filled with the same values."""
    return st.tuples(*values).map(lambda drawn: (text.format(*drawn), python.format(*drawn)))


def joined(pattern, python, *strategies):
    def fill(pairs):
        return pattern.format(*(p[0] for p in pairs)), python.format(*(p[1] for p in pairs))

    return st.tuples(*strategies).map(fill)


counts = st.one_of(
    form("|w|", "len(w)"),
    *(form(text, "w.count('{}')", symbols) for text in ("|w|_{}", "#{}(w)", "n_{}(w)")),
    form("#{}(w)", "count('{}', w)", parts),
    form("binary(w)", "int('0' + w, 2)"),
    form("decimal(w)", "int('0' + w)"),
)
numbers, divisors = form("{}", "{}", small), form("{}", "{}", moduli)
signs = st.sampled_from(sorted(SIGNS.items()))
sums = counts | joined("{} + {} {}", "{} + {} * {}", counts, divisors, counts)
differences = sums | joined("{} - {}", "{} - {}", sums, counts)
remainders = joined("({}) mod {}", "({}) % {}", differences, divisors)
FULL_FORMS = [
    form("w contains {}", "'{}' in w", parts),
    form("w does not contain {}", "'{}' not in w", parts),
    form("w starts with {}", "w.startswith('{}')", parts),
    form("w does not begin with {}", "not w.startswith('{}')", parts),
    form("w ends in {}", "w.endswith('{}')", parts),
    form("w does not end with {}", "not w.endswith('{}')", parts),
    form("w contains {} as a subsequence", "re.search('.*'.join('{}'), w)", parts),
    form("w = {}", "w == '{}'", parts),
    form("w ≠ ε", "w != ''"),
    form("w matches ({}|{})*{}", "re.fullmatch('({}|{})*{}', w)", parts, parts, parts),
    joined("{} {} {}", "{} {} {}", sums, signs, numbers),
    joined("{} {} {} {} {}", "{} {} {} {} {}", numbers, signs, sums, signs, numbers),
    joined("{} {} {}", "{} {} {}", remainders, signs, remainders | counts),
    joined("{} is even", "({}) % 2 == 0", differences),
    joined("{} is odd", "({}) % 2 == 1", differences),
    joined("{} is divisible by {}", "({}) % {} == 0", differences, divisors),
    joined("{} ≡ {} (mod {})", "({} - ({})) % {} == 0", differences, numbers | counts, divisors),
    joined("{} = {} mod {}", "({} - {}) % {} == 0", counts, numbers, divisors),
    form(
        "w has at least {} {}s",
        "w.count('{1}') >= NUMBERS.index('{0}')",
        st.sampled_from(NUMBERS),
        symbols,
    ),
    form("w has at most {} {}'s", "w.count('{1}') <= {0}", small, symbols),
    form("w has exactly {} {}", "w.count('{1}') == {0}", small, symbols),
    form("w has an even number of {}s", "w.count('{}') % 2 == 0", symbols),
    form("w has an odd number of {}'s", "w.count('{}') % 2 == 1", symbols),
    form("w[{}] = {}", "w[{0} - 1 : {0}] == '{1}'", moduli, symbols),
    form("w[-{}] = {}", "w[::-1][{0} - 1 : {0}] == '{1}'", moduli, symbols),
    form(
        "the {} symbol of w is {}",
        "w[ORDINALS['{}'] :][:1] == '{}'",
        st.sampled_from(sorted(ORDINALS)),
        symbols,
    ),
    form("the third symbol from the end of w is {}", "w[-3:-2] == '{}'", symbols),
    form("every odd position of w is {}", "set(w[::2]) <= set('{}')", symbols),
    form("every even position of w is {}", "set(w[1::2]) <= set('{}')", symbols),
    form("every {} is followed by {}", "beside(w, '{}', '{}', True)", parts, parts),
    form("every {} is preceded by {}", "beside(w, '{}', '{}', False)", parts, parts),
]
SHEET_FORMS = [
    # What is left out.
    form("w contains {} or {}", "'{}' in w or '{}' in w", parts, parts),
    form("contains both {} and {}", "'{}' in w and '{}' in w", parts, parts),
    form("w has {}, {} or {} as a prefix", "w.startswith(('{}', '{}', '{}'))", *[parts] * 3),
    form("w contains {} but not {}", "'{}' in w and '{}' not in w", parts, parts),
    form("w doesn't contain {} or {}", "'{}' not in w and '{}' not in w", parts, parts),
    form("w contains neither {} nor {}", "'{}' not in w and '{}' not in w", parts, parts),
    form("w does not contain both {} and {}", "not ('{}' in w and '{}' in w)", parts, parts),
    form("w has no {}s or {}s", "'{}' not in w and '{}' not in w", parts, parts),
    form("w starts with {} and ends with {}", "re.match('(?={}).*{}$', w)", parts, parts),
    form("w starts and ends with {}", "re.match('(?={0}).*{0}$', w)", parts),
    form("w neither starts nor ends with {}", "not re.search('^{0}|{0}$', w)", parts),
    form("w does not start with {} or end with {}", "not re.search('^{}|{}$', w)", parts, parts),
    form("w does not start with {} or ends in {}", "re.search('^(?!{})|{}$', w)", parts, parts),
    form("w contains {} or {} and ends with {}", "re.match('(?=.*({}|{})).*{}$', w)", *[parts] * 3),
    form(
        "(w starts with 0 and has odd length, or starts with {} and has even length)",
        "w.startswith('0' if len(w) % 2 else '{}')",
        parts,
    ),
    form(
        "w has at least {} 0s and at most {} 1",
        "w.count('0') >= {} and w.count('1') <= {}",
        *[small] * 2,
    ),
    form(
        "w has at least {} 0s and {} 1s", "w.count('0') >= {} and w.count('1') >= {}", small, small
    ),
    form("w has an even number of 0s and 1s", "w.count('0') % 2 == w.count('1') % 2 == 0"),
    form("w has exactly one 0 and one or two 1s", "w.count('0') == 1 and w.count('1') in (1, 2)"),
    form("w has {} or {} {}'s", "w.count('{2}') in ({0}, {1})", small, small, symbols),
    form("w has {} or more zeros", "w.count('0') >= {}", small),
    form("w has no more than {} ones", "w.count('1') <= {}", small),
    form("w has a single {}", "w.count('{}') == 1", symbols),
    form("w has only one 0, an odd # of 1s, or both", "w.count('0') == 1 or w.count('1') % 2"),
    joined("{} is even and at least {}", "({0}) % 2 == 0 and {0} >= {1}", counts, numbers),
    joined("{} and {} are both odd", "{} % 2 and {} % 2", counts, counts),
    joined("{} = {} or {}", "{} in ({}, {})", counts, numbers, numbers),
    joined("{} ≠ {} or {}", "{} not in ({}, {})", counts, numbers, numbers),
    form("|w| is a multiple of {} or {}", "len(w) % {} == 0 or len(w) % {} == 0", moduli, moduli),
    form("|w| is not divisible by {} or {}", "len(w) % {} and len(w) % {}", moduli, moduli),
    form("|w| is divisible by {} but not by {}", "len(w) % {} == 0 < len(w) % {}", moduli, moduli),
    # Small words, and other subjects.
    form("w begins with a {}", "w.startswith('{}')", symbols),
    form("w doesn’t contain the substring {}", "'{}' not in w", parts),
    form(
        "w has the subsequence {} or {}",
        "re.search('.*'.join('{}|{}').replace('.*|.*', '|'), w)",
        parts,
        parts,
    ),
    form("w contains {} exactly once", "count('{}', w) == 1", parts),
    form("w contains {} at most {} times", "count('{}', w) <= {}", parts, small),
    form("{} occurs in w an odd number of times", "count('{}', w) % 2", parts),
    form("{} does not appear in w", "'{}' not in w", parts),
    form("{} is a substring of w", "'{}' in w", parts),
    form("{} is not a suffix of w", "not w.endswith('{}')", parts),
    form("w has {} consecutive {}s", "'{1}' * {0} in w", moduli, symbols),
    form("w has no {} consecutive {}s", "'{1}' * {0} not in w", moduli, symbols),
    form("w has at most {} {}s in a row", "'{1}' * ({0} + 1) not in w", moduli, symbols),
    form("w has exactly one pair of consecutive zeros", "count('00', w) == 1"),
    form("w ends with {} {}s", "w.endswith('{1}' * {0})", moduli, symbols),
    form("each 0 in w is followed by at least {} 1s", "beside(w, '0', '1' * {}, True)", moduli),
    form("the length of w is at most {}", "len(w) <= {}", small),
    form("the number of {}s in w is {}", "w.count('{}') == {}", symbols, small),
    form(
        "w has a number of {}s that is divisible by {}", "w.count('{}') % {} == 0", symbols, moduli
    ),
    form("#({}, w) is {} or more", "count('{}', w) >= {}", parts, small),
    form("w has even length", "len(w) % 2 == 0"),
    form("w is of length {} or {}", "len(w) in ({}, {})", small, small),
    form("w is not empty", "w"),
    form("w is any string except {} and {}", "w not in ('{}', '{}')", parts, parts),
    form("w is a binary string that ends in {}", "w.endswith('{}')", parts),
    form("w is a string without {} or {}", "'{}' not in w and '{}' not in w", parts, parts),
    form("its second to last symbol is {}", "w[-2:-1] == '{}'", symbols),
    form("w has a {} in the third position from the end", "w[-3:-2] == '{}'", symbols),
    form("w[{}] = w[-{}]", "len(w) >= max({0}, {1}) and w[{0} - 1] == w[-{1}]", moduli, moduli),
    form("w[{}] ≠ w[-{}]", "len(w) >= max({0}, {1}) and w[{0} - 1] != w[-{1}]", moduli, moduli),
    form("w starts and ends with the same symbol", "w and w[0] == w[-1]"),
    form("the first and last symbols of w are different", "w and w[0] != w[-1]"),
    form("w does not contain any {}s or {}", "'{}' not in w and '{}' not in w", symbols, parts),
    form("the penultimate symbol is {0} and w[|w| - 2] = {0}", "w[-3:-1] == '{}' * 2", symbols),
    form("w is a binary number divisible by {}", "int('0' + w, 2) % {} == 0", moduli),
    form("w, read as a decimal number, is at most {}", "int('0' + w) <= {}", small),
    form("w is the binary representation of a multiple of 3", "int('0' + w, 2) % 3 == 0"),
    form("{} divides |w|", "len(w) % {} == 0", moduli),
    form(
        "|w| = {}k + {} for some k > {}",
        "len(w) in range({0} * ({2} + 1) + {1}, 9, {0})",
        moduli,
        small,
        small,
    ),
    form("w ∈ {{0,1}}+ has no {}", "w and '{}' not in w", parts),
    form(
        "w has no consecutive 0s or {} consecutive 1s",
        "'00' not in w and '1' * {} not in w",
        moduli,
    ),
    form("w has no {} or two consecutive 1s", "'{}' not in w and '11' not in w", parts),
    form("w has {} consecutive zeros or ones", "'0' * {0} in w or '1' * {0} in w", moduli),
    form("w has at most {} consecutive 0s or 1s", "not re.search(r'(.)\\1{{{}}}', w)", moduli),
    joined("{} and {} are not both even", "{} % 2 or {} % 2", counts, counts),
    joined("{} is between {} and {}", "{1} <= {0} <= {2}", counts, numbers, numbers),
    form("|w| = {}k + {} for some integer k", "(len(w) - {1}) % {0} == 0", moduli, small),
    form("w has no pair of consecutive 0s or 1s", "'00' not in w and '11' not in w"),
    form("w has at least one pair of adjacent zeros or ones", "'00' in w or '11' in w"),
    form("w has no 0s or at least {} consecutive 1s", "'0' not in w or '1' * {} in w", moduli),
    form("w has {} as a prefix and {} as a suffix", "re.match('(?={}).*{}$', w)", parts, parts),
    form("w has even length and a 1 in the last position", "len(w) % 2 == 0 and w[-1:] == '1'"),
    form("w is a binary number not divisible by {}", "int('0' + w, 2) % {}", moduli),
    form("w has different first and last symbols", "w and w[0] != w[-1]"),
    form(
        "every 0 is preceded and followed by {}",
        "beside(w, '0', '{0}', 0) and beside(w, '0', '{0}', 1)",
        parts,
    ),
    form("neither {} nor {} is a substring of w", "not re.search('{}|{}', w)", parts, parts),
    form(
        "w has at least one {} substring and a {} substring",
        "'{}' in w and '{}' in w",
        parts,
        parts,
    ),
    form("every 0 must be followed by a {} in w", "beside(w, '0', '{}', True)", symbols),
    form("the second from the last symbol is {}", "w[-2:-1] == '{}'", symbols),
    # Sets.
    form("w ∈ ({}|{})*", "re.fullmatch('({}|{})*', w)", parts, parts),
    form("w ∉ {}*{}^+", "not re.fullmatch('{}*{}+', w)", parts, parts),
    form("w ∈ {{{}, ε, {}}}", "w in ('{}', '', '{}')", parts, parts),
    form("w is not in {{{}, {}}}*", "not re.fullmatch('({}|{})*', w)", parts, parts),
    form("w ∈ Σ+ − {{{}}}", "w not in ('', '{}')", parts),
    form("|w| ∈ {{{}, {}}}", "len(w) in ({}, {})", small, small),
    # Only the right side ends in mod.
    joined("{} = {} mod {}", "({} - ({})) % {} == 0", differences, differences, divisors),
    joined("{} ≠ {} mod {}", "({} - {}) % {} != 0", counts, counts, divisors),
    joined("{} = ({} mod {})", "{} == {} % {}", counts, counts, divisors),
    joined("{} (mod {}) = {}", "{} % {} == {}", counts, divisors, numbers),
]
FORMS = [
    *FULL_FORMS,
    *SHEET_FORMS,
    # The bound must hold of the whole language, so this one stands alone.
    joined(
        "(|w|_0 {} |w|_1 and |w|_0 < 3)", "w.count('0') {} w.count('1') and w.count('0') < 3", signs
    ),
]
combinations = st.recursive(
    st.one_of(FULL_FORMS) | joined("({})", "{}", st.one_of(SHEET_FORMS)),
    lambda inner: st.one_of(
        joined("({} and {})", "({}) and ({})", inner, inner),
        joined("({}, {} ∧ {})", "({}) and ({}) and ({})", inner, inner, inner),
        joined("({} or {})", "({}) or ({})", inner, inner),
        joined("not {}", "not ({})", inner),
        joined("¬({} ∨ {})", "not (({}) or ({}))", inner, inner),
    ),
    max_leaves=4,
)


def check(text, python):
    dfa, holds = af.from_description(f"{{ w ∈ {{0,1}}* | {text} }}"), eval(f"lambda w: {python}")
    assert [w for w in WORDS if af.accepts(dfa, w) != bool(holds(w))] == []
    assert dfa.size == af.minimize(dfa).size


@pytest.mark.parametrize("number", range(len(FORMS)))
@settings(max_examples=quick_or_full(4, 12))
@given(st.data())
def test_each_form(number, data):
    check(*data.draw(FORMS[number]))


@given(combinations)
def test_combinations(pair):
    check(*pair)


@given(moduli, small, signs, small, moduli)
def test_blocks(factor, more, sign, bound, modulus):
    blocks = f"0^n (10)^{{{factor}m+{more}}} 0^k 1"
    text = f"L = {{ {blocks} : n + k {sign[0]} {bound}, m - n ≡ 1 (mod {modulus}) }}"
    wanted = {
        "0" * n + "10" * (factor * m + more) + "0" * k + "1"
        for n, m, k in product(range(8), repeat=3)
        if eval(f"{n + k} {sign[1]} {bound}") and (m - n - 1) % modulus == 0
    }
    dfa = af.from_description(text)
    assert {w for w in WORDS if af.accepts(dfa, w)} == wanted.intersection(WORDS)


def image_of(words):
    return {w for w in words if len(w) <= 7}


def language(text, **options):
    dfa = af.from_description(text, **options)
    return {w for w in WORDS if af.accepts(dfa, w)}


@given(small, moduli, small, moduli)
def test_exponents_from_sets(first, step, more, modulus):
    values = f"{first}, {first + step}, {first + 2 * step}"
    last = first + (2 + more) * step
    assert language(f"{{ 0^n | n = {values}, … }}") == {"0" * n for n in range(first, 8, step)}
    assert language(f"{{ 0^n 1^m | n ∈ {{{values}, ..., {last}}}, m ∈ ℕ }}") == image_of(
        "0" * n + "1" * m for n in range(first, last + 1, step) for m in range(8)
    )
    assert language(f"{{ 0^n 1^m | n = m mod {modulus}, n ∈ ℕ⁺ }}") == image_of(
        "0" * n + "1" * m for n in range(1, 8) for m in range(8) if (n - m) % modulus == 0
    )


@given(parts, parts, moduli, small, st.sampled_from(["({},{})", "({} + {})", "{{{}, {}}}"]))
def test_blocks_with_a_choice(one, other, factor, most, choice):
    text = f"{{ {choice.format(one, other)}^{{{factor}n}} · ε · Σ^m | n ≤ {most}, m is odd }}"
    pattern = f"(({one}|{other}){{{factor}}}){{0,{most}}}.(..)*"
    assert language(text, alphabet="01") == {w for w in WORDS if re.fullmatch(pattern, w)}


SHARED_FORMS = [
    form("w contains {} or {}", "'{}' in w or '{}' in w", parts, parts),
    form("w starts with {} and does not end in {}", "re.match('(?!.*{1}$){0}', w)", parts, parts),
    form("w ∈ ({})*", "re.fullmatch('({})*', w)", parts),
    form("w[1] = w[-1]", "w and w[0] == w[-1]"),
    joined("{} {} {}", "{} {} {}", counts, signs, numbers),
]


@given(st.one_of(SHARED_FORMS), st.one_of(SHARED_FORMS), symbols, small)
def test_variables_among_blocks(first, second, symbol, least):
    on_x = re.sub(r"\bw\b", "x", second[0])
    text = f"{{ w {symbol}^n x | w, x ∈ {{0,1}}*, ({first[0]}), n ≥ {least}, ({on_x}) }}"
    ws, xs = (list(filter(eval(f"lambda w: {pair[1]}"), WORDS)) for pair in (first, second))
    heads = image_of(w + symbol * n for w in ws for n in range(least, 8))
    wanted = {w for w in WORDS if any(w[:n] in heads and w[n:] in xs for n in range(len(w) + 1))}
    assert language(text) == wanted


@given(
    st.lists(st.one_of(FORMS[:-1]), min_size=3, max_size=3), st.text("∪∩−", min_size=2, max_size=2)
)
def test_operations_between_descriptions(pairs, operators):
    a, b, c = (f"{{ w | {text} }}" for text, _ in pairs)
    sets = [set(filter(eval(f"lambda w: {python}"), WORDS)) for _, python in pairs]
    first, second = (
        {"∪": set.union, "∩": set.intersection, "−": set.difference}[o] for o in operators
    )
    text = f"L = {a} {operators[0]} ({b} {operators[1]} {c})"
    assert language(text, alphabet="01") == first(sets[0], second(*sets[1:]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "expression"),
    [
        ("{x in {a,b}* : x contains a && |x| <= 1}", "a"),
        (
            r"(a) $L = \{ w \in \{0,1\}^* \mid w \text{ ends with } 01 \land |w| \le 3 \}$.",
            "[01]?01",
        ),
        (r"\{w \in \{a\}^{+} : \text{$w$ contains } a, |w|_{a} \equiv 0 \pmod{2}\}", "(aa)+"),
        ("{ aⁿbᵐ | n, m ≥ 1 }", "a+b+"),
        ("{a^n b^n | n ≤ 2}", "()|ab|aabb"),
        ("{a^n b^m | n < m, m < 3}", "b|bb|abb"),
        ("{ w ∈ {0, ..., 2}* | w has no 1s }", "[02]*"),
        ("{ w ∈ {a-c}* | |w| = |w|_a }", "a*"),
        ('{ w ∈ {id, "+"}* | w = "id + id" }', '@"id"\\+@"id"'),
        ("{ w ∈ {a,b}* }", "[ab]*"),
        ("{a,b}*", "[ab]*"),
        ("{ w ∈ {a,b}* | w starts with an a and ends with a b }", "a[ab]*b"),
        ("{ w ∈ {a,b}* | w starts with a and ends with a or b }", "a[ab]*"),
        ("{ w ∈ {a,b}* | w contains a as a prefix }", "a[ab]*"),
        ("{ w ∈ {a-z}* | w ends with a and w starts with an }", "an([a-z]*a)"),
        ("{ w ∈ {a,w,=}* | w=a or w=w }", "a|w"),
        ("{ w E {a,b}* such that w ends in b. }", "[ab]*b"),
        ("{ w | w ∈ {a,b}*, w = a or w ends in b }", "a|[ab]*b"),
        ("{ w | w ∈ {ab, ba} }", "ab|ba"),
        ("{ w ∈ (a|b)*b : |w| ≤ 2 }", "[ab]?b"),
        ("{ w ∈ {a,b}* | w contains ab (i.e., w = xaby for some x and y) }", "[ab]*ab[ab]*"),
        ("{ w ∈ {0,1}* | no two consecutive 0s and ends with a 1 }", "(0?1)+"),
        ("{ w ∈ {0,1}* | all strings that end in 01 }", "[01]*01"),
        ("{ w ∈ {0,1}* | w = ε or ends with two 0s }", "([01]*00)?"),
        ("0*10* = { w Î {0,1}* | w contains a single 1 }", "0*10*"),
        ("{ w : w ∈ (01)ⁿ, n ≥ 1 }", "(01)+"),
        ("{ a^n | n is a positive integer divisible by 3 }", "(aaa)+"),
        ("{ x01y | x and y are strings over {0,1} }", "[01]*01[01]*"),
        ("{ w | w ∈ {a,b}* and |w| ∈ {1,2} and w[1] 6= a }", "b[ab]?"),
        ("{ {0-2}^n | n = 1 }", "[0-2]"),
        (r"\{ a^n \mid n \equiv 1 \pmod 2\}", "a(aa)*"),
        ("{ w ∈ {a,w,=}* | w starts with aa or w=w }", "aa[aw=]*|w"),
        ("({w∈{a}*|w=a}∪{b})∩{b}", "b"),
        ("{epsilon} ∪ { a^n | n > 1 } ∪ {b, Λ}", "()|aa+|b"),
        ('{ a"5"wc : w ∈ {a,b}*, w has the preﬁx b }', "a5b[ab]*c"),
        ("{ w | w ∈ {a,b} }", "a|b"),
        ("{ w ∈ {a,b}* | w ∈ {a,b} or w = aa }", "a|b|aa"),
        ("{ awa | w ∈ {a,b}* }", "a[ab]*a"),
        ("{ w_1 ab w_2 : w_1 ∈ {a}*, w_2 ∈ {b,c}^+ }", "a*ab[bc]+"),
        ("{ w ∈ {0,1}* | w = x01y for some strings x and y }", "[01]*01[01]*"),
        ("{ w | w = a^n b^m, n, m ≥ 1 }", "a+b+"),
        ("{ a^n ∘ b^m | n = 1, 2, 3, …, m = 0 }", "a+"),
        ("{ a^n | n = 1, 2, …, 4 }", "a{1,4}"),
        ('{ 1^n "+" 1^m "." }', r"1*\+1*\."),
        ("{ a^n | n > 1 } ∪ { b^n | n is odd } ∪ {ε}", "aa+|b(bb)*|()"),
        (r"\{a,b\}^* \setminus \{ a^n b^m \mid n, m \ge 0 \}", "[ab]*ba[ab]*"),
        ("Σ* - { w ∈ {a,b}* | w contains a }", "b*"),
    ],
)
def test_spellings(text, expression):
    assert (
        af.counterexample(af.read_language(text), af.from_regex(expression, syntax="posix")) is None
    )


@pytest.mark.parametrize(
    "condition",
    [
        "|w| = 999999999",
        "|w| < 1900000",
        "|w|_0 = |w|_1 and |w|_0 < 99999",
        "#01(w) - 5 > 999999999",
        "|w|_0 - |w|_1 is divisible by 999999999",
        "binary(w) mod 999999999 = 1",
        "w[-60] = 0",
        "w[9999999999] = 0",
    ],
)
def test_a_bound_that_cannot_fit_is_refused_before_any_work(condition):
    budget = af.Budget()
    with pytest.raises(af.LimitError):
        af.from_description(f"{{ w | {condition} }}", budget, alphabet="01")
    assert budget.steps < 1000


@pytest.mark.parametrize(
    ("condition", "states"),
    [("#01(w) - #10(w) is divisible by 999999999", 5), ("500000000 |w| < 999999999", 2)],
)
def test_a_large_number_may_need_few_states(condition, states):
    assert af.from_description(f"{{ w | {condition} }}", alphabet="01").size == states


@given(st.integers(0, 10**15), st.integers(1, 3), signs, st.sampled_from([2, 10]), st.data())
def test_a_numeral_is_compared_digit_by_digit(bound, factor, sign, base, data):
    name, spell = ("binary", "{:b}".format) if base == 2 else ("decimal", str)
    text = f"{{ w | {bound} + (|w| mod 2) {sign[0]} {factor} {name}(w) }}"
    dfa = af.from_description(text, af.Budget(2000), alphabet="0123456789"[:base])
    near = [max(0, bound // factor + step) for step in range(-2, 3)]
    others = data.draw(st.lists(st.integers(0, 20 * bound), max_size=20))
    for value, zeros in product([*near, *others], ["", "0"]):
        w = zeros + spell(value)
        assert af.accepts(dfa, w) == eval(f"{bound + len(w) % 2} {sign[1]} {factor * value}")


SIGNS_AS_SYMBOLS = [*ODD_SYMBOLS, *"∗`~²ₐ𝑎∈∉−∩∖ℕΣU│'’st", "and", "or", "the", "one", "**", "$x$"]
sign_alphabets = st.lists(st.sampled_from(SIGNS_AS_SYMBOLS), min_size=1, max_size=3, unique=True)


@given(any_automata | automata(alphabets=sign_alphabets, most=3))
def test_every_description_reads_back(automaton):
    text = af.describe(automaton)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert plain.same_language(af.read_language(text), automaton), text


@pytest.mark.parametrize("symbol", ["ε", '"', "∗", "∅", "$", "#", "`", ",", "\\", "𝑎"])
@pytest.mark.parametrize("expression", ["()", "x", "()|xax*(aax)*", "(a|x)(a|x)*", "a^"])
def test_a_sign_as_a_symbol_reads_back(symbol, expression):
    letters = af.from_regex(expression, syntax="posix", alphabet="ax")
    automaton = image(letters, {"x": [symbol]}, af.Budget())
    text = af.describe(automaton)
    assert plain.same_language(af.read_language(text), automaton), text


@pytest.mark.parametrize(
    "condition",
    [
        "w ends with 01",
        "w does not contain 0110100",
        "|w| = 20",
        "|w|_1 is even and w contains 010",
        "binary(w) is divisible by 5",
        "w[-3] = 1 or w starts with 110",
    ],
)
def test_a_plain_description_comes_back(condition):
    text = f"{{ w ∈ {{0,1}}* | {condition} }}"
    assert af.describe(af.from_description(text)) == text


@pytest.mark.parametrize("tool", ["nfa2dfa", "dfa-min", "grammar2nfa", "regex2nfa", "aut-read"])
def test_every_tool_reads_one(sh, tool):
    sh(f"{tool} | aut-equiv ends-in-01.fa", "{ w ∈ {0,1}* | w ends with 01 }")


def test_random_exercises(sh):
    drawn = [sh(f"aut-random --description --states 6 --seed {seed}") for seed in (1, 2, 3, 4, 1)]
    assert drawn[0] == drawn[-1] and len(set(drawn)) == 4
    assert all(3 < af.complete(af.read_language(text)).size <= 6 for text in drawn)


TASK = "{ w ∈ {a,b}* | w ends with ab and w has at least two b's }"


@pytest.mark.parametrize(
    ("answer", "name", "named"),
    [
        ("(a|b)*ab", "dropped condition", "w has at least two b's"),
        ("(a|b)*(b(a|b)*ab|ab(a|b)*b)(a|b)*", "contains", "w ends with ab"),
        ("(a|b)*b(a|b)*b(a|b)*ab", "off by one", "w has at least two b's"),
        ("(a|b)*ab|(a|b)*b(a|b)*b(a|b)*", "or for and", "w ends with ab and"),
        ("b(a|b)*ab|a", "", "w ends with ab"),
    ],
)
def test_hints_use_the_teachers_words_only_where_there_are_some(sh, answer, name, named):
    sh.write("task.txt", TASK)
    sh("aut-read task.txt > task.fa")
    told, other = (
        json.loads(sh.run(f"aut-grade --as json task.{x}", answer).stdout) for x in ("txt", "fa")
    )
    assert told["misconception"] == name and f"'{named}" in " ".join(told["hints"])
    assert "'" not in " ".join(other["hints"])


@pytest.mark.parametrize(
    "condition",
    [
        "w matches (b|aaa*)*",
        "not w matches a(a|b)*",
        "w ∈ (b|aaa*)* ends with b",
        "w matches (b|aaa*)* and |w| is even",
        "(w matches (b|aaa*)* or |w| = 1) and |w| is odd",
    ],
)
def test_a_hint_never_quotes_an_expression(sh, condition):
    sh.write("task.txt", f"{{ w ∈ {{a,b}}* | {condition} }}")
    for answer in "(a|b)*", "((a|b)(a|b))*", "(a|b)((a|b)(a|b))*", "bb", "a(a|b)*":
        hints = json.loads(sh.run("aut-grade --as json task.txt", answer).stdout)["hints"]
        assert hints and not re.search("w (matches|∈)", " ".join(hints))


def test_the_task_is_no_answer_to_itself(sh):
    sh.write("task.txt", TASK)
    assert sh.run("aut-grade task.txt task.txt").stdout.startswith("task.txt: unmet, 0 of 1")
    assert sh("aut-grade --kind description task.txt task.txt") == "task.txt: right, 1 of 1\n"


def test_a_homework_by_description(sh):
    homework = "[q1]\nalphabet = a b\nlanguage = { w | #ab(w) = 1 }  # 5 points\n"
    homework += "accept = ab, bab\nreject = ε abab"
    sh.write("h.ini", homework)
    assert "  accepts: ab, aab, aba, abb, bab," in sh("aut-homework --check h.ini")
    unpack(sh, {"a/q1.txt": "b*a+b+a*", "b/q1.txt": "(a|b)*ab(a|b)*", "c/q1.txt": "(aab|bba)*ab"})
    summary = sh("aut-homework h.ini class")
    assert (
        "language = { w ∈ {a,b}* | w contains ab }" in summary
        and "expression = (aab|bba)*ab" in summary
    )
    sh.write("h.ini", homework + " aab")
    assert "h.ini:5: in [q1], the reference accepts aab" in sh.fails(2, "aut-homework h.ini class")
