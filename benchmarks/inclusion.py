"""aut-equiv --subset on inclusion problems, beside Mata's antichains where libmata is installed.

Usage: inclusion.py REFERENCE OTHER [REFERENCE OTHER...]
Ours is a whole process, text in and text out. Mata's time is that of `is_included` alone.
"""

import sys
import time
from importlib.util import find_spec
from pathlib import Path

from harness import (
    best_seconds,
    on_pure_path,
    print_head,
    print_row,
    require_installed,
    run,
    yes_or_no,
)

import automata_fmt as af


def by_mata(reference: str, other: str) -> tuple[bool, float]:
    from libmata.nfa import nfa as mata

    numbers: dict[str, int] = {}
    automata = []
    for path in other, reference:
        ours = af.remove_epsilon(af.read_automaton(Path(path).read_bytes()))
        automata.append(theirs := mata.Nfa(ours.size))
        theirs.make_initial_states(list(ours.initials))
        theirs.make_final_states(list(ours.finals))
        for source, symbol, target in ours.all_transitions():
            theirs.add_transition(
                source, numbers.setdefault(ours.alphabet[symbol], len(numbers)), target
            )
    start = time.perf_counter()
    return bool(mata.is_included(*automata)), time.perf_counter() - start


def main() -> None:
    require_installed()
    if len(sys.argv) < 3 or len(sys.argv) % 2 == 0:
        sys.exit(__doc__)
    print_head("Reference", "Included", "With the kernel", "Its start", "Pure", "Mata")
    for reference, other in zip(sys.argv[1::2], sys.argv[2::2]):
        command, here = f"aut-equiv -q --subset {reference} {other}", Path.cwd()
        is_included = run(command, here, check=False).status == 0
        ours, start = best_seconds([yes_or_no(command), "aut-equiv --version"], here, 5)
        [pure] = best_seconds([yes_or_no(on_pure_path(command))], here, 1)
        seconds = None
        if find_spec("libmata"):
            verdict, seconds = by_mata(reference, other)
            if verdict != is_included:
                sys.exit(f"Mata disagrees on {reference}")
        times = (f"{each:.2f} s" if each else "" for each in (ours, start, pure, seconds))
        print_row([Path(reference).name, "yes" if is_included else "no", *times])


if __name__ == "__main__":
    main()
