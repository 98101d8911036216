"""The other tools on large inputs, beside their peers: whole processes, text in and text out."""

import random
from pathlib import Path

import workloads
from harness import (
    ROOT,
    best_seconds,
    foma,
    on_pure_path,
    peak_megabytes,
    print_head,
    print_row,
    run,
    yes_or_no,
)
from scanners import source

import automata_fmt as af

# The work, our pipeline, the peer's name and its pipeline.
ROWS = [
    (
        "aut-equiv, a random DFA of 150,000 states and its minimal DFA",
        "aut-equiv large.fa minimal.fa",
        "foma",
        foma(
            "read att large.att",
            "minimize net",
            "read att minimal.att",
            "minimize net",
            "test equivalent",
        ),
    ),
    (
        "aut-op intersect, then dfa-min, on two random DFAs of 600 states",
        "aut-op intersect one.fa other.fa | dfa-min",
        "foma",
        foma("read att one.att", "read att other.att", "intersect net", "write att foma.out"),
    ),
    (
        "aut-run on 400,000 words of 20 letters",
        "aut-run one.fa < words",
        "flookup",
        "flookup one.bin < words",
    ),
    ("aut-lex on 4 MB of JSON", "aut-lex json.fa source", "our generated C", "./scan source"),
    ("aut-info on the large DFA", "aut-info large.fa", "dfa-min", "dfa-min large.fa"),
    (
        "grammar2nfa on 60,000 rules",
        "grammar2nfa rules",
        "nfa2dfa, dfa-min",
        "nfa2dfa rules.fa | dfa-min",
    ),
]


def write_inputs(folder: Path) -> None:
    sizes = {"large": 150_000, "one": 600, "other": 600}
    dfas = {
        name: af.read_automaton(workloads.random_dfa(size, 2, seed))
        for seed, (name, size) in enumerate(sizes.items())
    }
    for name, dfa in (dfas | {"minimal": af.minimize(dfas["large"])}).items():
        (folder / f"{name}.fa").write_text(af.write_automaton(dfa))
        run(f"aut-show --as att {name}.fa > {name}.att", folder)
    chance = random.Random(1)
    words = ("".join(chance.choices("ab", k=20)) for _ in range(400_000))
    (folder / "words").write_text("".join(word + "\n" for word in words))
    (folder / "source").write_bytes(source("json", 4_000_000))
    (folder / "rules").write_text(workloads.long_grammar(60_000), encoding="utf-8")
    run(foma("read att one.att", "save stack one.bin"), folder)
    run(
        f"grammar2nfa --tokens {ROOT}/examples/lexer/json.txt | nfa2dfa | dfa-min > json.fa", folder
    )
    run("aut2code --lexer json.fa > scan.c && cc -O2 -o scan scan.c", folder)
    run("grammar2nfa rules > rules.fa", folder)


def other_tools(folder: Path) -> None:
    write_inputs(folder)
    print_head("Work", "Beside", "With the kernel", "÷ the peer", "Pure", "÷ the peer")
    for title, ours, name, theirs in ROWS:
        pure = on_pure_path(ours)
        *quick, slow = map(yes_or_no, (ours, theirs, pure))
        seconds = [*best_seconds(quick, folder, 7), *best_seconds([slow], folder, 1)]
        memory = [peak_megabytes(pipeline, folder) for pipeline in (ours, theirs, pure)]
        cells = [title, name]
        for own in 0, 2:
            cells.append(f"{seconds[own]:.2f} s, {memory[own]:.0f} MB")
            cells.append(f"{seconds[own] / seconds[1]:.2f}, {memory[own] / memory[1]:.2f}")
        print_row(cells)
