"""Tells which rows and columns of a grid are the head, the states and the transitions."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from automata_fmt.readers.automata.state_sets import StateNames, without_star
from automata_fmt.readers.automata.table.grid import Row, grids, marks_end
from automata_fmt.readers.source.source import Line
from automata_fmt.text.spellings import (
    EPSILON_LABELS,
    FINAL_MARKS,
    NO,
    NO_STATE,
    PRIORITY_HEAD,
    YES,
    Part,
    part_named,
)

MAX_TITLE_ROWS = 6
_NOTES = frozenset(["description", "meaning", "note", "notes", "comment", "comments"])
_INPUT_WORDS = re.compile(
    r"(?i)(?:(?:input|symbol|on|read|entrada|s[ií]mbolo)[=:]? [= ]*){1,3}(\S+)|δ ?\([^,]*, ?(\S+)\)"
)
_ROLES = re.compile(r" \(([^\W\d][\w ,/&]{1,40})\)$")
_SUBSET_HEAD = re.compile(r"(?i)([ND])FA[ _]states?")
_CORNERS = frozenset(["", "δ", "delta", "q", "state", "states", "estado", "estados"])


class StateRow(NamedTuple):
    line: int
    marks: str
    name: str
    cells: list[str]

    def cell(self, column: int) -> str:
        """The cell in this column, or "" if the row is shorter."""
        return self.cells[column] if column < len(self.cells) else ""


class Table:
    """One way to read the rows, with the first as the head.

    `flags` are the columns that say yes or no for the initial or the final states.
    """

    def __init__(self, rows: list[Row], separator: str) -> None:
        self.separator = separator
        (self.line, head), *body = _with_states_first(_without_subsets(rows))
        head, body = _with_marks_joined(head, body)
        head = _with_corner(head, body, separator)
        self.corner, *self.heads = head or [""]
        self.is_ours = self.corner == "δ"
        self.heads = _without_common_words(self.heads)
        self.rows = [StateRow(line, *_marks_and_name(cells[0]), cells[1:]) for line, cells in body]
        self.names = StateNames(row.name for row in self.rows)
        self.has_marks = any(row.marks for row in self.rows)
        last = len(self.heads) - 1
        self.has_tokens = self.heads[-1:] == ["token"] and all(
            "*" in row.marks or not row.cell(last) for row in self.rows
        )
        self.has_priorities = self.has_tokens and self.heads[-2:-1] == [PRIORITY_HEAD]
        width = len(self.heads) - self.has_tokens - self.has_priorities
        columns = [column for column in range(width) if not self._is_notes(column)]
        self.flags = {column: part for column in columns if (part := self._flag(column))}
        self.yeses = {column: self._yeses(column) for column in self.flags}
        self.symbol_columns = [column for column in columns if column not in self.flags]
        self.fit = self._fit()

    def _is_notes(self, column: int) -> bool:
        cells = (row.cell(column) for row in self.rows)
        is_named = self.heads[column].lower() in _NOTES
        return is_named and not all(s in self.names for c in cells for s in self.names.states_in(c))

    def _flag(self, column: int) -> Part | None:
        head = self.heads[column]
        part = part_named(head) if len(head) > 1 or head == "F" else None
        if part not in (Part.INITIAL, Part.FINAL):
            return None
        said = {row.cell(column).lower() for row in self.rows}
        is_only_way = part is Part.FINAL and len(head) > 1 and not self._may_mark_finals()
        names_states = (self.has_marks and not is_only_way) and all(
            not cell or cell in self.names for cell in said - NO_STATE
        )
        return part if said <= YES | NO and not names_states else None

    def _may_mark_finals(self) -> bool:
        return self.is_ours or any(mark in row.marks for row in self.rows for mark in FINAL_MARKS)

    def _yeses(self, column: int) -> set[str]:
        """Beside a tick or a yes, an x is a cross, unless some cell says no in another way."""
        said = {row.cell(column).lower() for row in self.rows}
        return said - {"x"} if said <= YES and said != {"x"} else said & YES

    def _fit(self) -> float:
        """The share of the cells that name rows."""
        has_head = all(self.heads) and (self.heads or self.is_ours)
        if not has_head or _marks_and_name(self.corner)[0]:
            return 0
        cells = Counter(row.cell(column) for row in self.rows for column in self.symbol_columns)
        good, bad = self._good_and_bad(cells)
        good += self.is_ours and self.has_marks
        bad += len(self.heads) * sum(map(self._is_misshapen, self.rows))
        is_too_small = not self.has_marks and (good < 2 or len(self.rows) < 2)
        return 0 if is_too_small or self._is_headed_by_a_state(cells) else good / (good + bad or 1)

    def _good_and_bad(self, cells: Counter[str]) -> tuple[int, int]:
        good = bad = 0
        for cell, count in cells.items():
            states = self.names.states_in(cell)
            if states and all(s in self.names or s.partition("/")[0] in self.names for s in states):
                good += count
            elif states:
                bad += count
        return good, bad

    def _is_misshapen(self, row: StateRow) -> bool:
        is_long = any(row.cells[len(self.heads) :]) and not self.has_tokens
        return is_long or not row.name or not (row.cells or self.is_ours)

    def _is_headed_by_a_state(self, cells: Counter[str]) -> bool:
        if self.corner in self.names or _is_corner(self.corner):
            return False
        return any(self.corner in self.names.states_in(cell) for cell in cells)


def _without_subsets(rows: list[Row]) -> list[Row]:
    """The subset table of compiler books has a column of NFA states beside that of DFA states.

    The second names the rows, and the marks may stand in either.
    """
    heads = [_SUBSET_HEAD.fullmatch(cell) for cell in rows[0][1][:2]]
    kinds = [head[1].upper() for head in heads if head]
    if sorted(kinds) != ["D", "N"]:
        return rows
    subsets, names = kinds.index("N"), kinds.index("D")
    body = [
        (line, [_marks_and_name(cells[subsets])[0] + cells[names], *cells[2:]])
        for line, cells in rows[1:]
        if len(cells) > 1
    ]
    return [(rows[0][0], ["state", *rows[0][1][2:]]), *body] if len(body) == len(rows) - 1 else rows


def _with_marks_joined(head: list[str], body: list[Row]) -> tuple[list[str], list[Row]]:
    """The marks may have a column of their own."""
    if not all(marks_end(cells[0]) == len(cells[0]) and len(cells) > 1 for _, cells in body):
        return head, body
    joined = [(line, [cells[0] + cells[1], *cells[2:]]) for line, cells in body]
    return head[1:] if len(head) >= len(body[0][1]) else head, joined


def _with_corner(head: list[str], body: list[Row], separator: str) -> list[str]:
    """With a first cell above the states, and without empty columns at its end."""
    if head[:1] not in ([""], ["δ"]) and _lacks_corner(head, body, separator):
        head = ["", *head]
    while len(head) > 1 and not head[-1] and not any(any(c[len(head) - 1 :]) for _, c in body):
        head = head[:-1]
    return head


def find_table(lines: list[Line]) -> Table | None:
    """The best way to read the lines as a table, if any is good. Titles may stand above it."""
    best = None
    for separator, rows in grids(lines):
        for table in _candidates(rows, separator):
            if (
                best is None
                or table.fit > best.fit
                or (
                    table.fit == best.fit
                    and best.separator == separator
                    and _is_corner(table.corner)
                )
            ):
                best = table
        if best and best.fit == 1:
            break
    return best


def table_under_key(lines: list[Line], alphabet: set[str]) -> Table | None:
    """The transitions of a five-tuple, if they are a table. Its head lists the alphabet."""
    for separator, rows in grids(lines) if len(lines) > 1 else ():
        if len(rows) > 1 and separator in ("bars", "tabs", "spaces"):
            table = Table(rows, separator)
            if _is_headed(table, alphabet):
                return table
    return None


def _is_headed(table: Table, alphabet: set[str]) -> bool:
    """With no alphabet to tell by, bars or an empty corner must show that it is a table."""
    heads = {table.heads[column] for column in table.symbol_columns} - EPSILON_LABELS
    is_drawn = (table.separator == "bars" or not table.corner) and table.fit > 0
    has_corner = _is_corner(table.corner) or table.corner not in table.names
    return bool(heads) and has_corner and (heads == alphabet if alphabet else is_drawn)


def _candidates(rows: list[Row], separator: str) -> Iterator[Table]:
    is_perfect = False
    for titles in range(min(MAX_TITLE_ROWS, len(rows) - 1)):
        has_corner = _is_corner(rows[titles][1][0])
        if has_corner or not is_perfect:
            table = Table(rows[titles:], separator)
            names_rows = all(head in table.names or head == table.corner for head in table.heads)
            is_state_row = titles and table.corner and not has_corner and names_rows
            if table.fit >= (0.3 if table.has_marks else 0.75) and not is_state_row:
                is_perfect |= table.fit == 1
                yield table
        below = rows[titles + 1][1]
        if _marks_and_name(below[0])[0] and len(below) > 1:
            break  # a row with a mark is no title
        head = rows[titles][1]
        if head[0] == "δ" and len(below) == len(head) > 1 and not _is_corner(below[0]):
            break  # nor is the head that a full row follows


def _without_common_words(heads: list[str]) -> list[str]:
    """Input 0 and Input 1 are 0 and 1, and so it is with a shared word in any language."""
    heads = [(m[1] or m[2]) if (m := _INPUT_WORDS.fullmatch(head)) else head for head in heads]
    pairs = [head.split() for head in heads if re.fullmatch(r"\w+ \w+", head)]
    shared = set(pairs[0]).intersection(*pairs) if len(pairs) > 1 else set()
    word = shared.pop() if len(shared) == 1 else ""
    if len(word) < 2:
        return heads
    return [head.removeprefix(word + " ").removesuffix(" " + word) for head in heads]


def _lacks_corner(head: list[str], body: list[Row], separator: str) -> bool:
    first_rows = [cells for _, cells in body[:2]]
    is_filled = separator == "spaces" or any(cells[-1] for cells in first_rows)
    return is_filled and all(len(cells) == len(head) + 1 for cells in first_rows)


def _is_corner(cell: str) -> bool:
    """Whether the cell heads the states, alone or as in "state / input"."""
    return cell.lower() in _CORNERS or bool(re.search(r"\w ?[/\\] ?\w", cell))


def _with_states_first(rows: list[Row]) -> list[Row]:
    heads = [head.lower() for head in rows[0][1]]
    place = next((p for p, head in enumerate(heads) if head in ("state", "estado")), 0)
    if not place or _is_corner(heads[0]):
        return rows
    return [(n, ["".join(c[place : place + 1]), *c[:place], *c[place + 1 :]]) for n, c in rows]


def _marks_and_name(cell: str) -> tuple[str, str]:
    if roles := _ROLES.search(cell):  # q0 (start, accept)
        parts = {part_named(role) for role in re.split(r"[,/&]| and ", roles[1])}
        if parts <= {Part.INITIAL, Part.FINAL}:
            marks = [
                mark for part, mark in ((Part.INITIAL, "→"), (Part.FINAL, "*")) if part in parts
            ]
            cell = "".join(marks) + cell[: roles.start()]
    name = cell[marks_end(cell) :]
    bare = without_star(name)
    return cell[: len(cell) - len(name)] + name[len(bare) :].strip("^{}"), bare
