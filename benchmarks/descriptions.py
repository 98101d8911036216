"""How often aut-describe finds a planted description again, and how fast."""

import random
import statistics
import subprocess
import time

from harness import ENVIRONMENT, print_head, print_row, require_installed

import automata_fmt as af

PLANTED = 100


def condition(chance: random.Random, alphabet: str) -> str:
    """Drawn from the manual's forms, and not from the list that the search uses."""
    x, y = ("".join(chance.choices(alphabet, k=chance.randint(1, most))) for most in (4, 2))
    a, n, m = chance.choice(alphabet), chance.randint(1, 4), chance.randint(2, 5)
    number = chance.choice(["|w|", f"|w|_{a}", f"|w|_{a}", f"#{y}(w)"])
    return chance.choice(
        [
            f"w {chance.choice(['contains', 'does not contain'])} {x}",
            f"w {chance.choice(['starts', 'does not start', 'ends', 'does not end'])} with {x}",
            f"w contains {x} as a subsequence",
            f"{number} {chance.choice('=≠<≤>≥')} {n}",
            f"{number} is {chance.choice(['even', 'odd'])}",
            f"{number} ≡ {n % m} (mod {m})",
            f"w[{chance.choice([n, -n])}] = {a}",
            f"every {chance.choice(['odd', 'even'])} position of w is {a}",
            f"every {a} is {chance.choice(['followed', 'preceded'])} by {y}",
            f"binary(w) is divisible by {m}" if alphabet == "01" else f"w has at most {n} {a}s",
        ]
    )


def row(alphabet: str, conditions: int) -> list[object]:
    chance, times, found = random.Random(f"{alphabet}{conditions}"), [], 0
    while len(times) < PLANTED:
        parts = [condition(chance, alphabet) for _ in range(conditions)]
        text = f"{{ w | {chance.choice([' and ', ' or ']).join(parts)} }}"
        dfa = af.from_description(text, alphabet=alphabet)
        if dfa.size == 1:
            continue
        start = time.perf_counter()
        output = subprocess.check_output(
            ["aut-describe"], input=af.write_automaton(dfa), env=ENVIRONMENT, encoding="utf-8"
        )
        times.append(time.perf_counter() - start)
        assert af.counterexample(af.from_description(output), dfa) is None, text
        found += "matches" not in output
    seconds = (f"{value:.2f} s" for value in (statistics.median(times), max(times)))
    return [alphabet, conditions, f"{found} of {PLANTED}", *seconds]


def main() -> None:
    require_installed()
    print_head("Alphabet", "Conditions", "Found without `matches`", "Median", "Slowest")
    for alphabet in "01", "abc":
        for conditions in 1, 2:
            print_row(row(alphabet, conditions))


if __name__ == "__main__":
    main()
