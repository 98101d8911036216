"""Picks the printer of a syntax."""

from __future__ import annotations

from automata_fmt.writers.expression.plain import PlainPrinter, TextbookPrinter
from automata_fmt.writers.expression.posix import PosixPrinter


def printer_for(syntax: str) -> PlainPrinter:
    if syntax == "posix":
        return PosixPrinter()
    return TextbookPrinter() if syntax == "textbook" else PlainPrinter()
