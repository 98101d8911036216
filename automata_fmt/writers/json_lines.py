"""Writes JSON objects, one a line."""

import json
from collections.abc import Mapping

# Some readers also end a line at these.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def json_object(fields: Mapping[str, object]) -> str:
    return json.dumps(fields, ensure_ascii=False).translate(_LINE_BREAKS)
