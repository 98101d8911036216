"""Runs whole processes and measures them. The benchmarks share this."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The installed tools stand beside the interpreter that runs the benchmark.
SCRIPTS = Path(sys.executable).parent
ENVIRONMENT = {**os.environ, "PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"}


@dataclass
class Run:
    seconds: float
    status: int
    errors: str


def require_installed() -> None:
    if not (SCRIPTS / "nfa2dfa").exists():
        sys.exit(f"install the suite first: {sys.executable} -m pip install '.[bench]'")


def on_pure_path(pipeline: str) -> str:
    return " | ".join(f"env AUTOMATA_FMT_PURE=1 {stage}" for stage in pipeline.split(" | "))


def yes_or_no(command: str) -> str:
    """Status 1 is an answer too, so only a higher one fails."""
    return f"{command}; test $? -le 1"


def foma(*commands: str) -> str:
    return "foma -q " + " ".join(f"-e '{command}'" for command in commands) + " -s"


def run(command: str | Sequence[str], folder: Path, check: bool = True) -> Run:
    """A string runs in a shell. The output is dropped unless the command redirects it."""
    arguments = ["sh", "-c", command] if isinstance(command, str) else command
    start = time.perf_counter()
    done = subprocess.run(
        arguments, cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    result = Run(time.perf_counter() - start, done.returncode, done.stderr.decode())
    if check and result.status:
        sys.exit(f"{command} failed with status {result.status}: {result.errors}")
    return result


def best_seconds(commands: Sequence[str | Sequence[str]], folder: Path, rounds: int) -> list[float]:
    """The commands take turns, so that a change in the machine's load touches all alike."""
    times = [[run(command, folder).seconds for command in commands] for _ in range(rounds)]
    return [min(column) for column in zip(*times)]


def peak_megabytes(pipeline: str, folder: Path) -> float:
    """The sum of the stages' peaks, by GNU time, as if all stages peaked at once."""
    timer = shutil.which("time")
    if timer is None:
        sys.exit("measuring memory needs GNU time; install it (apt install time)")
    stages = {folder / f"peak-{n}": stage for n, stage in enumerate(pipeline.split(" | "))}
    timed = (f"{timer} -q -f %M -o {file} {stage}" for file, stage in stages.items())
    run(yes_or_no(" | ".join(timed)), folder)
    return sum(int(file.read_text()) for file in stages) / 1024


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(*titles: str) -> None:
    print()
    print_row(titles)
    print_row(["---"] * len(titles))
