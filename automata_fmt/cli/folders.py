"""Finds a student's one answer in a folder."""

from __future__ import annotations

import os
import stat
from fnmatch import fnmatchcase

from automata_fmt.errors import InputError
from automata_fmt.text.escapes import cite, cite_some

_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")


def answer_in(folder: str, pattern: str) -> str:
    """Links are not followed: one could lead to the reference, or to another student's answer."""
    found: list[str] = []
    pending = [""]
    while pending:
        below = pending.pop()
        try:
            for name in os.listdir(os.path.join(folder, below)):
                if not name.startswith(".") and name.lower() not in _CLUTTER:
                    mode = os.lstat(os.path.join(folder, path := os.path.join(below, name))).st_mode
                    (pending if stat.S_ISDIR(mode) else found if stat.S_ISREG(mode) else []).append(
                        path
                    )
        except OSError as error:
            raise InputError(f"cannot read the folder ({error.strerror}); check it") from None
    fitting = sorted(
        path
        for path in found
        if any(
            fnmatchcase(part.lower(), pattern.lower()) for part in (path, os.path.basename(path))
        )
    )
    if not fitting:
        named = f" named {cite(pattern)}" * (pattern != "*")
        raise InputError(f"there is no file{named}; hand in one file{named} with the answer")
    if fitting[1:]:
        raise InputError(f"there are several files ({cite_some(fitting)}); hand in only one")
    return os.path.join(folder, fitting[0])
