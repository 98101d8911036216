"""The \\xHH and \\uHHHH escapes that all the formats share, and how odd text is shown."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from unicodedata import category, east_asian_width, is_normalized

from automata_fmt.errors import Code, Diagnostic, InputError, refusal
from automata_fmt.text.classes import EVERYTHING, LAST_CODE, CharClass, bridged, inverted

# Two \u escapes that form a UTF-16 pair stand for one character beyond U+FFFF.
CODE_ESCAPE = r"\\(?:x[0-9a-fA-F]{2}|u[dD][89abAB][0-9a-fA-F]{2}\\u[0-9a-fA-F]{4}|u[0-9a-fA-F]{4})"
# Expressions and grammars know these too. An @DFA/@NFA file does not.
WIDE_ESCAPE = r"\\U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}"
RARE_ESCAPES = {"a": "\a", "f": "\f", "v": "\v"}
LETTER_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}
_LETTER_FOR = {character: "\\" + letter for letter, character in LETTER_ESCAPES.items()}
_HANGUL_PARTS = range(0x1100, 0x1200)
_SURROGATES = range(0xD800, 0xE000)
MAX_CITED = 60


def is_plain(character: str) -> bool:
    """Whether the character is visible, and reads back as itself next to any other."""
    if character.isascii():
        return " " < character < "\x7f"
    return (
        category(character)[0] not in "CMZ"
        and is_normalized("NFC", character)
        and ord(character) not in _HANGUL_PARTS
    )


def code_escape(character: str) -> str:
    if ord(character) < 0x100:
        return f"\\x{ord(character):02x}"
    return "\\u" + character.encode("utf-16-be", "surrogatepass").hex(" ", 2).replace(" ", "\\u")


def short_escape(character: str) -> str:
    """Like `code_escape`, but \\n, \\r or \\t where one fits."""
    return _LETTER_FOR.get(character) or code_escape(character)


def read_code_escape(escape: str, line: int = 0) -> str:
    """The character for a match of CODE_ESCAPE or WIDE_ESCAPE."""
    digits = escape[2:].replace("\\u", "").zfill(4)
    try:
        return bytes.fromhex(digits).decode("utf-32-be" if escape[1] == "U" else "utf-16-be")
    except UnicodeDecodeError:
        raise refusal(
            Code.SYNTAX,
            f"{escape} is half of a UTF-16 pair, not a character",
            "type the character itself",
            line,
        ) from None


def quote_symbol(symbol: str) -> str:
    """A symbol as grammars quote it: "a", @"id" for several characters, @[^a] for a class."""
    if isinstance(symbol, CharClass):
        return "@" + spell_class(symbol)
    if symbol == '"':
        return "'\"'"
    body = "".join("\\" + char if char in '"\\' else visible(char) for char in symbol)
    return f'"{body}"' if len(symbol) == 1 else f'@"{body}"'


def unescape_string(body: str, line: int = 0) -> str:
    """What stands between the quotes of a string. Any other backslash, as in \\frac, is itself."""
    if "\\" not in body:
        return body

    def character(match: re.Match[str]) -> str:
        if len(match[0]) > 2:
            return read_code_escape(match[0], line)
        return (LETTER_ESCAPES | RARE_ESCAPES | {"b": "\b"}).get(match[0][1], match[0][1])

    return re.sub(
        rf"""{CODE_ESCAPE}|{WIDE_ESCAPE}|\\[nrt\\"']|\\[abfv](?![a-z][a-z])""", character, body
    )


