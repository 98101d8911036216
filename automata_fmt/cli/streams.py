"""Bytes in and out: files, the standard streams and arguments, whatever the locale."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import BinaryIO, NamedTuple, TextIO

from automata_fmt.cli import windows
from automata_fmt.errors import Code, InputError, LimitError, refusal

BLOCK_BYTES = 1 << 16


class ByteLimit(NamedTuple):
    most: int
    option: str = "--max-input"

    def check(self, size: int) -> None:
        if size > self.most:
            raise LimitError(f"the input is over {self.most:,} bytes; raise {self.option} to go on")


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def has_descriptor(stream: TextIO | None) -> bool:
    """A program that calls us in process may have replaced the stream."""
    try:
        return stream is not None and stream.fileno() >= 0
    except (OSError, ValueError, AttributeError):
        return False


def is_pipe(stream: TextIO | None) -> bool:
    """Some shells join their commands with sockets."""
    try:
        mode = os.fstat(stream.fileno()).st_mode if stream else 0
    except OSError:
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)


def read_bytes(path: str, limit: ByteLimit) -> bytes:
    """All of the file, or of standard input for "-"."""
    with reading(path):
        if path != "-":
            with open(path, "rb", buffering=0) as file:
                return _read_at_most(file, limit)
        if sys.stdin is None:
            raise InputError("standard input is closed; name a file")
        if not hasattr(sys.stdin, "buffer"):  # replaced by a program that calls us in process
            return sys.stdin.read().encode()
        if is_terminal(sys.stdin):  # one Ctrl-D must be enough
            return sys.stdin.buffer.read()
        return _read_at_most(sys.stdin.buffer, limit)


@contextmanager
def reading(path: str) -> Iterator[None]:
    """Turns a failure of the system into a message."""
    try:
        yield
    except FileNotFoundError:
        fix, option = "check the name and the directory", ""
        if "|" in path or "(" in path or (("*" in path or "+" in path) and "." not in path):
            fix, option = "if this is an expression, put it in a file", "-e before it"
        raise refusal(Code.OTHER, "no such file", fix, option=option) from None
    except IsADirectoryError:
        raise InputError("this is a directory; name a file in it") from None
    except OSError as error:
        raise InputError(f"cannot read it ({error.strerror}); check the file") from None


def _read_at_most(file: BinaryIO, limit: ByteLimit) -> bytes:
    blocks = []
    total = 0
    while block := file.read(BLOCK_BYTES):
        blocks.append(block)
        total += len(block)
        limit.check(total)
    return b"".join(blocks)


def write_output(pieces: Iterable[str | bytes]) -> None:
    """Raises BrokenPipeError if the reader has gone, and InputError on any other failure."""
    if sys.stdout is None:
        raise InputError("cannot write the output: standard output is closed; redirect it")
    try:
        _write(sys.stdout, pieces)
    except BrokenPipeError:
        raise
    except OSError as error:
        if windows.IS_WINDOWS and error.errno == errno.EINVAL:  # its name for a closed pipe
            raise BrokenPipeError from None
        raise InputError(
            f"cannot write the output: {error.strerror}; make room, or write it elsewhere"
        ) from None


def write_message(text: str) -> None:
    """Writes to standard error. A failure there has nowhere to be reported."""
    if sys.stderr is not None:
        try:
            _write(sys.stderr, [text])
        except OSError:
            return


def _write(stream: TextIO, pieces: Iterable[str | bytes]) -> None:
    if not hasattr(stream, "buffer"):
        stream.writelines(p if isinstance(p, str) else p.decode(errors="replace") for p in pieces)
        return
    try:
        for piece in pieces:
            data = piece if isinstance(piece, bytes) else piece.encode(errors="backslashreplace")
            rest = memoryview(data)
            while rest:  # under `python -u` a write may take only a part
                rest = rest[stream.buffer.write(rest) :]
        stream.buffer.flush()
    except OSError:
        # Python flushes again at exit, and would print a traceback of its own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def argument_text(argument: str) -> str:
    """Python decodes arguments by the locale, which may be C while the terminal sends UTF-8."""
    if argument.isascii():
        return argument
    data = os.fsencode(argument)
    try:
        return data.decode()
    except UnicodeDecodeError:
        undecoded = any("\udc80" <= character <= "\udcff" for character in argument)
        return data.decode("cp1252", "replace") if undecoded else argument
