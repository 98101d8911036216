"""Plants a random expression, and asks for one back from its minimal DFA."""

import random
from statistics import mean

from expression_length import fado_letters, our_letters
from harness import print_head, print_row, require_installed

import automata_fmt as af

LETTERS = 12, 16, 24
EXPRESSIONS_PER_SET = 40
MIN_STATES = 6
MAX_STATES_FOR_FADO = 40  # beyond which it takes minutes


def planted(letters: int, chance: random.Random) -> str:
    """A random binary tree: concatenation twice as likely as union, a star one time in five."""
    if letters == 1:
        text = chance.choice("ab")
    else:
        left = chance.randint(1, letters - 1)
        sign = chance.choice(["", "", "|"])
        text = f"({planted(left, chance)}{sign}{planted(letters - left, chance)})"
    return text + "*" * (chance.random() < 0.2)


def minimal_dfas(letters: int) -> list[af.Automaton]:
    chance = random.Random(letters)
    found: list[af.Automaton] = []
    while len(found) < EXPRESSIONS_PER_SET:
        dfa = af.minimize(af.determinize(af.from_regex(planted(letters, chance))))
        found += [dfa] * (dfa.size >= MIN_STATES)
    return found


def main() -> None:
    require_installed()
    print_head("Letters", "Ours ÷ planted", "Longer", "Slowest run", "FAdo's best ÷ planted")
    for letters in LETTERS:
        dfas = minimal_dfas(letters)
        ours, seconds = zip(*map(our_letters, dfas))
        theirs = [fado_letters(dfa) for dfa in dfas if dfa.size <= MAX_STATES_FOR_FADO]
        longer = f"{sum(count > letters for count in ours)} of {len(dfas)}"
        fado = f"{mean(theirs) / letters:.1f} (on {len(theirs)})"
        print_row([letters, f"{mean(ours) / letters:.2f}", longer, f"{max(seconds):.2f} s", fado])


if __name__ == "__main__":
    main()
