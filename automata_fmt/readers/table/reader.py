"""Reads a transition table: a row for each state, and a column for each symbol."""

from __future__ import annotations

import re
from functools import lru_cache

from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.sketch import Sketch, not_finite, unmarked
from automata_fmt.readers.state_sets import NOTHING, StateNames
from automata_fmt.readers.table.grid import Row, grids, marks_end
from automata_fmt.text.escapes import cite
from automata_fmt.text.keys import FINAL, INITIAL, role_of
from automata_fmt.text.options import Reading
from automata_fmt.text.quoting import unspell

MAX_TITLE_ROWS = 6
_CORNERS = frozenset(["", "δ", "delta", "q", "state", "states", "estado", "estados"])
_YES = frozenset(["1", "x", "*", "y", "yes", "true", "sim", "si", "sí", "✓"])
_NO = NOTHING | {"0", "n", "no", "false", "não", "nao"}


class Table:
    """One way to read the rows, with the first as the head. `fit` is the share of cells that
    name rows.
    """

    def __init__(self, rows: list[Row], parted_by: str) -> None:
        self.parted_by = parted_by
        (self.line, head), *body = _with_states_first(rows)
        if all(marks_end(cells[0]) == len(cells[0]) and cells[1:] for _, cells in body):
            head = head[len(head) >= len(body[0][1]) :]  # the marks have a column of their own
            body = [(line, [cells[0] + cells[1], *cells[2:]]) for line, cells in body]
        if parted_by == "spaces" and head[:1] != ["δ"]:
            head = [""] * all(len(cells) == len(head) + 1 for _, cells in body[:2]) + head
        while len(head) > 1 and not head[-1] and not any(any(c[len(head) - 1 :]) for _, c in body):
            head = head[:-1]
        self.corner, *self.heads = head or [""]
        self.rows = [(line, *_marks_and_name(cells[0]), cells[1:]) for line, cells in body]
        self.names = StateNames(name for _, _, name, _ in self.rows)
        self.has_marks = any(marks for _, marks, _, _ in self.rows)
        self.columns = {
            place: role
            for place, head in enumerate(self.heads)
            if (role := self._role(place, head))
        }
        self.fit = self._fit()

    def _cells(self, place: int) -> list[str]:
        return ["".join(cells[place : place + 1]) for _, _, _, cells in self.rows]

    def _role(self, place: int, head: str) -> str:
        """A column may hold token labels, or say yes for the initial or the final states."""
        if head == "token" and place == len(self.heads) - 1:
            cells = zip(self.rows, self._cells(place))
            return head * all("*" in row[1] or not cell for row, cell in cells)
        if (head[1:] or head == "F") and (role := role_of(head)) in (INITIAL, FINAL):
            cells_seen = {cell.lower() for cell in self._cells(place)}
            return role * (cells_seen <= _YES | _NO and not self.has_marks)
        return ""

    def _fit(self) -> float:
        is_ours = self.corner == "δ"
        if not all(self.heads) or not (self.heads or is_ours) or _marks_and_name(self.corner)[0]:
            return 0
        good = bad = 0
        for _, _, name, cells in self.rows:
            extra = any(cells[len(self.heads) :]) and "token" not in self.columns.values()
            bad += len(self.heads) * (extra or not name or not (cells or is_ours))
            for place, cell in enumerate(cells[: len(self.heads)]):
                if place not in self.columns and (states := self.names.states_in(cell)):
                    is_known = all(
                        s in self.names or s.partition("/")[0] in self.names for s in states
                    )
                    good, bad = good + is_known, bad + (not is_known)
        if is_ours and self.has_marks:
            good += 1
        if not self.has_marks and (good < 2 or not self.rows[1:]):
            return 0
        return good / (good + bad or 1)


def _is_corner(cell: str) -> bool:
    """Whether the cell heads the states, alone or as in "state / input"."""
    if "/" in cell or "\\" in cell:
        return bool(re.search(r"\w\s*[/\\]\s*\w", cell))
    return cell.lower() in _CORNERS


