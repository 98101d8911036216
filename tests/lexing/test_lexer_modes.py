"""aut-lex, the C and Python scanners and their interfaces give the same tokens."""

import io
import json
import random
import runpy
import select
import subprocess

import pytest
from support import ROOT, needs
from test_scanners import STRICT, build, each_scanner

LEXER = r"""if
fragment LETTER = /\p{L}/
NAME = /{LETTER}[\p{L}\p{Nd}_]*/
LINE = /#.*/
BLOCK = /\/\*.*?\*\//s  /* lazy */
ARROW = "a -> skip"
OPEN = "(*" -> skip, push COMMENT
STRAY = "}" -> pop
RAW = "`" -> mode RAW
mode COMMENT
AGAIN = "(*" -> skip, push COMMENT
CLOSE = "*)" -> skip, pop
REST = /(?s)./ -> skip
mode RAW
x
BACK = "`" -> skip, mode INITIAL
"""
CASES = [
    ("if iffy Ωж1", "1:1 if if|1:4 NAME iffy|1:9 NAME Ωж1"),
    ("/* a\n */ x /* b **/", "1:1 BLOCK /* a\n */|2:5 NAME x|2:7 BLOCK /* b **/"),
    ("a (* b (* c *) d *) e", "1:1 NAME a|1:21 NAME e"),
    ("a (* b (* c *)", "1:1 NAME a|1:15 ERROR "),
    ("} ?} a", "1:1 ERROR }|1:3 ERROR ?|1:4 ERROR }|1:6 NAME a"),
    ("`x y` x `", "1:1 RAW `|1:2 x x|1:4 ERROR y|1:7 NAME x|1:9 RAW `|1:10 ERROR "),
    ("a -> skip", "1:1 ARROW a -> skip"),
    ("a\0b #\0c", "1:1 NAME a|1:2 ERROR \0|1:3 NAME b|1:5 LINE #\0c"),
    ("a\vb\u2028c #\v\u2028\x85d", "1:1 NAME a|1:3 NAME b|1:5 NAME c|1:7 LINE #\v\u2028\x85d"),
    ("#caf\udce9 x\ncaf\udce9 y", "1:1 LINE #caf\udce9 x|2:1 NAME caf\udce9|2:6 NAME y"),
    ("", ""),
]


class Trickle(io.BytesIO):
    def read1(self, size):
        return super().read1(random.Random(self.tell()).randint(1, 7))


def shown(tokens):
    return "|".join(f"{line}:{column} {name} {text}" for line, column, name, text in tokens)


def build_printer(sh, kind, tokens):
    """Gives a function from bytes to the tokens from memory, and those from random reads."""
    build(sh, kind, tokens)
    if kind.startswith("python"):
        tokens_of = runpy.run_path(str(sh.folder / "scanner.py"))["tokens"]
        return lambda data: [shown(tokens_of(source)) for source in (data, Trickle(data))]
    sh(f"{STRICT} -I. -o printer {ROOT}/tests/token_printer.c")

    def printed(command, data):
        rows = (line.split(" ") for line in sh(command, data).splitlines())
        return shown(
            (*row[:3], bytes.fromhex(row[3]).decode(errors="surrogateescape")) for row in rows
        )

    return lambda data: [printed("./printer", data), printed("./printer 1", data)]


def by_aut_lex(sh, data):
    return shown(
        json.loads(row).values()
        for row in sh.run("aut-lex --json lexer.fa", data).stdout.splitlines()
    )


def test_the_table_of_cases_in_aut_lex(sh):
    sh.write("tokens", LEXER)
    sh("grammar2nfa --tokens tokens | nfa2dfa | dfa-min > lexer.fa")
    for text, tokens in CASES:
        assert by_aut_lex(sh, text.encode(errors="surrogateescape")) == tokens.replace(
            "\udce9", "é"
        )


@each_scanner
def test_the_table_of_cases_in_the_scanners(sh, kind):
    sh.write("tokens", LEXER)
    tokens_of = build_printer(sh, kind, "tokens")
    for text, tokens in CASES:
        assert tokens_of(text.encode(errors="surrogateescape")) == [tokens, tokens]
    chance = random.Random(3)
    pieces = [*"ax`}#? \n\n\0é😀*/", "(*", "*)", "*)", "/*", "*/", "if", "\r\n", "\r", "a" * 40]
    data = ("\ufeff" + "".join(chance.choices(pieces, k=40_000))).encode()
    assert tokens_of(data)[1] == by_aut_lex(sh, data)


