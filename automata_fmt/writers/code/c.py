"""A DFA as a C program that reads words and prints what aut-run prints."""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.automaton import Automaton
from automata_fmt.text.classes import CharClass, has_class, member
from automata_fmt.text.escapes import visible
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.code.c_text import DECODE, comment, escaped, string
from automata_fmt.writers.display import display_order

_HEAD = """\
/* A recogniser written by aut2code. It reads UTF-8 words, one a line, and prints "accept" or
 * "reject", a tab and the word. It exits with 1 if it rejects any. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

enum { END = -1, UNKNOWN = -2 };

/* The part of a word that is still to be read. */
struct input {
    const char *at, *end;
};
"""
_NEXT_BYTE = """\
static int next_symbol(struct input *in)
{
    return in->at < in->end ? (unsigned char)*in->at++ : END;
}
"""
_NEXT_BY_TABLE = """\
/* Reads the longest symbol that the input begins with, and returns its number. */
static int next_symbol(struct input *in)
{
    while (in->at < in->end) {
        size_t left = (size_t)(in->end - in->at), longest = 0;
        int found = UNKNOWN;
        for (int i = 0; symbols[i].text; i++) {
            size_t length = symbols[i].length;
            if (length > longest && length <= left && !memcmp(in->at, symbols[i].text, length)) {
                longest = length;
                found = i;
            }
        }
        in->at += longest;%s
        if (found != UNKNOWN || !SPACES_PART_SYMBOLS || *in->at++ != ' ')
            return found;
    }
    return END;
}
"""
_TRY_CLASS = """
        if (found == UNKNOWN)
            found = read_class(in);"""
_READ_CLASS = """\
static int read_class(struct input *in)
{
    long code;
    int length = decode((const unsigned char *)in->at, (const unsigned char *)in->end, &code);
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        if (classes[i].first <= code && code <= classes[i].last) {
            in->at += length;
            return classes[i].symbol;
        }
    }
    return UNKNOWN;
}
"""
_INTERPRETER = """\
static int accepts(struct input in)
{
    int state = START, symbol;
    while ((symbol = next_symbol(&in)) != END) {
        if (symbol == UNKNOWN || (state = states[state].next[symbol]) < 0)
            return 0;
    }
    return states[state].final;
}
"""
_MAIN = r"""/* Prints the verdict on one line of input, and returns it. */
static int judge(const char *line, size_t length)
{
    while (length && line[length - 1] && strchr(PADDING, line[length - 1]))
        length--;
    struct input word = {line, line + length};
    if (EPSILON_IS_EMPTY_WORD && length == 2 && !memcmp(line, "\316\265", 2))
        word.at = word.end;
    int accepted = accepts(word);
    fputs(accepted ? "accept\t" : "reject\t", stdout);
    fwrite(line, 1, length, stdout);
    putchar('\n');
    return accepted;
}

int main(void)
{
    size_t length = 0, capacity = 64, words = 0;
    char *line = malloc(capacity);
    int status = 0, previous = 0, c;
#ifdef _WIN32
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
#endif
    while (line && ((c = getchar()) != EOF || length)) {
        if (c == '\r' || c == '\n' || c == EOF) {
            if (c != '\n' || previous != '\r') {
                status |= !judge(line, length);
                words++;
            }
            length = 0;
        } else {
            line[length++] = (char)c;
            if (!words && length == 3 && !memcmp(line, "\357\273\277", 3))
                length = 0; /* a byte-order mark */
            if (length == capacity)
                line = realloc(line, capacity *= 2);
        }
        previous = c;
    }
    if (!line || !words) {
        fputs(line ? "there are no words; give one a line\n" : "out of memory\n", stderr);
        status = line ? 2 : 3;
    }
    free(line);
    return fflush(stdout) ? 2 : status;
}"""


def write_c(dfa: Automaton, words: WordFormat, as_table: bool) -> list[str]:
    """Every state must be reachable, since a compiler warns of an unused label."""
    lines = [
        _HEAD,
        f"#define PADDING {string(words.padding)} /* dropped from the end of a line */",
        f"#define EPSILON_IS_EMPTY_WORD {int(words.epsilon_is_empty_word)}",
    ]
    by_byte = not (as_table or words.has_long_symbols) and "".join(dfa.alphabet).isascii()
    if by_byte:
        cases = [f"case '{escaped(symbol)}':" for symbol in dfa.alphabet]
        lines += ["", _NEXT_BYTE]
    else:
        shown = (visible(s) if isinstance(s, CharClass) else s for s in dfa.alphabet)
        cases = [f"case {number}: {comment(text)}" for number, text in enumerate(shown)]
        lines += [f"#define SPACES_PART_SYMBOLS {int(words.has_long_symbols)}", ""]
        lines += _symbol_table(map(member, dfa.alphabet))
        if has_class(dfa.alphabet):
            lines += [DECODE, *_class_table(dfa.alphabet), _READ_CLASS]
        lines.append(_NEXT_BY_TABLE % (_TRY_CLASS if has_class(dfa.alphabet) else ""))
    return [*lines, *(_table(dfa) if as_table else _direct(dfa, cases)), _MAIN]


def _symbol_table(alphabet: Iterable[str]) -> list[str]:
    rows = (f"    {{{string(symbol)}, {len(symbol.encode())}}}," for symbol in alphabet)
    head = "static const struct {\n    const char *text;\n    size_t length;\n} symbols[] = {"
    return [head, *rows, "    {NULL, 0},", "};", ""]


def _class_table(alphabet: Iterable[str]) -> list[str]:
    rows = (
        f"    {{{first:#x}, {last:#x}, {number}}},"
        for number, symbol in enumerate(alphabet)
        if isinstance(symbol, CharClass)
        for first, last in symbol.ranges
    )
    head = "static const struct {\n    long first, last;\n    int symbol;\n} classes[] = {"
    return [head, *rows, "};", ""]


def _table(dfa: Automaton) -> list[str]:
    width = max(1, len(dfa.alphabet))  # C has no empty array
    lines = [
        f"#define START {dfa.initials[0]}\n",
        "/* next[] follows the order of symbols[], with -1 for no move. */",
        f"static const struct {{\n    int final, next[{width}];\n}} states[] = {{",
    ]
    for state in range(dfa.size):
        transitions = dict(dfa.transitions(state))
        row = ", ".join(str(transitions.get(symbol, -1)) for symbol in range(width))
        lines.append(f"    {{{int(state in dfa.finals)}, {{{row}}}}}, {comment(dfa.name(state))}")
    return [*lines, "};", "", _INTERPRETER]


def _direct(dfa: Automaton, cases: list[str]) -> list[str]:
    lines = ["static int accepts(struct input in)", "{", f"    goto state_{dfa.initials[0]};"]
    for state in display_order(dfa):
        lines += [f"state_{state}: {comment(dfa.name(state))}", "    switch (next_symbol(&in)) {"]
        for target, symbols in dfa.symbols_by_target(state).items():
            for first in range(0, len(symbols), 6):
                lines.append("    " + " ".join(cases[s] for s in symbols[first : first + 6]))
            lines.append(f"        goto state_{target};")
        if state in dfa.finals:
            lines += ["    case END:", "        return 1;"]
        lines += ["    default:", "        return 0;", "    }"]
    return [*lines, "}", ""]
