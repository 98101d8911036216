"""Sorts the files of a class by student, as Moodle, Canvas or a plain folder names them."""

import re
from contextlib import suppress

from automata_fmt.errors import Error
from automata_fmt.homework.archives import CLASS_LIMITS, is_zip, zip_members
from automata_fmt.homework.model import File, Student
from automata_fmt.limits import MAX_INPUT_BYTES

_MOODLE = re.compile(
    r"(?P<name>.*)_(?P<id>\d+)_assignsubmission_(?:file|onlinetext)(?:_(?P<file>.*))?", re.S
)
_CANVAS = re.compile(
    r"""(?: (?P<name>\w*?) (?P<late>_LATE)? _ (?P<id>\d+)
          | (?P<anonymous_late>LATE_)? (?P<anonymous>anon_[A-Za-z0-9]+) )
    _ (?: \d+ _ (?P<file>.+) | (?P<page>(?:text|link)\.html) )""",
    re.VERBOSE | re.DOTALL,
)


def students_in(files: list[File], is_archive: bool) -> list[Student]:
    """In the order of their names. Files that fit no pattern go by their first folder."""
    if len(files) == 1 and is_zip(files[0]) and len(files[0].path) == 1:
        with suppress(Error):  # the folder may hold just the download, or just one student
            inner = zip_members(files[0].read(MAX_INPUT_BYTES), CLASS_LIMITS)
            files = inner if any(map(_by_platform, inner)) else files
    if _has_wrapper(files, is_archive):
        files = [file._replace(path=file.path[1:]) for file in files]
    found: dict[tuple[str, str], Student] = {}
    for file in sorted(files, key=lambda file: file.path):
        own = _by_platform(file) or _by_folder(file)
        student = found.setdefault((own.name, own.id), own._replace(files=[]))
        student.files.extend(own.files)
        found[own.name, own.id] = student._replace(is_late=student.is_late or own.is_late)
    return [found[key] for key in sorted(found, key=lambda key: (key[0].casefold(), key))]


def _has_wrapper(files: list[File], is_archive: bool) -> bool:
    """Whether one folder holds the whole class, as when a folder was packed or unpacked."""
    if len({file.path[0] for file in files}) != 1 or any(len(file.path) < 2 for file in files):
        return False
    inner = [file._replace(path=file.path[1:]) for file in files]
    if any(map(_by_platform, files)) or any(map(_by_platform, inner)):
        return not any(map(_by_platform, files))
    are_students = all(len(file.path) > 1 or is_zip(file) for file in inner)
    return is_archive and are_students and len({file.path[0] for file in inner}) > 1


def _by_platform(file: File) -> Student | None:
    first, *rest = file.path
    if found := _MOODLE.fullmatch(first):
        path = tuple(filter(None, [found["file"], *rest]))
        return Student(found["name"], found["id"], False, [file._replace(path=path or (first,))])
    if not rest and (found := _CANVAS.fullmatch(first)):
        own = file._replace(path=(found["file"] or found["page"],))
        is_late = bool(found["late"] or found["anonymous_late"])
        return Student(found["anonymous"] or found["name"], found["id"] or "", is_late, [own])
    return None


def _by_folder(file: File) -> Student:
    """A lone file or zip is a student of its name, which then says nothing of a question."""
    first, *rest = file.path
    if rest:
        return Student(first, "", False, [file._replace(path=tuple(rest))])
    name, dot, extension = first.rpartition(".")
    return Student(
        name or first, "", False, [file._replace(path=(f"answers{dot}{extension if dot else ''}",))]
    )
