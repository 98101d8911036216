"""What the C programs share: a user's text as C text, and a reader of UTF-8."""

from __future__ import annotations

import re
from collections.abc import Iterable

from automata_fmt.writers.code.template import template

DECODE = template("decode.c")["decode"]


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