@needs("flex")
@each_scanner
def test_the_example_agrees_with_flex(sh, kind):
    tokens_of = build_printer(sh, kind, "lexer/nested.txt")
    sh("flex -o f.c lexer/nested.l && cc -Ilexer -o f f.c")
    chance = random.Random(4)
    pieces = ["let", "letter", "x1", "3.25", "<=", "=", "(", ")", "*", '"é \\n\\"(*"', '""']
    pieces += ['(* é " (* *) * ( *)']
    for ending in "", "(* (* *)", '"open':
        text = (
            " ".join(chance.choice(pieces) + chance.choice(["", "\n"]) for _ in range(2000))
            + " "
            + ending
        )
        theirs = sh("./f", text)
        assert sh.run("./scan", text).stdout == sh.run("aut-lex lexer.fa", text).stdout == theirs
        assert tokens_of(text.encode()) == [by_aut_lex(sh, text)] * 2


@needs("bison")
def test_the_example_parser(sh):
    build(sh, "c", "lexer/nested.txt")
    sh("bison -Werror -o parser.c lexer/nested.y && cc -Wall -Wextra -Werror -o parser parser.c")
    program = 'let x = 2; (* (* no *) print 1; *)\nprint (x + 1) * 2.5; print "a\\t\\"b";\n'
    assert sh("./parser", program) == '7.5\na\t"b\n'
    assert sh.run("./parser", "let x = 1;\n(* open").stderr == "2:8: syntax error\n"


@each_scanner
def test_a_pipe_is_answered_as_its_lines_come(sh, kind):
    build(sh, kind, "lexer/nested.txt")
    with subprocess.Popen(
        [sh.folder / "scan"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as scan:
        for number in 1, 2:
            scan.stdin.write(b"let\n")
            assert select.select([scan.stdout], [], [], 60)[0]
            assert scan.stdout.readline() == b"%d\t1\tlet\tlet\n" % number


@needs("c++")
@pytest.mark.parametrize("compiler", ["cc -std=c99", "c++ -x c++", "cc -DLEXER_NO_VECTORS"])
def test_two_scanners_in_one_program(sh, compiler):
    for name, style in ("json", "table"), ("nested", "direct"):
        sh(
            f"grammar2nfa --tokens lexer/{name}.txt | aut2code --lexer --style {style} --prefix "
            f"{name} > {name}.c"
        )
    sh.write(
        "both.c",
        '#define LEXER_NO_MAIN\n#include "json.c"\n#include "nested.c"\nint main(void) {\n'
        "struct json_lexer a; struct json_token s; struct nested_lexer b; struct nested_token t;\n"
        'json_lexer_start(&a, "1", 1); nested_lexer_start(&b, "<=", 2);\n'
        "return json_next_token(&a, &s) != JSON_TOKEN_NUMBER\n"
        "    || nested_next_token(&b, &t) != NESTED_TOKEN_LE; }\n",
    )
    strict = f"{compiler} -O2 -pedantic -Wall -Wextra -Werror"
    assert (
        sh(f"{strict} -o both both.c && ./both && {strict} nested.c && echo let | ./a.out")
        == "1\t1\tlet\tlet\n"
    )


def test_modes_and_actions_travel_or_the_tool_says_so(sh):
    sh("grammar2nfa --tokens lexer/nested.txt > lexer.fa")
    text = 'a (* (* *) *) "b"'
    for stage in "nfa-eps", "nfa2dfa | dfa-complete", "aut-show --as dot", "nfa-min":
        assert sh(f"< lexer.fa {stage} > other && aut-lex other", text) == sh(
            "aut-lex lexer.fa", text
        )
    for tool in "aut2regex", "aut2grammar", "aut-op star":
        assert "modes and actions" in sh.run(f"{tool} lexer.fa").stderr
    assert sh("aut-run -q lexer.fa 'mode:COMMENT*)'").startswith("accept")
