"""How long Chromium takes to open the page of a class, beside an empty page.

With a folder as its argument, it leaves the homework, the classes and their pages there.
"""

import random
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from grading import LANGUAGES, dfa_of, with_mistakes
from harness import best_seconds, print_head, print_row, require_installed, run

import automata_fmt as af

BROWSER = "chromium --headless --no-sandbox --user-data-dir=profile --screenshot=shot.png"
QUESTIONS, ANSWERS_EACH = 8, 40


def measure(folder: Path) -> None:
    chance, answers, sections = random.Random(1), [], []
    for number, text in enumerate(LANGUAGES[::3][:QUESTIONS], 1):
        dfa = dfa_of(text)
        (folder / f"q{number}.fa").write_text(af.write_automaton(dfa))
        sections.append(f"[q{number}]\nreference = q{number}.fa\npoints = 5\n")
        wrong = [with_mistakes(dfa, 1 + n % 2, chance) for n in range(ANSWERS_EACH)]
        answers.append([*map(af.write_automaton, wrong + [dfa] * ANSWERS_EACH), "(0|1", "", ""])
    (folder / "homework.ini").write_text("".join(sections))
    (folder / "empty.html").write_text("<p>Nothing</p>")
    print_head("Students", "Page", "Opens in", "÷ an empty page")
    for size in 120, 3000:
        for student in range(size):
            (own := folder / str(size) / f"Student {student:04}").mkdir(parents=True)
            for number, pool in enumerate(answers, 1):
                if answer := chance.choice(pool):
                    (own / f"q{number}.txt").write_text(answer)
        run(f"aut-homework homework.ini {size} --as html > {size}.html", folder)
        pages = [f"{BROWSER} {name}.html > log 2>&1" for name in (size, "empty")]
        ours, empty = best_seconds(pages, folder, 2)
        megabytes = (folder / f"{size}.html").stat().st_size / 1e6
        print_row([size, f"{megabytes:.1f} MB", f"{ours:.1f} s", f"{ours / empty:.1f}"])


if __name__ == "__main__":
    require_installed()
    with TemporaryDirectory() as name:
        measure(Path(sys.argv[1] if sys.argv[1:] else name))
