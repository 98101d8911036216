"""Tells a description from the other texts with braces: expressions, EBNF, maps and graphs."""

import re
from collections.abc import Iterator

from automata_fmt.readers.description.described import Described
from automata_fmt.readers.description.markup import blanked, plain_view, unquoted
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.source import SAMPLE, Source
from automata_fmt.text.options import Options

_TITLE = r"""(?x) \s* (?:[-*•]\s+)? (?:\(?\w{1,3}[.)]\s+)?
    (?P<name>  # or an expression that is said to equal the description
        (?:[Ll]et\s+)? \\? [\w(\[]
        (?: [\w()\]'′*^] | \{[\w*+]\} | [ ][\d)] | (?<=\()[ ](?=[^\W\d]) | [ ]?[∪∩+|][ ]? ){0,40}
        \s* (?: :{0,2}= | [≔≜≡:] ) \s* )?"""
# In these patterns, [^\W\d_] is any letter.
_MEMBER = r"\s*[^\W\d_]\s*(?:∈|\sin\b)"  # w ∈, or w in
_POWER = r"[^{}|:]{1,200}?\^\s*[{(]?\s*(?:[0-9]+\s*\+?\s*)?[^\W\d_]"  # a^n, or a^{2n}
# The inside of { head | condition }. A bar within quotes or brackets belongs to the head.
_PARTS = r"""(?sx) \s*
    (?P<head> (?: [^|:{}()\["] | "[^"]*" | \{[^{}]*\} | \([^()]*\) | \((?![^()]*\)) ){1,200}? )
    \s* (?P<separator> [|:] | \s such \s+ that \b ) (?P<condition> .*)"""
