"""Picks the printer of a syntax."""

from __future__ import annotations

from automata_fmt.regex.posix_printer import PosixPrinter
from automata_fmt.regex.printer import PlainPrinter, TextbookPrinter


def printer_for(syntax: str) -> PlainPrinter:
    if syntax == "posix":
        return PosixPrinter()
    return TextbookPrinter() if syntax == "textbook" else PlainPrinter()
