"""CSV as spreadsheets save it: with commas, semicolons or tabs, and with decimal commas."""

import csv
import io
import re
from typing import NamedTuple
from unicodedata import normalize

from automata_fmt.errors import Code, refusal

_NUMBER = re.compile(r"[0-9]{1,9}(?:[.,][0-9]*)?|[.,][0-9]+")
_HINT_TO_EXCEL = re.compile(r"sep=(.)\r?\n")
_QUOTED = re.compile(r'"[^"]*"')


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return "" if column is None or column >= len(self.cells) else self.cells[column].strip()


class Sheet(NamedTuple):
    head: Row
    rows: list[Row]
    delimiter: str

    def column(self, *titles: str) -> int | None:
        """That of the first title that the sheet has, whatever its case and its accents."""
        heads = list(map(folded, self.head.cells))
        return next((heads.index(t) for t in map(folded, titles) if t in heads), None)


def read_sheet(text: str) -> Sheet:
    hint = _HINT_TO_EXCEL.match(text)
    text = text[hint.end() :] if hint else text
    first = _QUOTED.sub("", text.lstrip().partition("\n")[0])
    delimiter = hint[1] if hint else max(",;\t", key=first.count)
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    rows, line = [], 1 + bool(hint)
    try:
        for cells in reader:
            rows += [Row(line, cells)] if any(map(str.strip, cells)) else []
            line = reader.line_num + 1 + bool(hint)
    except csv.Error:
        fix = "save the file from a spreadsheet as CSV"
        raise refusal(Code.SYNTAX, "a quote is out of place or never closed", fix, line) from None
    if not rows:
        raise refusal(Code.SYNTAX, "the file is empty", "begin with a row of column names")
    return Sheet(rows[0], rows[1:], delimiter)


def write_sheet(rows: list[list[str]], delimiter: str) -> str:
    """Excel takes a file for UTF-8 only if it has a byte-order mark."""
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return "\ufeff" + text.getvalue()


def number_in(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def folded(text: str) -> str:
    """Only its letters and digits, with no case and no accents."""
    return "".join(filter(str.isalnum, normalize("NFKD", text.casefold())))


def plain_id(text: str) -> str:
    """A spreadsheet drops the zeros before a number."""
    return (text.lstrip("0") or "0") if text.isdigit() else text.casefold()
