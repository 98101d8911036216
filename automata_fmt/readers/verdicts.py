"""A table of words and their verdicts, as aut-run prints it and as JFLAP saves it."""

from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.text.escapes import cite
from automata_fmt.text.words import VERDICTS, lines_of


def read_verdicts(text: str, padding: str, warn: Warn) -> list[tuple[bool, str]]:
    """Reads `accept` or `reject`, a tab and a word from each line that is no comment.

    In JFLAP's test files the verdict ends each line.
    """
    stripped = ((number, line.lstrip()) for number, line in enumerate(lines_of(text), 1))
    lines = [(number, line) for number, line in stripped if line and line[0] != "#"]
    if _has_verdicts_last([line for _, line in lines]):
        lines = [(number, _with_verdict_first(line)) for number, line in lines]
    expected = []
    for number, line in lines:
        verdict, gap, word = line[:6].lower(), line[6:7], line[7:]
        if verdict not in VERDICTS or gap.strip():
            raise refusal(
                Code.UNKNOWN_LINE,
                f"{cite(line)} is not a verdict",
                "write 'accept' or 'reject', a tab and the word, or start a heading with '#'",
                number,
            )
        if gap == " ":  # an editor has turned the tab into spaces, or put some before it
            word = word.lstrip(" ").removeprefix("\t")
        word = word.rstrip(padding)
        if "\t" in word and "\t" in padding:
            warn(
                Code.LABEL,
                f"{cite(word)} was read as one word",
                "remove the columns after the second",
                number,
            )
        expected.append((verdict == "accept", word))
    if not expected:
        raise refusal(
            Code.NO_LANGUAGE,
            "there are no verdicts",
            "write 'accept' or 'reject', a tab and a word",
        )
    return expected


def _has_verdicts_last(lines: list[str]) -> bool:
    """Whether every line ends with a verdict, and some line does not begin with one."""
    rows = [line.lower().split() for line in lines]
    all_end_so = all(row[-1] in VERDICTS for row in rows)
    return all_end_so and any(row[0] not in VERDICTS for row in rows)


def _with_verdict_first(line: str) -> str:
    line = line.rstrip()
    word, verdict = line[:-6], line[-6:]  # both verdicts have six letters
    return f"{verdict}\t{word.rstrip()}"
