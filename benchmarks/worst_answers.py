"""The costliest small answers that we can write, and whole classes of costly students."""

import json
import random
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import peak_megabytes, print_head, print_row, require_installed, run, yes_or_no

REFERENCE = "(0|1)*01"
SCAN_BYTES = 1_000_000


def doubling(levels: int, start: str) -> str:
    rules = "".join(f"<a{n + 1}> ::= <a{n}> <a{n}>\n" for n in range(levels))
    return f"<s> ::= <a{levels}>\n{rules}<a0> ::= {start}\n"


def dense_nfa(states: int, symbols: str, each: int) -> str:
    chance = random.Random(1)
    rows = (
        f"{'>' * (p == 0)}{'*' * (p % 5 == 4)}{p} "
        + " ".join(
            "{" + ",".join(map(str, chance.sample(range(states), each))) + "}" for _ in symbols
        )
        for p in range(states)
    )
    return f"δ {' '.join(symbols)}\n" + "\n".join(rows)


ANSWERS = {
    "a wide class, 170 times": r"([\u0100-\u04ff]?){170}",
    "a wide class, 18 times": r"([\u0100-\u04ff]?){18}",
    "a wide class in a blow-up": r"[\u0100-\u04ff]*\u0100[\u0100-\u04ff]{20}",
    "a wide class beside a right answer": r"(0|1)*01|[\u0100-\u04ff]{50}",
    "2,800 optional symbols": "((0|1)?){2800}1(0|1){30}",
    "200 optional symbols": "((0|1)?){200}1(0|1){30}",
    "2^16 subsets": "(0|1)*1(0|1){15}|101",
    "2^13 subsets": "(0|1)*1(0|1){12}|101",
    "right, with many subsets": "(0|1)*01|((0|1){30})*((0|1){31})*((0|1){37})*((0|1){41})*01",
    "wrong only on long words": "(0|1)*01|(0|1)*1(0|1){60}",
    "a million letters": "((0{99}){99}){99}",
    "150,000 letters": "(0|1)*01|(0{500}){300}",
    "a million optional letters": "(0|1)*01|(0{0,999}){999}",
    "case folding of all Unicode": "(?i)" + r"[\x00-\U0010ffff]" * 100,
    "large categories": r"\p{L}\P{Lu}\p{Mn}[^\p{Nd}]" * 60,
    "stars on stars": "(" * 60 + "0|1" + "*1|0)*" * 60,
    "a grammar that doubles": doubling(60, "0 | 1"),
    "a grammar that doubles 16 times": doubling(16, "0 | 1 | ε"),
    "a counted ABNF rule": 's = 999(999("0" / "1"))\n',
    "a dense NFA": dense_nfa(60, "01", 3),
    "an NFA over a range": "@NFA 9\n" + "".join(f"{n} Ā-ӿ {n + 1}\n0 Ā-ӿ {n}\n" for n in range(60)),
    "a range of all letters": "δ(p, a-𠀀) = p\nδ(p, b-𠀀) = q\nstart: p\nF = {q}",
}


def single_answers(folder: Path) -> None:
    print_head("Answer", "Bytes", "Verdict", "Time", "Memory")
    for title, text in ANSWERS.items():
        size = (folder / "answer").write_bytes(text.encode())
        command = f"aut-grade -q --as json -e '{REFERENCE}' answer > out"
        seconds = run(command, folder, check=False).seconds
        memory = peak_megabytes(f"{command} || true", folder)
        verdict = json.loads((folder / "out").read_text())["verdict"]
        print_row([title, size, verdict, f"{seconds:.1f} s", f"{memory:.0f} MB"])


def classes(folder: Path) -> None:
    """No two answers have one language, and every tenth has a DFA of 8,192 states."""
    (folder / "homework.ini").write_text(f"[q1]\nexpression = {REFERENCE}\n")
    scan = b"%PDF" + random.Random(1).randbytes(SCAN_BYTES)
    print_head("Students", "Download", "Time", "Memory")
    for size in 300, 3000:
        with zipfile.ZipFile(folder / "class.zip", "w") as archive:
            for number in range(size):
                own = f"Student_{number}_assignsubmission_file"
                start = "(0|1)*1(0|1){12}" if number % 10 == 0 else "(0|1)*1"
                archive.writestr(f"{own}/q1.txt", f"{start}|{number:012b}0")
                archive.writestr(f"{own}/scan.pdf", scan)
        command = "aut-homework -q --as csv homework.ini class.zip > out"
        seconds, memory = run(yes_or_no(command), folder).seconds, peak_megabytes(command, folder)
        assert len((folder / "out").read_text().splitlines()) == size + 1
        megabytes = (folder / "class.zip").stat().st_size / 1e6
        print_row([size, f"{megabytes:,.0f} MB", f"{seconds:.1f} s", f"{memory:.0f} MB"])


def main() -> None:
    require_installed()
    with TemporaryDirectory() as name:
        single_answers(Path(name))
        classes(Path(name))


if __name__ == "__main__":
    main()
