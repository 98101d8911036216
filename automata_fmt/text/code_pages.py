"""Finds the damage that a shell does when it takes UTF-8 for text in an older code page.

Windows PowerShell 5.1 does so in every pipe and redirection. It turns ε into ╬╡, and where it
then writes ASCII, into ? or ??.
"""

import re

from automata_fmt.errors import Code, Warn
from automata_fmt.text.escapes import cite

FIX = (
    "in PowerShell first run "
    "'$OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new()'"
)
# Those of the console in America, Europe and Russia, and that of files in the West.
_CODE_PAGES = "cp437", "cp850", "cp852", "cp866", "cp1252"
# Latin, Greek, Cyrillic, the signs of mathematics, and the byte-order mark.
_UNLIKELY_CHARACTER = r"[^\0-\x7f\xa0-\u017f\u0391-\u045f\u2000-\u2bff\ufeff]"
_LOST_SIGNS = rb"(?m)^(?!#).*?(?<![\\?])\?\?"
_LOST_SIGN = rb"""(?mx)
    ^(?!\#|\?\r?$) .*? (?<![^\s|,={]) \? (?![^\s|,)}])  # as a field of its own
    | ^[ \t|]* \? [ ]? [\w(*]                          # as an arrow or a delta
"""
_OTHER_PUNCTUATION = rb"(?<!\S)[!;.%&~](?!\S)"


def may_be_damaged(data: bytes) -> bool:
    """Tells by the first characters beyond ASCII, so that a large sound file costs little."""
    first = None if data.isascii() else re.search(rb"[\x80-\xff]+", data)
    return first is not None and _restored(first[0].decode(errors="replace")) is not None


def repaired(text: str, warn: Warn) -> str:
    first = None if text.isascii() else re.search(r"[^\0-\x7f]+", text)
    if first is None or _restored(first[0]) is None or (original := _restored(text)) is None:
        return text
    problem = f"{cite(first[0][:9])} is UTF-8 that was taken for another encoding, and was restored"
    line = text.count("\n", 0, first.start()) + 1
    warn(Code.ENCODING, problem, FIX, line, "--encoding utf-8 to keep it")
    return original


def _restored(text: str) -> str | None:
    """The text as it was, if all of it is UTF-8 that was read in a code page."""
    for code_page in _CODE_PAGES if len(text) > 1 else ():  # such UTF-8 has two bytes or more
        try:
            original = text.encode(code_page).decode()
        except UnicodeError:
            continue
        if not re.search(_UNLIKELY_CHARACTER, original):
            return original.removeprefix("\ufeff")
    return None


def warn_of_lost_signs(piped: bytes, warn: Warn) -> None:
    """What was lost cannot be told. Among other punctuation, one ? is surely meant."""
    if b"?" not in piped or not piped.isascii():
        return
    found = re.search(_LOST_SIGNS, piped)
    if not found and not re.search(_OTHER_PUNCTUATION, piped):
        found = re.search(_LOST_SIGN, piped)
    if found:
        problem = "a '?' here may be a sign such as ε that the pipe lost"
        line = piped.count(b"\n", 0, found.end()) + 1
        warn(Code.ENCODING, problem, f"name the file instead of piping it, or {FIX}", line)
