"""Turns what grade.sh gathered into Gradescope's results.json, on standard output.

Usage: gradescope.py WORK SUBMISSION...   For submission n, WORK holds n.json (the verdict of
aut-equiv, or nothing), n.log (the messages), and n.unmet if a requirement failed.
"""

import json
import sys
from pathlib import Path

MAX_SCORE = 10
SHARE_IF_NOT_MINIMAL = 0.8


def describe(verdict: dict) -> str:
    if not verdict:
        return "The file cannot be read."
    if verdict["equivalent"]:
        return "The language is right."
    lines = []
    if verdict["accepted_by"]:
        word = verdict["counterexample"] or "ε"
        should = "accepted" if verdict["accepted_by"] == "reference" else "rejected"
        lines.append(f"The word {word} should be {should}.")
    if verdict["error"]:
        lines.append(f"The check could not finish: {verdict['error']}")
    return "\n".join(lines)


def result(name: str, stem: Path) -> dict:
    text = stem.with_suffix(".json").read_text(encoding="utf-8")
    messages = stem.with_suffix(".log").read_text(encoding="utf-8")
    verdict = json.loads(text) if text else {}
    share = verdict.get("score") or 0
    if stem.with_suffix(".unmet").exists():
        share *= SHARE_IF_NOT_MINIMAL
    return {
        "name": name,
        "score": round(MAX_SCORE * share, 2),
        "max_score": MAX_SCORE,
        "status": "passed" if share == 1 else "failed",
        "output": f"{describe(verdict)}\n{messages}".strip(),
        "output_format": "text",  # a student's text must not be rendered as HTML
    }


if __name__ == "__main__":
    work, *files = sys.argv[1:]
    tests = [result(Path(file).name, Path(work, str(n))) for n, file in enumerate(files, 1)]
    print(json.dumps({"output_format": "text", "tests": tests}, indent=2))
