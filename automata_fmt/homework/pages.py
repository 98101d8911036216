"""The text of an HTML page, as a learning platform saves what a student typed."""

import re
from collections import Counter
from html.parser import HTMLParser

from automata_fmt.homework.model import File

_BLOCKS = frozenset(
    ["p", "div", "br", "li", "tr", "pre", "table", "ol", "ul", *(f"h{n}" for n in range(1, 7))]
)
_UNSEEN = frozenset(["script", "style", "title"])


def is_page(file: File) -> bool:
    return file.name.lower().endswith((".html", ".htm"))


def page_text(html: str, has_title: bool) -> str:
    """Canvas puts a heading of its own above the student's text."""
    parser = _Text()
    parser.feed(re.sub(r"(?s)<h1>.{0,500}?</h1>", "", html, count=1) if has_title else html)
    parser.close()
    lines = (line.strip(" ").replace("\xa0", " ") for line in "".join(parser.pieces).split("\n"))
    return "\n".join(line for line in lines if line.strip())


class _Text(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._open: Counter[str] = Counter()
        self._items: list[int | None] = []  # for each open list, its last number

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._break(tag)
        self._open[tag] += 1
        if tag in ("ol", "ul"):
            self._items.append(0 if tag == "ol" and not self._items else None)
        elif tag == "li" and self._items and self._items[-1] is not None:
            self._items[-1] += 1
            self.pieces.append(f"{self._items[-1]}) ")
        elif tag == "img" and (formula := dict(attrs).get("data-equation-content")):
            self.pieces.append(f"${formula}$")
        self.pieces.append({"tr": "|", "sup": "^{"}.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self._open[tag] = max(0, self._open[tag] - 1)
        self.pieces.append({"td": "|", "th": "|", "sup": "}"}.get(tag, ""))
        if tag in ("ol", "ul") and self._items:
            self._items.pop()
        self._break(tag)

    def handle_data(self, data: str) -> None:
        if not any(self._open[tag] for tag in _UNSEEN):
            is_kept = self._open["pre"]
            self.pieces.append(
                data.replace(" ", "\xa0") if is_kept else re.sub(r"[ \t\r\n]+", " ", data)
            )

    def _break(self, tag: str) -> None:
        if tag in _BLOCKS and not (self._open["td"] or self._open["th"]):
            self.pieces.append("\n")
