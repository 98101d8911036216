"""Letters in aut2regex's output, against the shortest of FAdo's four methods for each DFA."""

import subprocess
import time
from itertools import count, islice
from statistics import mean

from FAdo import conversions, fio
from harness import SCRIPTS, print_head, print_row, require_installed
from workloads import random_dfa

import automata_fmt

SETS = (5, 2), (10, 2), (10, 3), (20, 2)
AUTOMATA_PER_SET = 20


def minimal_dfas(states: int, symbols: int) -> list[automata_fmt.Automaton]:
    """Random complete DFAs, of which those are kept that turn out minimal."""
    drawn = (automata_fmt.read_automaton(random_dfa(states, symbols, seed)) for seed in count())
    minimal = (dfa for dfa in map(automata_fmt.minimize, drawn) if dfa.size == states)
    return list(islice(minimal, AUTOMATA_PER_SET))


def fado_letters(dfa: automata_fmt.Automaton) -> int:
    methods = [
        conversions.FA2regexpCG,
        conversions.FA2regexpCG_nn,
        conversions.FA2regexpDynamicCycleHeuristic,
        *[conversions.FA2regexpSE] * (dfa.size < 20),  # its output is astronomical at 20 states
    ]
    text = automata_fmt.write_automaton(dfa)
    return min(int(method(fio.readOneFromString(text)).alphabeticLength()) for method in methods)


def our_letters(dfa: automata_fmt.Automaton, *options: str) -> tuple[int, float]:
    """The letters, and the seconds that the whole process took."""
    text = automata_fmt.write_automaton(dfa)
    start = time.perf_counter()
    expression = subprocess.check_output([SCRIPTS / "aut2regex", *options], input=text, text=True)
    seconds = time.perf_counter() - start
    if automata_fmt.counterexample(dfa, automata_fmt.from_regex(expression)) is not None:
        raise SystemExit(f"aut2regex changed the language of\n{text}")
    return sum(map(str.isalpha, expression)), seconds


def main() -> None:
    require_installed()
    print_head("States, symbols", "FAdo's best", "Ours", "Ratio", "With --fast", "Slowest run")
    ratios = []
    for states, symbols in SETS:
        dfas = minimal_dfas(states, symbols)
        theirs = mean(map(fado_letters, dfas))
        letters, seconds = zip(*map(our_letters, dfas))
        fast = mean(our_letters(dfa, "--fast")[0] for dfa in dfas)
        ratios.append(mean(letters) / theirs)
        figures = (
            f"{theirs:.1f}",
            f"{mean(letters):.1f}",
            f"{ratios[-1]:.2f}",
            f"{fast / theirs:.2f}",
        )
        print_row([f"{states}, {symbols}", *figures, f"{max(seconds):.2f} s"])
    print(f"\nMean ratio: {mean(ratios):.2f}")


if __name__ == "__main__":
    main()
