"""Turns a file, as people save it, into clean text. Every reader's input passes through here."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Iterable
from unicodedata import category, combining, normalize

from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.text.classes import CharClass
from automata_fmt.text.escapes import cite

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (b"\xff\xfe\0\0", "UTF-32-LE"),
    (b"\0\0\xfe\xff", "UTF-32-BE"),
    (b"\xff\xfe", "UTF-16-LE"),
    (b"\xfe\xff", "UTF-16-BE"),
)
_UTF8_MARK = b"\xef\xbb\xbf"
_CONTROLS = "".join(map(chr, [*range(0x09), *range(0x0E, 0x20)]))
_LINE_BREAKS = "\r\v\x85\u2028\u2029"
_SPACES = "\xa0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
_INVISIBLE = "\xad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
_BINARY = "this is binary data, not text", "save the file as plain text"
MAX_STACKED_ACCENTS = 30  # as in Unicode's stream-safe format; sorting more takes quadratic time


def decode(data: bytes, warn: Warn, encoding: str | None = None) -> str:
    """Reads UTF-8, UTF-16 or UTF-32, marked or not, and else Windows-1252 with a warning.

    A byte-order mark outranks `encoding`, so that one call can read files of mixed origin.
    """
    marked, mark_length = marked_encoding(data)
    if marked:
        return _decode_as(data[mark_length:], marked)
    if encoding:
        return _decode_as(data, encoding)
    if b"\0" in data:
        return _decode_unmarked_wide(data)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        return _decode_legacy(data, error, warn)


def check_encoding(name: str) -> str:
    try:
        "a".encode(name).decode(name)
    except (LookupError, ValueError):
        fix = "use a name such as utf-8, cp1252 or mac-roman"
        raise refusal(Code.OTHER, f"unknown encoding {cite(name)}", fix) from None
    return name


def decode_source(data: bytes, warn: Warn, encoding: str | None = None) -> str:
    """The text for a lexer, where a few NULs are characters, and no sign of a wide encoding."""
    is_marked = data.startswith(tuple(mark for mark, _ in _MARKS))
    sample = data[:4096]
    is_wide = len(data) % 2 == 0 and len(data) > 2 and 5 * sample.count(0) > 2 * len(sample)
    if (
        b"\0" not in data
        or is_marked
        or (is_wide and sample[0::2].count(0) != sample[1::2].count(0))
    ):
        return decode(data, warn, encoding)
    return decode_with_nuls(data, warn, encoding)


def marked_encoding(start: bytes) -> tuple[str, int]:
    """The encoding that a byte-order mark names, and the length of the mark; or "" and 0."""
    marks = (*_MARKS, (_UTF8_MARK, "UTF-8"))
    return next(((name, len(mark)) for mark, name in marks if start.startswith(mark)), ("", 0))


def decode_with_nuls(data: bytes, warn: Warn, encoding: str | None = None) -> str:
    try:
        return data.removeprefix(_UTF8_MARK).decode(encoding or "utf-8")
    except UnicodeDecodeError:
        return "\0".join(decode(part, warn, encoding) for part in data.split(b"\0"))


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise refusal(
            Code.ENCODING,
            f"this is not valid {encoding}",
            "the file may be cut off, so save it again",
            line,
        ) from None
    if "\0" in text:
        raise refusal(Code.ENCODING, *_BINARY)
    return text


def _decode_unmarked_wide(data: bytes) -> str:
    """Of the wide encodings, the right one finds the most ASCII and no control character."""
    best, best_share = None, 0.1
    for _, encoding in _MARKS:
        sample = data[:4096].decode(encoding, "replace")
        if sample and "\ufffd" not in sample[:-1] and _first_control(sample.rstrip("\x1a")) < 0:
            share = sum(map(str.isascii, sample)) / len(sample)
            if share > best_share:
                best, best_share = encoding, share
    if best is None:
        raise refusal(Code.ENCODING, *_BINARY)
    return _decode_as(data, best)


def _decode_legacy(data: bytes, error: UnicodeDecodeError, warn: Warn) -> str:
    if _first_control(data.decode("latin-1").rstrip("\x1a")) >= 0:
        raise refusal(Code.ENCODING, *_BINARY)
    if error.reason == "unexpected end of data" and not data[: error.start].isascii():
        return _decode_as(data, "UTF-8")
    declared = re.match(
        rb"<\?xml[^>]*encoding=.(ISO-8859-(?:[1-9]|15)|windows-125\d)\b", data, re.I
    )
    if declared:
        return _decode_as(data, declared[1].decode())
    lines = []
    for line in data.splitlines(keepends=True):  # by line, for files that two editors wrote
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", "replace"))
    text = "".join(lines)
    first = len(data[: error.start + 1].splitlines())
    if text.count("\ufffd") > data.count("\ufffd".encode()):
        raise refusal(
            Code.ENCODING,
            "this is neither UTF-8 nor Windows-1252",
            "save it as UTF-8, or name its --encoding",
            first,
        )
    warn(
        Code.ENCODING,
        "this is not UTF-8, so it was read as Windows-1252",
        "--encoding names another",
        first,
    )
    return text


def _first_control(text: str) -> int:
    return min((place for place in map(text.find, _CONTROLS) if place >= 0), default=-1)


def tidy(text: str) -> str:
    """Cleans a file that has a syntax: see `tidy_data`. Control characters are an error."""
    text = tidy_data(text, ())
    place = _first_control(text)
    if place >= 0:
        raise refusal(
            Code.ENCODING,
            f"control character U+{ord(text[place]):04X}: is this binary data?",
            "remove it, or save the file as plain text",
            text.count("\n", 0, place) + 1,
        )
    return text


def tidy_data(text: str, alphabet: Collection[str]) -> str:
    """Makes line breaks \\n and odd spaces plain, drops invisible marks, and composes accents.

    A character that `alphabet` uses is meant, and stays, unless it is the CR of a line ending.
    """
    return tidy_characters(
        _replace(plain_line_ends(text, alphabet), _LINE_BREAKS, "\n", _meant(alphabet)), alphabet
    )


def plain_line_ends(text: str, alphabet: Collection[str] = ()) -> str:
    text = text.removesuffix("\x1a")  # the end-of-file mark of DOS
    if "\r" not in text:
        return text
    return _replace(re.sub("\r\r?\n", "\n", text), "\r", "\n", _meant(alphabet))


def tidy_characters(text: str, alphabet: Collection[str]) -> str:
    if text.isascii():
        return text
    meant = _meant(alphabet)
    return compose(_replace(_replace(text, _SPACES, " ", meant), _INVISIBLE, "", meant), alphabet)


def _meant(alphabet: Collection[str]) -> set[str]:
    meant = set(_characters(alphabet))
    classes = [symbol for symbol in alphabet if isinstance(symbol, CharClass)]
    for symbol in classes:
        meant.update(filter(symbol.__contains__, _LINE_BREAKS + _SPACES + _INVISIBLE))
    return meant


def compose(text: str, alphabet: Collection[str] = ()) -> str:
    """Joins letters and their accents, unless `alphabet` needs them apart."""
    if text.isascii():
        return text
    if any(combining(char) or normalize("NFC", char) != char for char in _characters(alphabet)):
        return text
    if any(isinstance(symbol, CharClass) and "\u0301" in symbol for symbol in alphabet):
        return text
    accents = "".join(char for char in set(text) if category(char).startswith("M"))
    pieces = re.split(f"([{accents}]{{{MAX_STACKED_ACCENTS}}})", text) if accents else [text]
    return "".join(normalize("NFC", piece) for piece in pieces)


def _characters(alphabet: Iterable[str]) -> str:
    return "".join(symbol for symbol in alphabet if not isinstance(symbol, CharClass))


def _replace(text: str, characters: str, replacement: str, meant: Container[str]) -> str:
    for character in characters:
        if character in text and character not in meant:
            text = text.replace(character, replacement)
    return text
