"""The translations into one language, from its .po file in this folder.

The file is read as it stands, so there is nothing to compile, and the environment plays no part.
"""

import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache

from automata_fmt.errors import InputError
from automata_fmt.locales.sentences import Message, Sentence
from automata_fmt.text.escapes import cite

FOLDER = os.path.dirname(__file__)
_PLACE = re.compile(r"\{[^{}]*\}|[{}]")  # or a stray brace
_BAD_LINE = re.compile(r'(?m)^(?![ \t]*(?:#|(?:msg\S+ +)?".*"\s*$|\s*$)).*')


class Catalogue:
    """`forms` has the translations of each English text, and `plural` picks one for a count."""

    def __init__(
        self, language: str, forms: Mapping[str, Sequence[str]], plural: Callable[[int], int]
    ) -> None:
        self.language = language  # as HTML names it
        self._forms, self._plural = forms, plural

    def form(self, message: Message, count: object = None) -> str:
        """The text of the message, with its places still empty. It is English if there is none."""
        if message.text not in self._forms:
            return message.in_english(count)
        number = self._plural(count) if message.plural and isinstance(count, int) else 0
        forms = self._forms[message.text]
        return forms[min(number, len(forms) - 1)]

    def all_forms(self, message: Message) -> Sequence[str]:
        return self._forms.get(message.text) or [message.text, message.plural or message.text]

    def translate(self, text: str) -> str:
        """Any text that is no Sentence, such as a name or a teacher's comment, stays as it is."""
        if not isinstance(text, Sentence):
            return text
        places = {
            name: self.translate(value) if isinstance(value, str) else value
            for name, value in text.places.items()
        }
        return self.form(text.message, places.get("count")).format_map(places)


ENGLISH = Catalogue("en", {}, lambda count: int(count != 1))


def locale_names() -> list[str]:
    files = sorted(name for name in os.listdir(FOLDER) if name.endswith(".po"))
    return ["en", *(name.removesuffix(".po") for name in files)]


@cache
def catalogue_for(locale: str) -> Catalogue:
    """As in gettext, pt_BR and pt-BR get pt where they have no file of their own."""
    name, known = locale.replace("-", "_"), locale_names()
    name = name if name in known else name.partition("_")[0].lower()
    if name not in known:
        raise InputError(f"there is no locale {cite(locale)}; use {', '.join(known)}")
    if name == "en":
        return ENGLISH
    path = os.path.join(FOLDER, f"{name}.po")
    try:
        with open(path, encoding="utf-8-sig") as file:
            return _catalogue_of(name, dict(po_entries(file.read())))
    except ValueError as fault:
        raise InputError(f"in the catalogue {path}, {fault}; correct it") from None


def _catalogue_of(name: str, forms: dict[str, list[str]]) -> Catalogue:
    """The entry of the empty text is the header. Raises ValueError for a mistake in the file."""
    from gettext import c2py

    header = forms.pop("", [""])[0]
    for english, translations in forms.items():
        _check_places(english, translations)
    language = re.search(r"(?m)^Language: *([\w-]+)", header)
    plural = re.search(r"\bplural=([^;\n]+)", header)
    return Catalogue(
        (language[1] if language else name).replace("_", "-"),
        forms,
        c2py(plural[1] if plural else "n != 1"),
    )


def _check_places(english: str, translations: list[str]) -> None:
    """Any form of a plural may show the count, even where the English singular does not."""
    allowed = _PLACE.findall(english) + (["{count}"] if len(translations) > 1 else [])
    for place in _PLACE.findall(" ".join(translations)):
        if place not in allowed:
            raise ValueError(f"the translation of {cite(english)} has a wrong place, {cite(place)}")


def po_entries(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each English text with its translations. As msgfmt does, we skip those that are not done."""
    if bad := _BAD_LINE.search(text):
        number = text.count("\n", 0, bad.start()) + 1
        raise ValueError(f"line {number} is neither a comment nor a text in quotes")
    for entry in re.split(r"\n\s*\n", text):
        fields = re.findall(r'(?m)^[ \t]*(msgid|msgstr)(?:\[\d+\])? +(".*"(?:\s*".*")*)', entry)
        texts = [_unquoted(strings) for _, strings in fields]
        if len(texts) > 1 and all(texts[1:]):
            is_header, is_fuzzy = not texts[0], re.search(r"(?m)^#,.*\bfuzzy\b", entry)
            if is_header or not is_fuzzy:
                yield texts[0], texts[1:]


def _unquoted(strings: str) -> str:
    text = "".join(re.findall(r'"(.*)"', strings))
    return re.sub(r"\\(.)", lambda found: {"n": "\n", "t": "\t"}.get(found[1], found[1]), text)


def _sound_catalogues() -> Iterator[Catalogue]:
    """A mistake in an unfinished translation must not stop a run in another language."""
    for locale in locale_names():
        with suppress(InputError):
            yield catalogue_for(locale)


def pattern_in_any_language(message: Message, **places: str) -> str:
    """An expression for `re`, to find again what we once wrote. `places` are expressions too.

    A place that is not given may hold any text.
    """
    patterns = set()
    for catalogue in _sound_catalogues():
        for form in catalogue.all_forms(message):
            pieces = re.split(r"\{(\w+)\}", form)  # the names stand at the odd numbers
            pieces[0::2] = map(re.escape, pieces[0::2])
            pieces[1::2] = [places.get(name, ".*") for name in pieces[1::2]]
            patterns.add("".join(pieces))
    return f"(?:{'|'.join(sorted(patterns))})"