def _with_states_first(rows: list[Row]) -> list[Row]:
    heads = [head.lower() for head in rows[0][1]]
    place = next((p for p, head in enumerate(heads) if head in ("state", "estado")), 0)
    if not place or _is_corner(heads[0]):
        return rows
    return [(n, ["".join(c[place : place + 1]), *c[:place], *c[place + 1 :]]) for n, c in rows]


@lru_cache(maxsize=1)  # it is asked for to tell the form, and again to read it
def find_table(text: str) -> Table | None:
    """The best way to read the text as a table, if any is good. Titles may stand above it."""
    best = None
    for parted_by, rows in grids(text):
        for skipped in range(min(MAX_TITLE_ROWS, len(rows) - 1)):
            has_corner = _is_corner(rows[skipped][1][0])
            if best and best.fit == 1 and not (has_corner and best.parted_by == parted_by):
                continue
            table = Table(rows[skipped:], parted_by)
            least = 0.3 if table.has_marks else 0.75
            if table.fit >= (best.fit if best else least):
                if not best or table.fit > best.fit or (has_corner and best.parted_by == parted_by):
                    best = table
            if any(
                _marks_and_name(cells[0])[0] and cells[1:] for _, cells in rows[skipped + 1 :][:1]
            ):
                break  # a row with a mark is no title
        if best and best.fit == 1:
            break
    return best


def read_table(text: str, reading: Reading) -> Automaton:
    table = find_table(text)
    find_table.cache_clear()
    if table is None:
        raise InputError(
            "there is no table here whose cells name its rows; put the symbols on the first row, "
            "and begin each other row with its state"
        )
    sketch = Sketch(reading)
    sketch.is_ours = table.corner == "δ"
    _read_states(table, sketch)
    sketch.has_state_list = True
    for place, head in enumerate(table.heads):
        if place not in table.columns:
            sketch.add_label(head, table.line)
    for line, _, name, cells in table.rows:
        for place, (head, cell) in enumerate(zip(table.heads, cells)):
            for target in () if place in table.columns else table.names.states_in(cell):
                if "/" in target[1:] and target not in table.names:
                    raise not_finite(f"a machine with output, by its cell {cite(cell)}", line)
                sketch.add_move(name, head, target, line)
    if not sketch.finals and not (sketch.is_ours and sketch.initials):
        raise unmarked("final", "put * before each final state", table.line)
    if not sketch.finals:
        reading.warn("no state is final, so the language is empty; put * before one", table.line)
    if not sketch.initials:
        line, _, name, _ = table.rows[0]
        reading.warn(
            f"no state is marked initial, so {cite(name)} was taken; put -> before it", line
        )
        sketch.initials.append(name)
    return sketch.build()


def _read_states(table: Table, sketch: Sketch) -> None:
    width = len(table.heads)
    has_gaps = table.parted_by != "spaces" or "token" in table.columns.values()
    for line, marks, name, cells in table.rows:
        said = {role: " ".join(cells[place:]) for place, role in table.columns.items()}
        said.update(
            (r, "".join(cells[p : p + 1]).lower()) for p, r in table.columns.items() if r != "token"
        )
        is_long = any(cells[width:]) and "token" not in said
        if not name or is_long or (len(cells) < width and not (has_gaps and (cells or marks))):
            raise InputError(
                f"this row does not have a state and {width} cells; write - in an empty cell, "
                "put a set in braces, and start a note with '# '",
                line,
            )
        if name in sketch.states:
            raise InputError(f"{cite(name)} has a second row; give each state one", line)
        sketch.state(name)
        sketch.names[name] = unspell(name, line)
        if any(sign in marks for sign in ">→⟶➔⇒↔") or said.get(INITIAL) in _YES:
            sketch.initials.append(name)
        if any(sign in marks for sign in "*∗@<←↔") or said.get(FINAL) in _YES:
            sketch.finals.append(name)
        if token := said.get("token", "").strip():
            sketch.tokens[name] = token


def _marks_and_name(cell: str) -> tuple[str, str]:
    name = cell[marks_end(cell) :]
    bare = name.rstrip("*∗ ")
    return cell[: len(cell) - len(name)] + name[len(bare) :], bare
