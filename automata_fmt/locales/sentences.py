"""Sentences with named places, which can be translated after they have been made.

The English is written where it is used, as the first argument of `sentence` or `Message`. It must
be a literal there, so that `template.py` finds it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from automata_fmt.text.escapes import cite, visible

MAX_LISTED = 5


class Message:
    """An entry of the catalogues. With a `plural`, the place `count` chooses the form."""

    def __init__(self, text: str, plural: str = "") -> None:
        self.text = text
        self.plural = plural

    def in_english(self, count: object) -> str:
        return self.plural if self.plural and count != 1 else self.text

    def fill(self, **places: object) -> Sentence:
        return Sentence(self, places)


class Sentence(str):
    """English text that remembers its message and its places, so that it can be translated.

    A place may hold another Sentence. An f-string or a + gives a plain string, which stays English.
    """

    message: Message
    places: Mapping[str, object]

    def __new__(cls, message: Message, places: Mapping[str, object]) -> Sentence:
        made = super().__new__(cls, message.in_english(places.get("count")).format_map(places))
        made.message, made.places = message, places
        return made

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """A pickle holds only the English, so that it depends on no inner class."""
        return str, (str(self),)


def sentence(text: str, plural: str = "", /, **places: object) -> Sentence:
    return Sentence(Message(text, plural), places)


def joined(joint: str, parts: Iterable[str]) -> Sentence:
    """As `joint.join(parts)`, but the parts can still be translated. The joint has no words."""
    places = {f"part{number}": part for number, part in enumerate(parts)}
    return Sentence(Message(joint.join(f"{{{name}}}" for name in places)), places)


def some_of(texts: Sequence[str], show: Callable[[str], str] = visible) -> str:
    """The first few texts in quotes, and the number of the others."""
    first = ", ".join(cite(text, show) for text in texts[:MAX_LISTED])
    if len(texts) <= MAX_LISTED:
        return first
    count = len(texts) - MAX_LISTED
    return sentence(
        "{first} and {count} more", "{first} and {count} more", first=first, count=count
    )


DECIMAL = Message("{whole}.{fraction}")


def decimal(number: float) -> str:
    """Many languages write a comma in place of the point."""
    whole, _, fraction = f"{number:.10g}".partition(".")
    return DECIMAL.fill(whole=whole, fraction=fraction) if fraction else whole
