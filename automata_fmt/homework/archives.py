"""Reads zip archives in memory, within limits. Nothing is ever unpacked to the disk."""

import io
import re
import zipfile
import zlib
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from unicodedata import normalize

from automata_fmt.errors import Code, Error, LimitError, refusal
from automata_fmt.homework.clutter import is_clutter
from automata_fmt.homework.model import File


class ArchiveLimits(NamedTuple):
    members: int
    unpacked_bytes: int


CLASS_LIMITS = ArchiveLimits(200_000, 4_000_000_000)
STUDENT_LIMITS = ArchiveLimits(1_000, 50_000_000)
MAX_NESTING = 2  # zips within zips, in one student's work
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    ValueError,
    NotImplementedError,
    OverflowError,
)


def is_zip(file: File) -> bool:
    return file.name.lower().endswith(".zip")


def zip_members(data: bytes, limits: ArchiveLimits) -> list[File]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGE:
        raise refusal(Code.ENCODING, "this zip is broken", "pack it again") from None
    entries = archive.infolist()
    if len(entries) > limits.members:
        raise LimitError(f"this zip has over {limits.members:,} members; pack only the answers")
    counted = (min(entry.file_size, STUDENT_LIMITS.unpacked_bytes + 1) for entry in entries)
    if sum(counted) > limits.unpacked_bytes:
        raise LimitError(
            f"this zip holds over {limits.unpacked_bytes:,} bytes; pack only the answers"
        )
    files = [
        File(_path(entry), partial(_read, archive, entry))
        for entry in entries
        if not entry.is_dir()
    ]
    return [file for file in files if file.path and not any(map(is_clutter, file.path))]


def opened(files: list[File]) -> tuple[list[File], list[tuple[File, Error]]]:
    """One student's files with each zip replaced by its members, and the zips that failed."""
    failures = []
    room = STUDENT_LIMITS.unpacked_bytes  # for all the zips together
    for depth in range(MAX_NESTING + 1):
        zips = list(filter(is_zip, files))
        files = [file for file in files if not is_zip(file)]
        for file in zips:
            try:
                if depth == MAX_NESTING:
                    raise LimitError(
                        f"zips are nested over {MAX_NESTING} deep; pack the answers once"
                    )
                data = file.read(room + 1)
                if len(data) > room:
                    raise LimitError(
                        f"the zips are over {STUDENT_LIMITS.unpacked_bytes:,} bytes; pack only "
                        "the answers"
                    )
                room -= len(data)
                found = zip_members(
                    data,
                    STUDENT_LIMITS._replace(members=max(0, STUDENT_LIMITS.members - len(files))),
                )
                files += (member._replace(path=file.path + member.path) for member in found)
            except Error as error:
                failures.append((file, error))
    return sorted(files, key=lambda file: file.path), failures


def _path(entry: zipfile.ZipInfo) -> tuple[str, ...]:
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME:  # macOS writes UTF-8 and does not say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return tuple(
        part for part in re.split(r"[/\\]", normalize("NFC", name)) if part not in ("", ".", "..")
    )


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, most: int) -> bytes:
    """Only deflate can be unpacked a bounded piece at a time."""
    if entry.flag_bits & _ENCRYPTED:
        raise refusal(Code.ENCODING, "this file is encrypted", "pack it with no password")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise refusal(Code.UNSUPPORTED, "this file is packed by a rare method", "use a plain zip")
    try:
        with archive.open(entry) as member:
            return member.read(most)
    except _DAMAGE:
        raise refusal(Code.ENCODING, "this file is broken in its zip", "pack it again") from None