_VERB = r"\b(?:contains|starts|begins|ends|has|is|are|matches|does)\b"
_KEYWORD = rf"{_VERB}|[=<>≤≥≠≡]"
_NO_RULE = rf"[∈∉≤≥≠]|\w [<>]= \d|\w {_VERB} \w"  # what a rule of a grammar would not contain
_ELEMENT = r"(?<![A-Za-z])[^\W\d](?:_?\d)?\s*∈|\w [εϵ] [{Σ]"  # x1 ∈, or w ε Σ with ε for ∈
_BOUNDED_EXPONENT = r"\s*([i-r])(?:\s*[,+]\s*[i-r])*\s*[<>=≤≥≠]+\s*[0-9]"  # n, m ≥ 1
_BLOCKS_ALONE = r"[^,^]*\^\s*[{(]?[0-9]*[i-r][^,]*"  # a^n b^m, with no condition
_OTHER_TEXT = r'\(\*|/[*/]|[#";]|graph\b'  # comments, terminals, statements and DOT
_ARROW = "->|→|::="
_VALUE_IN_MAP = r"""(?s)\s*[{\["']|.*,\s*\w+\s*:"""  # a bracket or a quote, or a later key
_SET_OPERATOR = r"[∪∩−–∖\\U-]"
_BETWEEN_SETS = rf"[\s*^()]*(?:Σ[\s*^+]*)?(?:{_SET_OPERATOR}[\sΣ*^+()]*)*"
_QUOTED = r""""[^"]*"|'[^'\s]*'"""


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text, after its title, opens a set of words."""
    text = plain_view(source).text[:SAMPLE].rstrip(" \n\t.")
    title = _title(text)
    formula, has_name = text[title.end() :], bool(title["name"])
    if re.match(r"\{" + _MEMBER, formula) or _is_description(formula, has_name, options):
        return Evidence(Strength.OPENING, "it opens a set of words")
    return None


def read(source: Source, options: Options) -> Described:
    """Reads the sets that follow the title, and raises InputError for what it cannot read."""
    from automata_fmt.readers.description.sets import read_sets

    view = plain_view(source)
    return read_sets(view, _title(view.text).end(), options)


def _title(text: str) -> re.Match[str]:
    """Matches what may stand before the first set: a bullet, a number, and a name as in `L =`."""
    title = re.match(_TITLE, text)
    assert title is not None  # each of its parts may be missing
    return title


def _is_description(formula: str, has_name: bool, options: Options) -> bool:
    """The more text stands outside the braces, the surer we must be of what is inside them."""
    insides, gaps = _split_at_braces(formula)
    are_sets = all(re.fullmatch(_BETWEEN_SETS, gap) for gap in gaps)
    if options.syntax == "posix":
        return are_sets and any(map(_is_sentence, insides))
    if len(insides) == 1 and not "".join(gaps).strip():
        return _is_sure(insides[0]) or _is_likely(insides[0], has_name)
    if are_sets:
        return _combines_descriptions(insides, gaps)
    may_be_rule = re.search(_ARROW, gaps[0]) or (has_name and not re.search(_NO_RULE, formula))
    return not may_be_rule and _is_task_around_description(insides, gaps)


def _split_at_braces(formula: str) -> tuple[list[str], list[str]]:
    """The text inside each outer pair of braces, and the gaps before, between and after them."""
    insides, gaps = [], []
    place = 0
    for start, end in _outer_braces(formula):
        gaps.append(formula[place:start])
        insides.append(formula[start + 1 : end])
        place = end + 1
    gaps.append(formula[place:])
    return insides, gaps


def _combines_descriptions(insides: list[str], gaps: list[str]) -> bool:
    """For sets that are joined by operators, as in { a^n } ∪ {b}."""
    if any(map(_is_sure, insides)):
        return True
    has_operator = bool(re.search(_SET_OPERATOR, "".join(gaps)))
    return has_operator and any(re.fullmatch(_BLOCKS_ALONE, inside) for inside in insides)


def _is_task_around_description(insides: list[str], gaps: list[str]) -> bool:
    """For one line of prose with a set in it, as in: Give a DFA for { w | w ends with 0 }."""
    outside = "".join(gaps)
    if "\n" in outside or re.search(_OTHER_TEXT, outside):
        return False
    return any(_is_sure(inside) and re.search("[ ∈]", inside) for inside in insides)


def _outer_braces(text: str) -> Iterator[tuple[int, int]]:
    """Yields the places of the opening and the closing brace of each outermost pair.

    If the last brace is never closed, the end of the text closes it. The reader reports that.
    """
    depth = start = 0
    for brace in unquoted("[{}]", text):
        if brace[0] == "{":
            start = start if depth else brace.start()
            depth += 1
        elif depth == 1:
            depth = 0
            yield start, brace.start()
        elif depth:
            depth -= 1
    if depth and "\n" not in text[start:]:
        yield start, len(text)


def _is_sentence(inside: str) -> bool:
    """In POSIX a brace is a letter, but nobody means { w | w is even } as a union of words."""
    return bool(re.match(r"\s*[^\W\d_] *[|:] *\S+ +\S", inside)) and _is_sure(inside)


def _is_sure(inside: str) -> bool:
    """Whether the text between two braces can be nothing but a description."""
    parts = re.match(_PARTS, inside)
    if parts is None:
        return bool(re.match(_MEMBER, inside))  # { w ∈ {a,b}* }
    head = blanked(parts["head"])
    condition = re.sub(_QUOTED, "", parts["condition"])
    has_test = bool(re.search(_KEYWORD, condition))
    if has_test and len(head) == 1 and head.isalpha():
        return True  # { w | w ends with 0 }
    if re.search(_ARROW, head):
        return False
    if has_test and _has_exponents(head, condition):
        return True  # { a^n b^m | n > 0 }
    return bool(re.match(_MEMBER, inside) or re.search(_ELEMENT, head + condition))


def _has_exponents(head: str, condition: str) -> bool:
    """Text that was copied from a PDF has lost the ^ signs, as in {anbm|n≥1}."""
    if re.match(_POWER, head):
        return True
    bounded = re.match(_BOUNDED_EXPONENT, condition)
    return bounded is not None and bounded[1] in head[1:]


def _is_likely(inside: str, has_name: bool) -> bool:
    """Whether one pair of braces with nothing around it is probably a description.

    Three other things look like one: {a|b} is an expression, S = { a | b } is EBNF, and
    {p: {a: q}} is a map.
    """
    if re.match(_POWER, inside):
        return True  # { a^n b^m }
    parts = re.match(_PARTS, inside)
    if parts is None or " " not in inside.strip() or re.search(_ARROW, blanked(inside)):
        return False
    head_without_groups = re.sub(r"\{[^{}]*\}|\([^()]*\)", "", parts["head"])
    if re.search('[,"]', head_without_groups):
        return False  # it is a list, or it has a key
    if parts["separator"] == ":":  # expressions and EBNF have no colon between spaces
        return not _is_list_or_map_value(parts["condition"])
    return _reads_as_condition(parts["head"], parts["condition"], has_name)


def _is_list_or_map_value(text: str) -> bool:
    return bool(re.match(r"\S*,\s*\S+(?:,|$)", text) or re.match(_VALUE_IN_MAP, text))


def _reads_as_condition(head: str, after_bar: str, has_name: bool) -> bool:
    """Whether the text after the bar is mathematics or English, and not another alternative."""
    condition = re.sub(f"{_QUOTED}|<[^<>]*>", "", after_bar)
    if re.search(rf"{_KEYWORD}|[∉^]|\sin\s+[{{Σ]", condition):
        return True
    words = condition.split()  # { w | w rhymes with orange }
    is_english = len(words) > 1 and re.search("[d-z]{2}", condition) is not None
    if has_name:  # it may be a rule of EBNF, so more evidence is needed
        return is_english and len(head) == 1 and len(words) > 2
    return is_english
