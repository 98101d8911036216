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
    ends = [(line.split()[0].lower(), line.split()[-1].lower()) for _, line in lines]
    if all(last in VERDICTS for _, last in ends) and any(word not in VERDICTS for word, _ in ends):
        lines = [(n, f"{line.rstrip()[-6:]}\t{line.rstrip()[:-6].rstrip()}") for n, line in lines]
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
