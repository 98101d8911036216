"""The fixed parts of generated programs.

Each file in templates/ is a program that compiles, so that it can be checked. Comments such as
`== main ==` cut it into parts. A part called `example` stands for what is generated.
"""

import re
from pathlib import Path

_MARKER = re.compile(r"^(?:/\*|#) == (.+) ==(?: \*/)?\n", re.M)


def template(name: str) -> dict[str, str]:
    _, *parts = _MARKER.split((Path(__file__).parent / "templates" / name).read_text("utf-8"))
    return {title: text.rstrip("\n") + "\n" for title, text in zip(parts[::2], parts[1::2])}
