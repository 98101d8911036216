"""The one place that tells what a text is, and picks its reader.

Each test is cheap until the text shows a sign of the notation, and only then loads its reader.
"""

from __future__ import annotations

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.grammar.model import Grammar
from automata_fmt.text.escapes import cite_some
from automata_fmt.text.kinds import SMALLEST_NFA, has_rules, is_automaton, is_xml
from automata_fmt.text.options import Reading

Notation = tuple[str, str]  # a key of FORMS, and the evidence

AUTOMATON_FORMS = {
    "fa": "an automaton",
    "jflap": "a JFLAP file",
    "table": "a transition table",
    "keyed": "an automaton as keyed text",
    "dot": "an automaton in DOT",
    "json": "an automaton in JSON",
    "att": "an automaton as AT&T text",
}
FORMS = AUTOMATON_FORMS | {
    "grammar": "a grammar",
    "bnf": "a BNF grammar",
    "ebnf": "an EBNF grammar",
    "abnf": "an ABNF grammar",
    "words": "a list of words",
    "regex": "an expression",
}
SAMPLE = 20_000  # characters that the cheap tests look at
_DOT = (
    r"(?is)(?:\s|(?://|#)[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*(?:strict\s+)?(?:di)?graph\b[^{\n]*\s*\{"
)
_ATT_LINE = r"[ \t]*(?:\d+(?:[ \t]+\d+(?:[ \t]+\S+){1,3}|\t\d+\t \t .*|[ \t]+[\d.]+)?)?[ \t]*"
_KEY_STARTS = ("fin", "acc", "ace", "ini", "sta", "est", "δ", "del", "f=", "f:", "m=", "q=", "q:")


def automaton_form(text: str) -> Notation | None:
    if is_xml(text):
        return "jflap", "it is XML"
    if is_automaton(text):
        return "fa", "its first line is @DFA or @NFA"
    start = text[:SAMPLE]
    lines = start.split("\n")[: None if len(text) <= SAMPLE else -1]
    if "{" in start:
        if (
            "graph" in start.lower()
            and re.match(_DOT, start)
            and re.search(r"->|--|=|\{[^\n]", start)
        ):
            return "dot", "it opens a graph"
        if start.lstrip()[0] in "{[/" and re.match(
            r"""(?:[\s\[]|//.*\n)*\{\s*["'][^\n]*?["']\s*:""", start
        ):
            return "json", "it opens an object with keys"
    if not any(sign in start for sign in " \t,;|") and not start.startswith("δ\n"):
        return None
    if start.lstrip()[:1].isdigit() and all(re.fullmatch(_ATT_LINE, line) for line in lines):
        if any(len(line.split()) > 2 for line in lines):
            return "att", "each line is two numbers and a label, or a final state"
    beginnings = (line[:200] for line in text[: 100 * SAMPLE].split("\n", 2000)[:2000])
    heads = (line.replace(" ", "").lstrip("#%[-*•\t").lower() for line in beginnings)
    is_our_table = start.lstrip().startswith(("δ  ", "δ,")) and "→" in start
    if (
        not is_our_table
        and sum(head.startswith(_KEY_STARTS) or "=({" in head or ")=" in head for head in heads) > 1
    ):
        from automata_fmt.readers.keyed.reader import is_keyed

        if is_keyed(text):
            return "keyed", "it names the parts of the five-tuple"
    has_mark = any(line.lstrip(" \t|\"'*,;")[:1] in ("→", ">", "-") and line[3:] for line in lines)
    has_equations = sum(" = " in line for line in lines) > 2
    has_arrows = "::=" in start or " -> " in start  # which spares most grammars the full test
    if lines[1:] and not has_equations and (has_mark or not (has_arrows or has_rules(text))):
        from automata_fmt.readers.table.reader import find_table

        if table := find_table(text):
            return "table", f"its cells, parted by {table.parted_by}, name its rows"
    return None


def identify(text: str) -> Notation | None:
    """None for a notation that we do not know."""
    if found := automaton_form(text):
        return found
    from automata_fmt.readers.expression.reader import named_lines
    from automata_fmt.readers.grammars.reader import is_grammar

    if is_grammar(text):
        return "grammar", "it has rules"
    unnamed = [line for name, line, _ in named_lines(_without_comments(text)) if not name]
    if len(unnamed) == 1 and not re.search(
        r"\bq\d\b.*\bq\d\b|^@\w+$|^\w*(?:[,;\t] ?\w+){2,}$", unnamed[0]
    ):
        return "regex", "it is one line, after any named parts"
    if all(line.strip().isalnum() for line in unnamed):
        return "words", "each line is one word"
    return None


def read_automata(
    text: str, reading: Reading, deterministic: bool = False, form: str | None = None
) -> list[tuple[str, Automaton]]:
    """Each automaton in the clean `text`, after its kind: "DFA" or "NFA"."""
    text = _unfenced(text)
    form = form or (automaton_form(text) or _other_form(text))[0]
    if form == "fa":
        from automata_fmt.readers.fa.reader import read_fa

        return read_fa(text, reading, deterministic)
    automaton = _read_form(text, form, reading)
    if deterministic and not automaton.is_deterministic:
        from automata_fmt.algorithms.decisions.properties import why_not_deterministic

        raise InputError(f"{why_not_deterministic(automaton)}; run nfa2dfa first")
    return [("DFA" if automaton.is_deterministic else "NFA", automaton)]


