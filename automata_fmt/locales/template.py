"""Finds every message in the source, and writes the empty catalogue that a translator begins with.

`python -m automata_fmt.locales.template` writes it as messages.pot, in the current folder.
"""

import ast
import json
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parent.parent
HEADER = r"""msgid ""
msgstr ""
"Project-Id-Version: automata-fmt\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"""


def message_calls() -> Iterator[tuple[str, ast.Call]]:
    """Each call that names a message, with its file. Only in the steps does `say` name one."""
    for path in sorted(PACKAGE.rglob("*.py")):
        file = path.relative_to(PACKAGE).as_posix()
        source = path.read_text(encoding="utf-8")
        names = ["Message", "sentence", *(["say"] if file.startswith("steps/") else [])]
        if not any(f"{name}(" in source for name in names):
            continue
        calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if ast.unparse(call.func).rpartition(".")[2] in names:
                yield file, call


def messages() -> dict[tuple[str, ...], str]:
    """The English text of each message, with its plural if it has one, and its first file."""
    found: dict[tuple[str, ...], str] = {}
    for file, call in message_calls():
        if texts := tuple(str(each.value) for each in call.args if isinstance(each, ast.Constant)):
            found.setdefault(texts, file)
    return found


def template() -> str:
    entries = [HEADER]
    for texts, file in messages().items():
        text, *plural = (json.dumps(each, ensure_ascii=False) for each in texts)
        lines = [f"#: {file}", "#, python-brace-format", f"msgid {text}"]
        if plural:
            lines += f"msgid_plural {plural[0]}", 'msgstr[0] ""', 'msgstr[1] ""'
        else:
            lines.append('msgstr ""')
        entries.append("".join(line + "\n" for line in lines))
    return "\n".join(entries)


if __name__ == "__main__":
    Path("messages.pot").write_text(template(), encoding="utf-8")
