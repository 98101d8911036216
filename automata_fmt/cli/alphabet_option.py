"""The value of --alphabet."""

from __future__ import annotations

from automata_fmt.errors import InputError
from automata_fmt.formats.fa.fields import EPSILON_FIELDS, unquote
from automata_fmt.text.escapes import cite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container

    from automata_fmt.cli.call import Call


def given_alphabet(call: Call, known: Container[str] = ()) -> list[str]:
    """Symbols are parted by spaces, and quoted as in an automaton file."""
    fields = " ".join(call.values("--alphabet")).split()
    if not EPSILON_FIELDS.isdisjoint(fields):
        raise InputError('--alphabet cannot hold the empty word; write the letter in quotes, "ε"')
    for field in fields:
        run_together = len(fields) == 1 or "," in field
        if run_together and len(field) > 1 and field == unquote(field) and field not in known:
            call.warn(
                f"--alphabet takes {cite(field)} for one symbol; part symbols with spaces alone, "
                "or put this one in double quotes",
                0,
            )
    return list(map(unquote, fields))