def spell_class(symbol: CharClass) -> str:
    """In brackets, as [^"]. Members stand where grep and Python need no backslash for them."""
    negated = symbol.ranges[-1][1] == LAST_CODE and symbol.ranges != EVERYTHING
    parts = []
    for first, last in bridged(inverted(symbol.ranges) if negated else symbol.ranges):
        low, high = chr(first), chr(last)
        while low <= high and (low in "[]^-\\" or ord(high) - ord(low) < 2):
            parts.append(_class_member(low))
            if low == high:
                break
            low = chr(ord(low) + 1)
        else:
            while high in "[]^-\\":
                parts.append(_class_member(high))
                high = chr(ord(high) - 1)
            parts.append(f"{_class_member(low)}-{_class_member(high)}")
    parts.sort(key=lambda part: {"]": -1, "[": 1, "^": 2, "-": 3}.get(part, 0))
    if parts == ["^", "-"] and not negated:
        parts.reverse()
    return "[" + "^" * negated + "".join(parts) + "]"


def _class_member(character: str) -> str:
    if character == " " or is_plain(character):
        return "\\\\" if character == "\\" else character
    return short_escape(character) if ord(character) < 0x10000 else f"\\U{ord(character):08x}"


def visible(text: str) -> str:
    """`text` on one line, with escapes for what cannot be seen. Spaces stay."""
    if text.isascii() and text.isprintable():
        return text
    if isinstance(text, CharClass):
        return spell_class(text)
    return "".join(char if char == " " or is_plain(char) else short_escape(char) for char in text)


def readable(name: str) -> str:
    """As `visible`, but the marks and joiners that many scripts are spelled with stay."""
    if name.isascii():
        return visible(name)
    shown, in_word = [], False
    for char in name:
        is_spelling: bool = in_word and (category(char)[0] == "M" or char in "\u200c\u200d")
        in_word = is_spelling or (char.isalpha() and not char.isascii())
        shown.append(char if in_word else visible(char))
        in_word = in_word or char.isalpha()
    return "".join(shown)


def cite(text: str, show: Callable[[str], str] = visible) -> str:
    """A user's text inside a message: quoted, visible and short."""
    if isinstance(text, CharClass):
        text = spell_class(text)
    if len(text) > MAX_CITED:
        text = text[: MAX_CITED - 3] + "..."
    return f"'{show(text)}'"


def cite_some(texts: list[str], most: int = 5, show: Callable[[str], str] = visible) -> str:
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(cite(text, show) for text in texts[:most]) + more


def syntax_error(
    text: str, place: int, problem: str, fix: str, line: int = 0, option: str = ""
) -> InputError:
    diagnostic = Diagnostic(Code.SYNTAX, problem, fix, line, option, place + 1)
    return InputError(diagnostic, excerpt=excerpt(text, place))


def excerpt(text: str, place: int) -> str:
    """Two lines: the part of `text` around `place`, and a caret under that place."""
    start = max(0, place - MAX_CITED // 2)
    before = ("..." if start else "") + visible(text[start:place])
    after = visible(text[place : start + MAX_CITED]) + ("..." if text[start + MAX_CITED :] else "")
    return f"  {before}{after}\n  {' ' * display_width(before)}^"


def display_width(text: str) -> int:
    """The columns that visible text takes on a terminal."""
    if text.isascii():
        return len(text)
    return sum(2 if east_asian_width(char) in "WF" else 1 for char in text)


def letters_between(first: str, last: str) -> list[str]:
    """The characters of a range, with both ends."""
    return [chr(code) for code in range(ord(first), ord(last) + 1) if code not in _SURROGATES]


def letter_runs(symbols: Iterable[str], shortest: int = 3) -> list[str]:
    """The sorted symbols, with each run of digits or of Latin letters written as in a-z."""
    runs: list[list[str]] = []
    for symbol in symbols:
        last = runs[-1][-1] if runs else ""
        both = last + symbol
        if (
            len(last) == len(symbol) == 1
            and both.isascii()
            and both.isalnum()
            and ord(symbol) == ord(last) + 1
        ):
            runs[-1].append(symbol)
        else:
            runs.append([symbol])
    return [
        text for run in runs for text in (run if len(run) < shortest else [f"{run[0]}-{run[-1]}"])
    ]


def one_line(text: str) -> str:
    """`text` as it is, but for its line breaks."""
    return text.replace("\n", "\\n").replace("\r", "\\r")


def without_controls(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda control: short_escape(control[0]), text)
