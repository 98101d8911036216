"""Reads a transition table: a row for each state, and a column for each symbol."""

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.sketch import Sketch, no_final, not_finite
from automata_fmt.readers.source import Source, fence
from automata_fmt.readers.state_sets import StateNames
from automata_fmt.readers.table.shape import StateRow, Table, find_table
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.quoting import unspell
from automata_fmt.text.spellings import FINAL_MARKS, INITIAL_MARKS, RULE, YES, Part

_MARKED_ROW = re.compile(r"""^[ \t|"'*,;]*[→>-].{2}""", re.M)
_RULE_LINE = re.compile(rf"^[ \t]*{RULE}|^[ \t]*\w+[ \t]+=[ \t].*[.;][ \t]*$", re.M)


def recognise(source: Source, options: Options) -> Evidence | None:
    """The alternatives of rules line up like cells, so those need a mark to be a table."""
    start = source.sample(fence)
    if start.count(" = ") > 2 or (_RULE_LINE.search(start) and not _MARKED_ROW.search(start)):
        return None
    table = source.once(_table)
    if table is None:
        return None
    return Evidence(Strength.SYNTAX, f"its cells, separated by {table.separator}, name its rows")


def read(source: Source, options: Options) -> Automaton:
    table = source.once(_table)
    if table is None:
        fix = "put the symbols on the first row, and begin each other row with its state"
        raise refusal(Code.SYNTAX, "there is no table here whose cells name its rows", fix)
    sketch = Sketch(options)
    sketch.is_ours = table.is_ours
    add_table(table, sketch)
    if not sketch.finals and not (table.is_ours and sketch.initials):
        raise no_final("put * before each final state", table.line)
    if not sketch.finals:
        problem = "no state is final, so the language is empty"
        options.warn(Code.NO_FINAL, problem, "put * before one", table.line)
    if not sketch.initials:
        first = table.rows[0]
        problem = f"no state is marked initial, so {cite(first.name)} was taken"
        options.warn(Code.NO_INITIAL, problem, "put -> before it", first.line)
        sketch.initials.append(first.name)
    return sketch.build()


def add_table(table: Table, sketch: Sketch) -> StateNames:
    seen = set()
    for row in table.rows:
        _check_width(row, table)
        if row.name in seen:
            problem = f"{cite(row.name)} has a second row"
            raise refusal(Code.REPEATED, problem, "give each state one", row.line)
        seen.add(row.name)
        _add_state(row, table, sketch)
    sketch.has_state_list = True
    names = StateNames(sketch.states)
    for column in table.symbol_columns:
        sketch.add_label(table.heads[column], table.line)
    for row in table.rows:
        for column in table.symbol_columns:
            for target in names.states_in(cell := row.cell(column)):
                if "/" in target[1:] and target not in names:
                    raise not_finite(f"a machine with output, by its cell {cite(cell)}", row.line)
                sketch.add_transition(row.name, table.heads[column], target, row.line)
    return names


def _table(source: Source) -> Table | None:
    return find_table(source.lines(fence))


def _check_width(row: StateRow, table: Table) -> None:
    width = len(table.heads)
    may_be_short = (table.separator != "spaces" or table.has_tokens) and (row.cells or row.marks)
    is_long = any(row.cells[width:]) and not table.has_tokens
    if not row.name or is_long or (len(row.cells) < width and not may_be_short):
        fix = "write - in an empty cell, put a set in braces, and start a note with '# '"
        problem = f"this row does not have a state and {width} cells"
        raise refusal(Code.UNKNOWN_LINE, problem, fix, row.line)


def _add_state(row: StateRow, table: Table, sketch: Sketch) -> None:
    sketch.state(row.name, row.line)
    sketch.names[row.name] = unspell(row.name, row.line)
    said = {part for column, part in table.flags.items() if row.cell(column).lower() in YES}
    if any(mark in row.marks for mark in INITIAL_MARKS) or Part.INITIAL in said:
        sketch.initials.append(row.name)
    if any(mark in row.marks for mark in FINAL_MARKS) or Part.FINAL in said:
        sketch.finals.append(row.name)
    if table.has_tokens and (token := " ".join(row.cells[len(table.heads) - 1 :]).strip()):
        sketch.tokens[row.name] = token
