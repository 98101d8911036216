"""What ten times the input costs, in time and in memory."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import workloads
from harness import best_seconds, peak_megabytes, print_head, print_row, require_installed

ROWS: list[tuple[str, str, Callable[[int], str], int]] = [
    ("a one-letter chain of {:,} states", "dfa-min", workloads.chain, 200_000),
    ("a one-letter ring of {:,} states", "dfa-min", workloads.ring, 200_000),
    ("an ε-chain of {:,} states", "nfa2dfa", lambda n: workloads.chain(n, "@epsilon"), 100_000),
    ("a grammar of {:,} rules", "grammar2nfa", workloads.long_grammar, 100_000),
    ("a sparse DFA of {:,} states over 5,000 symbols", "dfa-min", workloads.sparse_dfa, 100_000),
    *(
        (f"a DFA of {{:,}} states as {form}", "aut-read", partial(workloads.in_form, form), 50_000)
        for form in ("table", "csv", "keyed", "dot", "json", "att")
    ),
    ("`a` and `a*b` on {:,} a's", "aut-lex tokens.fa", lambda n: "a" * n, 1_000_000),
]
TOKENS = "@DFA 1 3\n0 a 1\n0 b 3\n1 a 2\n1 b 3\n2 a 2\n2 b 3\n#@token 1 A\n#@token 3 B\n"
ROUNDS = 5


def main() -> None:
    require_installed()
    print_head("Input", "Tool", "Time", "Time ÷ a tenth", "Memory ÷ a tenth")
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "tokens.fa").write_text(TOKENS)
        for title, tool, make, size in ROWS:
            (folder / "small").write_text(make(size // 10), encoding="utf-8")
            (folder / "large").write_text(make(size), encoding="utf-8")
            commands = [f"{tool} small", f"{tool} large"]
            small, large = best_seconds(commands, folder, ROUNDS)
            light, heavy = (peak_megabytes(command, folder) for command in commands)
            figures = f"{large:.2f} s", f"{large / small:.1f}", f"{heavy / light:.1f}"
            print_row([title.format(size), tool.split()[0], *figures])


if __name__ == "__main__":
    main()
