"""Sorts the lines of a file into rules, tokens and comments."""

from __future__ import annotations

import re
from collections.abc import Sequence

from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.grammar.model import Grammar
from automata_fmt.text.escapes import cite, unescape_string
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import BARS, EPSILON_SIGNS, QUOTE_PAIRS, RULE

NumberedLine = tuple[int, str]

_NUMBERED_RULE = re.compile(rf"^[ \t]*(?:[\[(]?\w+[\].)][ \t]*)?{RULE}", re.M)
_MISTYPED_RULE = r"(?:<\w[^<>]*>|[A-Z]\d*'*)\s*(?:::?=?|=>?|>|:-|- >)\s*[^\s=:>]|\w+\s*[:=>].*\w\|"


DIRECTIVE = r"#(?:if(?:n?def)?|else|elif|endif|define|undef|include|pragma|error|line)"
# Lines that are tokens, though they look like more: the pattern, and how to write that instead.
_AMBIGUOUS_TOKENS = (
    (
        r"\[\w+\][|:=>-].|[A-Z]\d*-[a-z0-9]+[A-Z]\d*(?:\||$)",
        "write a rule as 'S -> aA | b'",
    ),
    (
        r".*(?:\[\^.+\]|\[[^\]]*\w-\w.*\]|\\[dws][*+]|\w\|\w|\w[)\]][*+?]|^\W?\w+[:=]+.*\w[*+]$)",
        "write an expression as 'NAME = /expression/'",
    ),
    (r"\w+(?:[,;]\w+)+[,;]?$", "give each word a line"),
)


class Rule:
    """`right` holds the right side line by line, without the bars that join the lines.

    `title` is the one-word comment directly above, and `after_gap` tells whether anything at
    all stands between this rule and the one before it.
    """

    __slots__ = ("after_gap", "arrow", "is_angled", "left", "right", "title")

    def __init__(
        self, left: str, arrow: str, right: NumberedLine, title: str, after_gap: bool
    ) -> None:
        self.left = bare_name(left)
        self.is_angled = left[0] in "<⟨"
        self.arrow = arrow
        self.right = [right]
        self.title = title
        self.after_gap = after_gap


def has_arrow_rule(text: str) -> bool:
    """Whether some line begins with a name and an arrow, perhaps after a number."""
    return bool(_NUMBERED_RULE.search(text))


def bare_name(left_side: str) -> str:
    """`<A>` and `A` are one name."""
    return " ".join(left_side[1:-1].split()) if left_side[0] in "<⟨" else left_side


def sort_lines(lines: Sequence[NumberedLine], warn: Warn) -> tuple[list[Rule], list[NumberedLine]]:
    """The rules, and the stripped lines that are left for tokens."""
    match_rule = re.compile(RULE).match
    rules: list[Rule] = []
    tokens: list[NumberedLine] = []
    open_rule: Rule | None = None  # the latest rule, until a token closes it
    title, gap = "", False
    for place, (number, raw) in enumerate(lines):
        text = raw.strip()
        if not text:
            title, gap = "", True
        elif not text.isalpha() and (rule := match_rule(text)):
            if lines[place - 1][1].strip() == "--" and place and not rules:
                warn(
                    Code.TOKEN,
                    "'--' was read as a token",
                    "remove it if it is only a separator",
                    number - 1,
                )
            right = number, text[rule.end() :]
            open_rule = Rule(rule[1], rule[2], right, title, gap)
            rules.append(open_rule)
            title, gap = "", False
        elif text[0] in "#/" and is_comment(lines, place, RULE):
            title, gap = comment_title(text), True
        elif open_rule and _continues(open_rule, (number, raw), gap, warn):
            title, gap = "", False
        else:
            tokens.append((number, text))
            open_rule, title, gap = None, "", True
    return rules, tokens


def is_comment(lines: Sequence[NumberedLine], place: int, rule_pattern: str) -> bool:
    """Whether the line at `place` is a comment, and not a token such as # or #define."""
    text = lines[place][1].strip()
    above = lines[place - 1][1].strip() if place else ""
    below = lines[place + 1][1].strip() if place + 1 < len(lines) else ""
    if text == "#":
        return _is_spaced_comment(above) or _is_spaced_comment(below)
    if text.startswith("#") and any(map(str.isalnum, text)) and re.match(rule_pattern, below):
        is_among_tokens = re.fullmatch(DIRECTIVE, text) or re.fullmatch(r"#\w+", above)
        return _has_space(text) or not is_among_tokens
    return _is_spaced_comment(text)


def _is_spaced_comment(text: str) -> bool:
    return text.startswith(("#", "//")) and _has_space(text)


def _has_space(stripped: str) -> bool:
    return len(stripped.split(None, 1)) > 1


def comment_title(comment: str) -> str:
    """The word of a one-word comment, which can name a grammar, or else ""."""
    words = comment.lstrip("#/").split()
    return words[0] if len(words) == 1 else ""


