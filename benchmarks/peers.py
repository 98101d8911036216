"""Determinise and minimise beside automata-lib, OpenFst and foma: whole processes, text to text.

Usage: peers.py [NFA...]   Files given as arguments replace the built-in rows.
"""

import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import workloads
from harness import (
    best_seconds,
    foma,
    on_pure_path,
    peak_megabytes,
    print_head,
    print_row,
    require_installed,
)
from tools import other_tools

import automata_fmt

ROWS: dict[str, Callable[[], str]] = {
    "a 4-state NFA": lambda: workloads.nth_from_right(3),
    "the 18th symbol from the right": lambda: workloads.nth_from_right(18),
    "64,000 words, a chain each": lambda: workloads.word_chains(workloads.american_words()),
    "a random DFA, 200,000 states": lambda: workloads.random_dfa(200_000, 2, seed=1),
}
PEER = Path(__file__).with_name("automata_lib_peer.py")
PIPELINES = {
    "ours": "nfa2dfa in.fa | dfa-min > ours.out",
    "pure": on_pure_path("nfa2dfa in.fa | dfa-min > pure.out"),
    "automata-lib": f"{sys.executable} {PEER} in.fa > automata-lib.out",
    "OpenFst": "fstcompile --acceptor in.fst | fstdeterminize | fstminimize"
    " | fstprint --acceptor > OpenFst.out",
    "foma": foma("read att in.att", "determinize net", "minimize net", "write att foma.out"),
}
ROUNDS = 3


def write_inputs(text: str, folder: Path) -> None:
    """The C peers take numbered states, with one initial state, 0, and here no ε-transitions."""
    (folder / "in.fa").write_text(text, encoding="utf-8")
    nfa = automata_fmt.remove_epsilon(automata_fmt.read_automaton(text))
    transitions = [(p + 1, symbol, q + 1) for p, symbol, q in nfa.all_transitions()]
    initials = {state + 1 for state in nfa.initials}
    transitions = [(0, symbol, q) for p, symbol, q in transitions if p in initials] + transitions
    finals = [state + 1 for state in sorted(nfa.finals)]
    finals += [0] * (not initials.isdisjoint(finals))
    ending = "".join(f"{state}\n" for state in finals)
    (folder / "in.fst").write_text(
        "".join(f"{p} {q} {s + 1}\n" for p, s, q in transitions) + ending
    )
    (folder / "in.att").write_text(
        "".join(f"{p}\t{q}\ts{s}\ts{s}\n" for p, s, q in transitions) + ending
    )


def useful_states(name: str, folder: Path) -> int:
    """Peers differ on whether to keep dead and unreachable states, so those are not counted."""
    rows = [line.split() for line in (folder / f"{name}.out").read_text().splitlines()]
    if name in ("OpenFst", "foma"):
        finals = [row[0] for row in rows if len(row) == 1]
        edges = [(row[0], row[1]) for row in rows if len(row) > 2]
    else:
        finals = rows[0][1 : rows[0].index("$")] if "$" in rows[0] else rows[0][1:]
        edges = [(row[0], row[2]) for row in rows[1:] if len(row) == 3]
    start = "0" if name in ("OpenFst", "foma") else rows[1][0]
    backwards = [(target, source) for source, target in edges]
    return len(reached([start], edges) & reached(finals, backwards))


def reached(states: list[str], edges: list[tuple[str, str]]) -> set[str]:
    targets: dict[str, list[str]] = {}
    for source, target in edges:
        targets.setdefault(source, []).append(target)
    for state in states:
        states += targets.pop(state, ())
    return set(states)


def measure(title: str, text: str, folder: Path) -> None:
    write_inputs(text, folder)
    quick = [PIPELINES["ours"], PIPELINES["OpenFst"], PIPELINES["foma"]]
    seconds = dict(zip(("ours", "OpenFst", "foma"), best_seconds(quick, folder, 3 * ROUNDS)))
    slow = [PIPELINES["pure"], PIPELINES["automata-lib"]]
    seconds.update(zip(("pure", "automata-lib"), best_seconds(slow, folder, ROUNDS)))
    sizes = {name: useful_states(name, folder) for name in PIPELINES}
    if len(set(sizes.values())) > 1:
        sys.exit(f"{title}: the tools disagree on the number of states: {sizes}")
    memory = {name: peak_megabytes(pipeline, folder) for name, pipeline in PIPELINES.items()}

    def alone(name: str) -> str:
        return f"{seconds[name]:.2f} s, {memory[name]:.0f} MB"

    def ratio(name: str, peer: str) -> str:
        return f"{seconds[name] / seconds[peer]:.2f}, {memory[name] / memory[peer]:.2f}"

    compiled = alone("ours"), ratio("ours", "foma"), ratio("ours", "OpenFst")
    pure = alone("pure"), ratio("pure", "automata-lib")
    print_row([title, f"{sizes['ours']:,}", *compiled, *pure])


def word_list(folder: Path) -> None:
    (folder / "words").write_text("\n".join(workloads.american_words()) + "\n")
    commands = [
        "grammar2nfa words | nfa2dfa | dfa-min > ours.out",
        foma("read text words", "write att foma.out"),
    ]
    ours, theirs = best_seconds(commands, folder, 5 * ROUNDS)
    if useful_states("ours", folder) != useful_states("foma", folder):
        sys.exit("the tools disagree on the number of states of the word list")
    print_head("Work", "With the kernel", "÷ foma's `read text`")
    print_row(["the whole pipeline on the 64,000 words", f"{ours:.2f} s", f"{ours / theirs:.2f}"])


def main() -> None:
    require_installed()
    if not (shutil.which("fstcompile") and shutil.which("foma") and workloads.AMERICAN.exists()):
        sys.exit("install the peers and the words: apt install libfst-tools foma wamerican")
    rows = {Path(path).name: Path(path).read_text for path in sys.argv[1:]} or ROWS
    print_head("Work", "States", "With the kernel", "÷ foma", "÷ OpenFst", "Pure", "÷ automata-lib")
    with TemporaryDirectory() as folder:
        for title, make_text in rows.items():
            measure(title, make_text(), Path(folder))
        if not sys.argv[1:]:
            word_list(Path(folder))
            other_tools(Path(folder))


if __name__ == "__main__":
    main()
