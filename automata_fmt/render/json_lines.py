"""Writes flat JSON objects, one a line. Importing `json` would take longer than a small job."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    Value = str | int | float | bool | list[str] | None

# Some readers also end a line at U+0085, U+2028 and U+2029.
_ESCAPES = {code: f"\\u{code:04x}" for code in (*range(0x20), 0x85, 0x2028, 0x2029)} | {
    ord(character): "\\" + letter for character, letter in zip('"\\\n\r\t', '"\\nrt')
}


def json_object(fields: Mapping[str, Value]) -> str:
    return "{" + ", ".join(f'"{key}": {_json(value)}' for key, value in fields.items()) + "}"


def _json(value: Value) -> str:
    if isinstance(value, str):
        return f'"{value.translate(_ESCAPES)}"'
    if isinstance(value, list):
        return "[" + ", ".join(map(_json, value)) + "]"
    return "null" if value is None else repr(value).lower()
