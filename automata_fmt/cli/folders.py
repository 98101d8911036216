"""Finds the answers in a folder."""

from __future__ import annotations

import os
from fnmatch import fnmatchcase

from automata_fmt.errors import InputError
from automata_fmt.homework.clutter import is_clutter
from automata_fmt.text.escapes import cite, cite_some


def files_below(folder: str) -> list[str]:
    """Links are not followed: one could lead to the reference, or to another student's answer."""
    found: list[str] = []
    pending = [""]
    while pending:
        below = pending.pop()
        try:
            with os.scandir(os.path.join(folder, below)) as entries:
                for entry in (entry for entry in entries if not is_clutter(entry.name)):
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(os.path.join(below, entry.name))
                    elif entry.is_file(follow_symlinks=False):
                        found.append(os.path.join(below, entry.name))
        except OSError as error:
            if not below:
                raise InputError(f"cannot read the folder ({error.strerror}); check it") from None
            found.append(os.path.join(below, "*"))  # it fails again when it is read, as one answer
    return sorted(found)


def answer_in(folder: str, pattern: str) -> str:
    found = files_below(folder)
    fitting = sorted(
        path
        for path in found
        if any(
            fnmatchcase(part.lower(), pattern.lower()) for part in (path, os.path.basename(path))
        )
    )
    if not fitting:
        named = "" if pattern == "*" else f" named {cite(pattern)}"
        raise InputError(f"there is no file{named}; hand in one file{named} with the answer")
    if len(fitting) > 1:
        raise InputError(f"there are several files ({cite_some(fitting)}); hand in only one")
    return os.path.join(folder, fitting[0])