def _unfenced(text: str) -> str:
    """What is copied from a web page may keep Markdown's fence. The lines keep their numbers."""
    fenced = re.fullmatch(r"(?s)(\s*)```\w*(\n.*\n)```\s*", text) if "```" in text[:100] else None
    return fenced[1] + fenced[2] if fenced and fenced[2].strip() else text


def _without_comments(text: str) -> str:
    """In a file of an expression, a comment is # and a space before a word."""
    bare = re.sub(r"(?m)^# +\w\w.*", "", text) if "# " in text else text
    return bare if bare.strip() else text


def _other_form(text: str) -> Notation:
    lines = [line for line in map(str.strip, text[:SAMPLE].split("\n")) if line[:1] not in "#"]
    if not lines or re.search(r"(?im)^\s*@(?:[DN]FA(?![\w-])|transducer)", text):
        return "fa", "its reader knows what is amiss"
    form = (identify(text) or ("", ""))[0]
    if not form:
        raise _unknown(text, "for tokens run grammar2nfa first")
    tool = "regex2nfa" if form == "regex" else "grammar2nfa"
    also = " (or grammar2nfa, for a token)" * (form == "regex" and lines[0].isalnum())
    raise InputError(
        f"this is {FORMS[form]}, not an automaton; run {tool} first{also}", _first_line(text)
    )


def _unknown(text: str, mend: str) -> InputError:
    return InputError(
        f"this is in no notation that we know, and has no @DFA or @NFA header; {mend}, or "
        + SMALLEST_NFA,
        _first_line(text),
    )


def _first_line(text: str) -> int:
    content = re.search(r"(?m)^[ \t]*[^\s#]", text)
    return text.count("\n", 0, content.start() if content else 0) + 1


def _read_form(text: str, form: str, reading: Reading) -> Automaton:
    if form == "jflap":
        from automata_fmt.readers.jflap.automaton import read_jflap_automaton as read
    elif form == "table":
        from automata_fmt.readers.table.reader import read_table as read
    elif form == "keyed":
        from automata_fmt.readers.keyed.reader import read_keyed as read
    elif form == "dot":
        from automata_fmt.readers.dot.reader import read_dot as read
    elif form == "json":
        from automata_fmt.readers.json_text import read_json as read
    else:
        from automata_fmt.readers.att import read_att as read
    return read(text, reading)


class Language:
    """What any text stands for. `kind` is "automaton", "grammar" or "regex"."""

    def __init__(self, text: str, reading: Reading, form: str | None = None) -> None:
        text = _unfenced(text)
        notation = (form, "--from says so") if form else identify(text)
        if notation is None:
            raise _unknown(text, "name its form with aut-read --from")
        self.form, self.evidence = notation
        self.grammar: Grammar | None = None
        self.kind = "regex" if self.form == "regex" else "grammar"
        if self.form in AUTOMATON_FORMS:
            self.kind = _jflap_kind(text) if self.form == "jflap" else "automaton"
        if self.kind == "automaton":
            self.automata = [found for _, found in read_automata(text, reading, form=self.form)]
        elif self.kind == "regex":
            self.automata = self._read_expressions(text, reading)
        else:
            self.automata = [self._read_grammar(text, reading)]
        if reading.alphabet is not None and self.kind != "regex":  # which reports its own
            self._report_strays(reading)

    def _read_expressions(self, text: str, reading: Reading) -> list[Automaton]:
        from automata_fmt.readers.expression.reader import read_expressions
        from automata_fmt.regex.to_nfa.glushkov import position_automaton

        if self.form == "jflap":
            from automata_fmt.readers.jflap.text import read_expression

            text, reading.syntax = read_expression(text, reading.warn)[0] or "!", "jflap"
        else:
            text = _without_comments(text)
            if reading.alphabet and "=" not in reading.alphabet and "\n" not in text.strip():
                text = re.sub(r"^(\s*)[^\W\d][\w()]* *=", r"\1", text)  # R = a*
        self.expression = text.strip("\n")
        found = read_expressions(text, reading)
        self.trees = [tree for tree, _ in found]
        return [position_automaton(*parsed, reading.budget) for parsed in found]

    def _read_grammar(self, text: str, reading: Reading) -> Automaton:
        from automata_fmt.grammar.to_nfa import grammar_to_nfa
        from automata_fmt.readers.grammars.reader import Wishes, from_productions, read_grammar

        wishes = Wishes(notation=self.form if self.form.endswith("bnf") else None)
        if self.form == "jflap":
            from automata_fmt.readers.jflap.text import read_productions

            productions = read_productions(text, reading.warn, reading.epsilon)
            self.grammar = from_productions(*productions, reading, wishes)
        else:
            self.grammar = read_grammar(text, reading, wishes)
        return grammar_to_nfa(self.grammar, reading.budget)

    def _report_strays(self, reading: Reading) -> None:
        used = {
            a.alphabet[symbol] for a in self.automata for symbol in set(a.symbols) if symbol >= 0
        }
        if strays := sorted(used.difference(reading.alphabet or ())):
            reading.warn(f"the alphabet lacks {cite_some(strays)}; check the spelling", 0)


def _jflap_kind(text: str) -> str:
    found = re.search(r"<type>\s*(grammar|re)\s*<|<structure type=\"[^\"]*[gG]rammar", text)
    return "automaton" if not found else "regex" if found[1] == "re" else "grammar"
