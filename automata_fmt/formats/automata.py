"""Reads automata from text in whichever format it is."""

from __future__ import annotations

from automata_fmt.formats.fa.reader import read_fa
from automata_fmt.text.kinds import is_xml

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.automaton import Automaton
    from automata_fmt.text.reading import Reading


def read_any(
    text: str, reading: Reading, deterministic: bool = False
) -> list[tuple[str, Automaton]]:
    """Each automaton in the clean `text`, after its kind: "DFA" or "NFA"."""
    if not is_xml(text):
        return read_fa(text, reading, deterministic)
    from automata_fmt.formats.jflap.automaton import read_jflap_automaton

    automaton = read_jflap_automaton(text, reading, deterministic)
    return [("DFA" if automaton.is_deterministic else "NFA", automaton)]
