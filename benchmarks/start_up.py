"""Each tool on a small input, the small pipeline, and a class of 300, as ratios in one run."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import (
    ROOT,
    SCRIPTS,
    best_seconds,
    print_head,
    print_row,
    require_installed,
    run,
    yes_or_no,
)
from peers import PEER
from workloads import random_dfa

EXAMPLE_AUTOMATA = sorted(
    path.relative_to(ROOT / "examples")
    for path in (ROOT / "examples").rglob("*")
    if path.suffix in (".fa", ".jff", ".md") and path.stem not in ("malformed", "sheet")
)
CALLS = [
    "grammar2nfa lang.txt",
    "aut-read ends-in-01.fa",
    "nfa-eps ends-in-01.fa",
    "nfa2dfa lang.nfa",
    "dfa-min lang.dfa",
    "nfa-min ends-in-01.fa",
    "dfa-complete lang.dfa",
    *(f"aut2regex {file}" for file in ["lang.nfa", "lang.dfa", *EXAMPLE_AUTOMATA]),
    "regex2grammar (0|1)*01",
    "regex2nfa (0|1)*01",
    "aut2grammar lang.dfa",
    "aut-show lang.dfa",
    "aut-run ends-in-01.fa 1101",
    "aut-equiv lang.dfa lang.nfa",
    "aut-grade ends-in-01.fa autograder/submissions/right.fa",
    "aut-random --seed 1",
    "aut-info lang.dfa",
    "aut-words -n 5 lang.dfa",
    "aut-op union lang.dfa lang.nfa",
    "aut-lex lang.dfa sentence.txt",
    "aut2code lang.dfa",
    "jff2aut lang.jff",
    "aut2jff lang.dfa",
    # These load a further reader, or search.
    "aut-read ends-in-01.md",
    "grammar2nfa lexer/json.txt",
    "aut2regex hidden.dfa",
    "aut-show --as svg lang.dfa",
]
WRONG_ANSWER = "aut-grade ends-in-01.fa autograder/submissions/wrong.fa; test $? -eq 1"
ROUNDS = 40
CLASS_SIZE = 300


def single_tools(folder: Path) -> None:
    commands = [[str(SCRIPTS / call.split()[0]), *call.split()[1:]] for call in CALLS]
    baseline = [sys.executable, "-c", "import argparse"]
    bare, *seconds = best_seconds([baseline, *commands, WRONG_ANSWER], folder, ROUNDS)
    print_head("Call", f"÷ `python -c 'import argparse'` ({bare * 1000:.0f} ms)")
    for call, taken in zip([*CALLS, WRONG_ANSWER], seconds):
        print_row([call.replace("|", r"\|"), f"{taken / bare:.2f}"])


def pipeline_and_class(folder: Path) -> None:
    files = [f"submission{number}.fa" for number in range(CLASS_SIZE)]
    for seed, file in enumerate(files):
        (folder / file).write_text(random_dfa(3 + seed % 4, 2, seed))
    grade = yes_or_no("aut-equiv submission0.fa {}")
    pairs = {
        "The lang.txt pipeline ÷ automata-lib on its NFA": (
            "grammar2nfa lang.txt | nfa2dfa | dfa-min",
            f"{sys.executable} {PEER} lang.nfa",
        ),
        f"{CLASS_SIZE} submissions in one call ÷ one": (
            grade.format(" ".join(files)),
            grade.format(files[1]),
        ),
    }
    print_head("Work", "Time", "Ratio")
    for title, commands in pairs.items():
        ours, other = best_seconds(commands, folder, ROUNDS // 2)
        print_row([title, f"{ours * 1000:.0f} ms", f"{ours / other:.2f}"])


def main() -> None:
    require_installed()
    with TemporaryDirectory() as name:
        folder = Path(shutil.copytree(ROOT / "examples", Path(name, "examples")))
        run("grammar2nfa --tokens lang.txt | tee lang.nfa | nfa2dfa > lang.dfa", folder)
        run("aut2jff lang.dfa > lang.jff", folder)
        run("regex2nfa '(1|0000*)*' | nfa2dfa | dfa-min > hidden.dfa", folder)
        single_tools(folder)
        pipeline_and_class(folder)


if __name__ == "__main__":
    main()
