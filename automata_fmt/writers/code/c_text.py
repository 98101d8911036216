"""What the C programs share: a user's text as C text, and a reader of UTF-8."""

from __future__ import annotations

import re
from collections.abc import Iterable

DECODE = """\
/* The length of the UTF-8 character at p, or 1 for a bad byte, whose code is -1. */
static int decode(const unsigned char *p, const unsigned char *end, long *code)
{
    static const long least[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = *p < 0x80 ? 1 : *p < 0xC0 ? 0 : *p < 0xE0 ? 2 : *p < 0xF0 ? 3 : *p < 0xF8 ? 4 : 0;
    long value = length == 1 ? *p : *p & (0x7F >> length);
    int read = 1;
    for (; read < length && read < end - p && (p[read] & 0xC0) == 0x80; read++)
        value = value << 6 | (p[read] & 0x3F);
    int is_surrogate = value >= 0xD800 && value <= 0xDFFF;
    *code = read == length && value >= least[length] && value <= 0x10FFFF && !is_surrogate
        ? value : -1;
    return *code < 0 ? 1 : length;
}
"""


def escaped(text: str) -> str:
    """Octal has a fixed length, unlike hex. An escaped ? cannot begin a trigraph."""
    return "".join(map(_escaped_byte, text.encode()))


def _escaped_byte(byte: int) -> str:
    if not 32 <= byte < 127:
        return f"\\{byte:03o}"
    return ("\\" if chr(byte) in "\\\"'?" else "") + chr(byte)


def string(text: str) -> str:
    return f'"{escaped(text)}"'


def comment(text: str) -> str:
    return "/* " + string(text).replace("*/", "*\\057").replace("/*", "\\057*") + " */"


def c_array(declaration: str, values: Iterable[object]) -> list[str]:
    return [f"static const {declaration} = {{", *_wrapped(", ".join(map(str, values))), "};\n"]


def _wrapped(text: str) -> list[str]:
    return [f"    {line.strip()}" for line in re.findall(r".{1,93}(?:,|$)|\S+", text)]