def _continues(rule: Rule, line: NumberedLine, after_gap: bool, warn: Warn) -> bool:
    """Adds the line to the rule if a trailing or a leading bar joins them."""
    number, raw = line
    text = raw.strip()
    last_number, last = rule.right[-1]
    leads, trails = text.startswith(BARS), last.endswith(BARS)
    if not (leads or trails):
        return False
    if after_gap and (not _has_space(text) or is_quoted_token(text)):
        return False
    if not raw[0].isspace():  # an indented line is surely meant to continue the rule
        if not trails and _is_operator_token(text):
            _warn_of_operator_token(text, number, warn)
            return False
        if not leads:
            _check_unindented_alternative(text, number, warn)
    if trails:
        rule.right[-1] = last_number, last[:-1]
    elif not last:  # the arrow ends its line, and every alternative has a leading bar
        rule.right.pop()
    rule.right.append((number, text[1:] if leads else text))
    return True


def _is_operator_token(text: str) -> bool:
    """Whether the text has only signs, as the tokens || and |= do."""
    return not _has_space(text) and not any(map(str.isalnum, text))


def _warn_of_operator_token(text: str, line: int, warn: Warn) -> None:
    if text != "||":
        problem = f"{cite(text)} was read as a token"
        warn(Code.TOKEN, problem, "indent it if it continues the rule", line)


def _check_unindented_alternative(text: str, line: int, warn: Warn) -> None:
    """The line above ends in a bar, but this one may be meant as a new rule or as a token."""
    if _looks_like_rule(text):
        raise _mistyped(text, line)
    if text.isalpha() and text.islower():
        warn(
            Code.TOKEN,
            f"{cite(text)} was read as an alternative, because the line above ends in '|'",
            "indent it if it is one, or put a blank line above it if it is a token",
            line,
        )


def read_tokens(grammar: Grammar, lines: Sequence[NumberedLine], options: Options) -> None:
    """A line that can be no token is kept as `unknown_line`: with --only, it does no harm."""
    for number, text in lines:
        try:
            token = text if text.isalnum() else _read_token(text, number, options.warn)
        except InputError as error:
            grammar.unknown_line = grammar.unknown_line or error
            continue
        grammar.tokens.append(
            (word_on_line(text, number, options) if token == text else token, number)
        )
        if token == text and (fix := _ambiguity(text)):
            problem = f"{cite(text)} was read as a token, letter by letter"
            options.warn(
                Code.TOKEN, problem, f"put it in double quotes if it is one, or {fix}", number
            )


def word_on_line(text: str, line: int, options: Options) -> str:
    """The alphabet decides whether a line ε is the empty word."""
    if text not in EPSILON_SIGNS or text in (options.alphabet or ()):
        return text
    if options.alphabet or text == options.epsilon:
        return ""
    problem, fix = (
        f"{cite(text)} was read as a letter",
        "write the rule 'S -> ε' for the empty word",
    )
    options.warn(Code.EMPTY_WORD, problem, fix, line, f"--epsilon {text}")
    return text


def _ambiguity(token: str) -> str:
    if len(token) < 3 or not any(sign in token for sign in "[\\|)*+-,;"):
        return ""
    return next((fix for form, fix in _AMBIGUOUS_TOKENS if re.match(form, token[:200])), "")


def _read_token(text: str, line: int, warn: Warn) -> str:
    """The token that a stripped line stands for. A line that cannot be one is an error."""
    if is_quoted_token(text):
        inside = text[1:-1]
        if "\\" in inside or not _can_be_bare(inside):
            return unescape_string(inside, line)
        warn(
            Code.TOKEN,
            f"the quotes of {cite(text)} were read as part of the token",
            "remove them if they are not, since only a token with spaces is quoted",
            line,
        )
    elif _looks_like_rule(text):
        raise _mistyped(text, line)
    elif _has_space(text):
        raise refusal(
            Code.UNKNOWN_LINE,
            f"{cite(text)} is no rule, token or comment",
            "start a title or a comment with '# ', "
            "write a rule as '<S> ::= a<A> | b', or put a token with spaces in double quotes",
            line,
        )
    return text


def is_quoted_token(text: str) -> bool:
    """Whether the whole text is one string in quotes, with something inside."""
    closer = QUOTE_PAIRS.get(text[0])
    if len(text) < 3 or text[-1] != closer:
        return False
    return closer not in text[1:-1].replace("\\\\", "").replace("\\" + closer, "")


def _looks_like_rule(text: str) -> bool:
    return any(sign in text[1:] for sign in ":=>") and bool(re.match(_MISTYPED_RULE, text))


def _can_be_bare(token: str) -> bool:
    is_special = (
        _looks_like_rule(token)
        or token in EPSILON_SIGNS
        or _ambiguity(token)
        or re.match(RULE, token)
    )
    return token.split() == [token] and not is_special


def _mistyped(text: str, line: int) -> InputError:
    return refusal(
        Code.UNKNOWN_LINE,
        f"{cite(text)} looks like a mistyped rule",
        "put '::=' or '->' after the nonterminal, or put a token in double quotes",
        line,
    )
