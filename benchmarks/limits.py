"""Hopeless work and large real work, at the default limits and under a 2 GB address space.

Usage: limits.py [NFA...]   Each file given is one more hopeless input for nfa2dfa.
"""

import sys
from pathlib import Path
from shlex import quote
from tempfile import TemporaryDirectory

import workloads
from harness import print_head, print_row, require_installed, run

FILES = {
    "40th.fa": workloads.nth_from_right(40),
    "20th.fa": workloads.nth_from_right(20),
    "random-200.fa": workloads.random_dfa(200, 2, seed=1),
    "doubling-60.txt": workloads.doubling_grammar(60),
    "sparse.fa": workloads.sparse_dfa(100_000),
}
HOPELESS = [
    "nfa2dfa 40th.fa",
    "aut2regex random-200.fa",
    "aut2regex --method kleene random-200.fa",
    "regex2nfa '(((a{99}){99}){99}){99}'",
    "grammar2nfa doubling-60.txt",
    "dfa-complete sparse.fa",
    "yes | grammar2nfa",
    "yes | nfa2dfa",
]
REAL = ["nfa2dfa 20th.fa | dfa-min", f"grammar2nfa {workloads.BRAZILIAN} | nfa2dfa | dfa-min"]


def main() -> int:
    require_installed()
    extra = [f"nfa2dfa {quote(str(Path(path).resolve()))}" for path in sys.argv[1:]]
    surprises = 0
    print_head("Command", "Status", "Time", "Message")
    with TemporaryDirectory() as name:
        for file, text in FILES.items():
            Path(name, file).write_text(text, encoding="utf-8")
        for command in HOPELESS + extra + REAL:
            done = run(f"ulimit -v {2 * 1024 * 1024}; {command}", Path(name), check=False)
            message = done.errors.strip().rpartition(": ")[2]
            print_row([command.replace("|", r"\|"), done.status, f"{done.seconds:.1f} s", message])
            expected = (0, 0) if command in REAL else (3, 1)
            surprises += (
                done.status,
                done.errors.count("\n") - done.errors.count("warning:"),
            ) != expected
    return 1 if surprises else 0


if __name__ == "__main__":
    sys.exit(main())
