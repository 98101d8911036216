"""Reads a transition table: a row for each state, and a column for each symbol."""

import re
from itertools import takewhile

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.readers.automata.sketch import Sketch, not_finite
from automata_fmt.readers.automata.state_sets import StateNames
from automata_fmt.readers.automata.table.shape import StateRow, Table, find_table
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import Markup, comment_lines, emphasis, fence, math
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.quoting import unspell
from automata_fmt.text.spellings import (
    FINAL_MARKS,
    INITIAL_MARKS,
    LEFT_SIDE,
    RULE_ARROW,
    Part,
    part_named,
)

_MARKED_ROW = re.compile(r"""^[ \t|"'*,;]*(?:[→>]|-(?! \w+ ?(?:->|→))).{2}""", re.M)
_RULE_LINE = re.compile(
    rf"^[ \t]*(?:[*-] |.{{1,40}}[:.)]\** )?(?:{LEFT_SIDE})[ \t]*(?:{RULE_ARROW})"
    r"|^[ \t]*\w+[ \t]+=[ \t].*[.;][ \t]*$",
    re.M,
)
# In a file of tokens, a line such as * or > looks like a marked row.
_EXPRESSION_TOKEN = r"(?m)^[ \t]*\w[\w-]* = /\S.*/(?: +->.*)?[ \t]*$"
_LITERAL_TOKEN = r'(?m)^[ \t]*\w[\w-]* = ".+"'
_OUR_CORNER = r"δ(?:  |,)|\| δ \|(?![^$]*[^\\]\$)"
_EDITED_CORNER = r"δ(?:  |,)|\| +δ +\|(?![^$]*[^\\]\$)"
_MARK_IN_NAME = r"^[^{(\[]*[→>*\\]|^\w\w? "  # or a short word that stands for a mark
_WRAPPED_WORD = r"(?:\$\\?|\*\*|`|\\\(\\?)\w"


def recognise(source: Source, options: Options) -> Evidence | None:
    """The alternatives of rules line up like cells, so those need a mark to be a table."""
    start = source.sample(*_layers(source))
    if _is_tabular(source) and start.startswith("δ") and "→" in start:
        return Evidence(Strength.HEADER, "it is a tabular with δ in its corner")
    equations = min(text.count(" = ") for text in (start, source.sample(fence, comment_lines)))
    if equations > 2 or (_RULE_LINE.search(start) and not _MARKED_ROW.search(start)):
        return None
    table = source.once(_table)
    if table is None or re.search(_EXPRESSION_TOKEN, start):
        return None
    if re.search(_LITERAL_TOKEN, start) and not any(row.cells for row in table.rows):
        return None
    return Evidence(Strength.SYNTAX, f"its cells, separated by {table.separator}, name its rows")


def read(source: Source, options: Options) -> Automaton:
    """Reads the table. If no row is marked as initial, the first is taken, with a warning."""
    table = source.once(_table)
    if table is None:
        fix = "put the symbols on the first row, and begin each other row with its state"
        raise refusal(Code.SYNTAX, "there is no table here whose cells name its rows", fix)
    sketch = Sketch(options)
    sketch.is_ours = table.is_ours
    add_table(table, sketch)
    if table.line > 1:
        _note_keys_above(source, table, sketch)
    if not sketch.finals and not (table.is_ours and sketch.initials):
        sketch.lacks_finals("put * before each final state", table.line)
    elif not sketch.finals:
        problem = "no state is final, so the language is empty"
        options.warn(Code.NO_FINAL, problem, "put * before one", table.line)
    if not sketch.initials:
        first = table.rows[0]
        problem = f"no state is marked initial, so {cite(first.name)} was taken"
        options.warn(Code.NO_INITIAL, problem, "put -> before it", first.line)
        sketch.initials.append(first.name)
    return sketch.build()


def add_table(table: Table, sketch: Sketch) -> StateNames:
    """Adds the states and the transitions of a table to the sketch, and gives their names."""
    seen = set()
    for row in table.rows:
        _check_width(row, table)
        _note_slips(row, table, sketch.warn)
        if row.name in seen:
            problem = f"{cite(row.name)} has a second row"
            raise refusal(Code.REPEATED, problem, "give each state one", row.line)
        seen.add(row.name)
        _add_state(row, table, sketch)
    _note_empty_column(table, sketch.warn)
    sketch.has_state_list = True
    names = StateNames(sketch.states)
    _note_mark_in_name(table, sketch.warn)
    for column in table.symbol_columns:
        sketch.add_label(table.heads[column], table.line)
    for row in table.rows:
        for column in table.symbol_columns:
            cell = row.cell(column)
            is_one_state = _is_unlisted_subset(cell, table, names)
            for target in [cell] if is_one_state else _targets(cell, names, sketch, row.line):
                if "/" in target[1:] and target not in names:
                    raise not_finite(f"a machine with output, by its cell {cite(cell)}", row.line)
                sketch.add_transition(row.name, table.heads[column], target, row.line)
    return names


def _is_unlisted_subset(cell: str, table: Table, names: StateNames) -> bool:
    """Where sets name the rows, a set that holds no row is a state whose own row is missing."""
    if not cell.startswith(("{", "[")) or not table.rows[0].name.startswith(cell[0]):
        return False
    states = names.states_in(cell)
    return bool(states) and not any(state in names for state in states)


