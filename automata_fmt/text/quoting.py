"""How a name or a symbol is spelled in a table or a picture, so that it reads back as itself."""

from __future__ import annotations

import re

from automata_fmt.text.escapes import CODE_ESCAPE, LETTER_ESCAPES, read_code_escape, visible

_ESCAPE = rf"{CODE_ESCAPE}|\\[nrt]"


def quoted(text: str) -> str:
    text = re.sub(r"""\\(?=[xunrt])|"|(?<=[, ]) |(?<=;)'""", lambda m: f"\\x{ord(m[0]):02x}", text)
    return f'"{visible(text)}"'


def is_quoted(spelled: str) -> bool:
    return len(spelled) > 2 and spelled[0] == spelled[-1] == '"'


def unspell(spelled: str, line: int) -> str:
    text = spelled[1:-1] if is_quoted(spelled) else spelled
    if "\\" not in text:
        return text
    return re.sub(
        _ESCAPE, lambda m: LETTER_ESCAPES.get(m[0][1:]) or read_code_escape(m[0], line), text
    )
