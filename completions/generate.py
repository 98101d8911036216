"""Writes the completions for bash, zsh and fish from the tools' own option lists.

Run it after changing an option; a test fails until then.
"""

import shlex
import sys
from importlib import import_module
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
sys.path.insert(0, str(FOLDER.parent))

from automata_fmt.cli.arguments import Option, Tool  # noqa: E402
from automata_fmt.cli.manual import topics  # noqa: E402

NOTE = "# Written by generate.py.\n"
PAGES = " ".join(topics())  # offered after --manual


def bash(tool: Tool) -> str:
    function = "_" + tool.name.replace("-", "_")
    names = " ".join(name for option in tool.options for name in option.names)
    cases = [
        f"        {'|'.join(option.names)}) words='{' '.join(option.choices)}' ;;\n"
        for option in tool.options
        if option.value_name
    ]
    cases.append(f"        --manual) words='{PAGES}' ;;\n")
    first = f"*) [[ $COMP_CWORD = 1 ]] && words='{' '.join(tool.verbs)}' ;; " * bool(tool.verbs)
    return (
        f"{NOTE}{function}() {{\n    local words=\n    case $3 in\n{''.join(cases)}"
        f"        *) case $2 in -*) words='{names}' ;; {first}esac ;;\n    esac\n"
        '    COMPREPLY=($(compgen -W "$words" -- "$2"))\n'
        f"}}\ncomplete -o default -F {function} {tool.name}\n"
    )


def zsh(tool: Tool) -> str:
    def spec(option: Option, name: str) -> str:
        meaning = "".join("\\" + sign if sign in "[]:\\" else sign for sign in option.meaning)
        if name == "--manual":
            return shlex.quote(f"*{name}[{meaning}]::page:({PAGES})")
        action = f"({' '.join(option.choices)})" if option.choices else "_files"
        return shlex.quote(f"*{name}[{meaning}]" + f":value:{action}" * bool(option.value_name))

    specs = [spec(option, name) for option in tool.options for name in option.names]
    specs += [f"'1:operation:({' '.join(tool.verbs)})'"] * bool(tool.verbs) + ["'*:file:_files'"]
    return f"#compdef {tool.name}\n{NOTE}" + " \\\n    ".join(["_arguments", *specs]) + "\n"


def fish(tool: Tool) -> str:
    lines = []
    for option in tool.options:
        words = [f"-l {name[2:]}" if name[1] == "-" else f"-s {name[1:]}" for name in option.names]
        if option.value_name:
            words.append(f"-x -a '{' '.join(option.choices)}'" if option.choices else "-r")
        if "--manual" in option.names:
            words.append(f"-x -a '{PAGES}'")
        meaning = option.meaning.replace("\\", "\\\\").replace("'", "\\'")
        lines.append(f"{' '.join(words)} -d '{meaning}'")
    lines += [f"-n __fish_is_first_arg -x -a '{' '.join(tool.verbs)}'"] * bool(tool.verbs)
    return NOTE + "".join(f"complete -c {tool.name} {line}\n" for line in lines)


def main() -> None:
    target = Path(sys.argv[1]) if sys.argv[1:] else FOLDER
    for launcher in (FOLDER.parent / "bin").iterdir():
        tool = import_module("automata_fmt.commands." + launcher.name.replace("-", "_")).TOOL
        for write, name in (bash, "{}"), (zsh, "_{}"), (fish, "{}.fish"):
            path = target / write.__name__ / name.format(tool.name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(write(tool), encoding="utf-8")


if __name__ == "__main__":
    main()