def _targets(cell: str, names: StateNames, sketch: Sketch, line: int) -> list[str]:
    """With no row of its own, q0q1 is the set of the rows q0 and q1."""
    if cell in names or not re.fullmatch(r"(?:[^\W\d]_?\d+){2,}", cell):
        return names.states_in(cell)
    joined = names.states_in(",".join(re.findall(r"\D+\d+", cell)))
    if not all(name in names for name in joined):
        return [cell]
    problem = f"{cite(cell)} has no row, so it was read as a set of states"
    sketch.warn(Code.STATE_NAME, problem, "write it as {q0,q1}, or add the row", line)
    return joined


def _table(source: Source) -> Table | None:
    return find_table(source.lines(*_layers(source)))


def _layers(source: Source) -> list[Markup]:
    """In a table that aut-show wrote, any sign may be a symbol. A tabular holds no Markdown."""
    if _is_tabular(source):
        return [fence, math]
    edited = source.sample(fence, comment_lines)
    is_ours = re.match(_OUR_CORNER, source.sample(fence)) or (
        re.match(_EDITED_CORNER, edited) and not re.search(_WRAPPED_WORD, edited)
    )
    return [fence] if is_ours else [fence, math, emphasis]


def _is_tabular(source: Source) -> bool:
    return "\\begin{tabular}" in source.sample(fence)


def _check_width(row: StateRow, table: Table) -> None:
    width = len(table.heads)
    may_be_short = (table.separator != "spaces" or table.has_tokens) and (
        row.cells or row.marks or not table.symbol_columns
    )
    is_long = any(row.cells[width:]) and not table.has_tokens
    if not row.name or is_long or (len(row.cells) < width and not may_be_short):
        fix = "write - in an empty cell, put a set in braces, and start a note with '# '"
        problem = f"this row does not have a state and {width} cells"
        raise refusal(Code.UNKNOWN_LINE, problem, fix, row.line)


def _note_slips(row: StateRow, table: Table, warn: Warn) -> None:
    if "**" in row.marks.replace(" ", ""):
        problem = f"'**' was read as the mark of a final state, for {cite(row.name)}"
        warn.note(Code.OPERATOR, problem, "write one star, or none if they are bold", row.line)
    elif " " in row.name and not row.cells:
        problem = f"{cite(row.name)} was read as a state with no transitions"
        warn.note(Code.UNKNOWN_LINE, problem, "start a remark with '# '", row.line)
    elif table.is_ours and not table.has_tokens and len(row.cells) < len(table.heads):
        warn.note(Code.UNKNOWN_LINE, "a short row was filled with empty cells", "", row.line)


def _note_mark_in_name(table: Table, warn: Warn) -> None:
    """After a stray sign, a mark becomes a part of the name, and no cell names that state."""
    marked = [row for row in table.rows if row.cells and re.search(_MARK_IN_NAME, row.name)]
    if len(marked) == 1 and not any(marked[0].name in c for row in table.rows for c in row.cells):
        problem = f"{cite(marked[0].name)} was read as the name of a state"
        warn.note(Code.STATE_NAME, problem, "put only -> and * before a name", marked[0].line)


def _note_keys_above(source: Source, table: Table, sketch: Sketch) -> None:
    """A line such as F = {q} was taken for a title, which is harmless if the marks agree."""
    marked = {Part.INITIAL: sketch.initials, Part.FINAL: sketch.finals}
    for line, text in takewhile(lambda each: each[0] < table.line, source.lines(*_layers(source))):
        key, _, listed = text.replace(":", "=").partition("=")
        part = part_named(key.strip())
        names = {name for name in re.findall(r"[\w']+", listed) if name in table.names}
        if part in marked and names and names != set(marked[part]):
            problem = f"{cite(text.strip())} was taken for a title, and the marks say otherwise"
            sketch.warn.note(Code.UNKNOWN_LINE, problem, "mark the rows with -> and *", line)


def _note_empty_column(table: Table, warn: Warn) -> None:
    """A stray sign among the heads moves the others from their cells."""
    for column in table.symbol_columns if table.separator in ("spaces", "bars") else ():
        is_typed = table.separator == "bars" and any(column < len(r.cells) for r in table.rows)
        if not is_typed and not any(row.cell(column) for row in table.rows):
            problem = f"no cell stands below {cite(table.heads[column])}"
            warn.note(Code.UNKNOWN_LINE, problem, "check the heads, or write - there", table.line)
            return


def _add_state(row: StateRow, table: Table, sketch: Sketch) -> None:
    sketch.state(row.name, row.line)
    sketch.names[row.name] = unspell(row.name, row.line)
    said = {
        part
        for column, part in table.flags.items()
        if row.cell(column).lower() in table.yeses[column]
    }
    if any(mark in row.marks for mark in INITIAL_MARKS) or Part.INITIAL in said:
        sketch.initials.append(row.name)
    if any(mark in row.marks for mark in FINAL_MARKS) or Part.FINAL in said:
        sketch.finals.append(row.name)
    if table.has_tokens and (token := " ".join(row.cells[len(table.heads) - 1 :]).strip()):
        sketch.tokens[row.name] = unspell(token, row.line)
        if table.has_priorities and (priority := row.cell(len(table.heads) - 2)).isdecimal():
            sketch.priorities[row.name] = int(priority[:9])
