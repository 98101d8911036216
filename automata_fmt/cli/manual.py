"""Finds a man page and turns it into plain text, for systems where man does not find it."""

import re
import site
import sysconfig
import textwrap
from collections.abc import Iterator
from pathlib import Path

from automata_fmt.errors import InputError
from automata_fmt.text.escapes import cite

WIDTH = 80
MARGIN, STEP = 3, 4
OVERVIEW = "automata-fmt.7"
_SIGNS = {"-": "-", "e": "\\", "(aq": "'", "(ha": "^", "(ga": "`", "(ti": "~"}


def manual_text(name: str) -> str:
    pages = _pages()
    if not pages:
        raise InputError("the manual is not installed; read the folder man of the source")
    if name not in pages:
        fix = f"name a tool, or one of {', '.join(topics())}"
        raise InputError(f"there is no page {cite(name)}; {fix}")
    return "\n".join(_render(pages[name].read_text(encoding="utf-8"))).strip("\n") + "\n"


def topics() -> list[str]:
    """The pages that are not about one tool."""
    return sorted(name for name, page in _pages().items() if page.suffix != ".1")


def _pages() -> dict[str, Path]:
    """Those of a clone, or else those that pip, pipx or uv installed."""
    package_parent = Path(__file__).resolve().parents[2]
    if (package_parent / "man" / OVERVIEW).exists():
        return {page.stem: page for page in (package_parent / "man").iterdir()}
    for prefix in sysconfig.get_path("data"), site.getuserbase(), package_parent:
        folder = Path(prefix, "share", "man")
        if (folder / "man7" / OVERVIEW).exists():
            overview = _plain((folder / "man7" / OVERVIEW).read_text(encoding="utf-8"))
            ours = set(re.findall(r"[\w-]+", overview))  # other programs have pages here too
            return {
                page.stem: page for page in folder.glob("man[157]/*.[157]") if page.stem in ours
            }
    return {}


def _render(roff: str) -> Iterator[str]:
    """Knows just the macros that our pages use."""
    lines = iter(re.sub(r"(?s)\.TS\n.*?\n(.*?)\.TE\n", _table_as_list, roff + ".PP").split("\n"))
    margin = indent = MARGIN
    words: list[str] = []
    for line in lines:
        macro, _, rest = line.partition(" ") if line.startswith((".", "'")) else ("", "", line)
        if macro in ("", ".B", ".BR"):
            words.append(_plain(rest.replace(" ", "") if macro == ".BR" else rest))
            continue
        filled = textwrap.wrap(" ".join(words), WIDTH - indent, break_on_hyphens=False)
        yield from (" " * indent + part for part in filled)
        words = []
        if macro in (".SH", ".SS"):
            margin = indent = MARGIN
            yield from ("", (" " if macro == ".SS" else "") + _plain(rest).strip('"'))
        elif macro == ".PP":
            indent = margin
            yield ""
        elif macro == ".TP":
            indent = margin + STEP
            yield " " * margin + _plain(next(lines))
        elif macro in (".RS", ".RE"):
            margin = indent = margin + (STEP if macro == ".RS" else -STEP)
        elif macro in (".EX", ".nf"):
            while (line := next(lines)) not in (".EE", ".fi"):
                yield (" " * indent + _plain(line)).rstrip()


def _table_as_list(table: re.Match[str]) -> str:
    rows = re.sub(r"(?m)^(.*)\t(?:T\{\n)?", r".TP\n\1\n", table[1])
    return rows.replace("T}\n", "")


def _plain(roff: str) -> str:
    return re.sub(r"\\(f.|\(..|.)", lambda escape: _SIGNS.get(escape[1], ""), roff)
