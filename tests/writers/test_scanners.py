"""The scanners that aut2code writes, beside aut-lex and flex."""

import random
import subprocess
import sys

import pytest
from support import needs

STRICT = "cc -std=c99 -pedantic -Wall -Wextra -Werror -fsanitize=address,undefined"
STRICT += " -fno-sanitize-recover=all"
PIECES = {
    "json": [
        "{",
        "}",
        "[",
        "]",
        ":",
        ",",
        "true",
        "null",
        "-1.5e3 ",
        "0 ",
        '"é😀\\u00e9\\n"',
        '""',
    ],
    "c-like": [
        *["if", "iffy", "int", "x_1", "0x1F", "1.5e+3 ", "<=", "=", "++", "&&", "(", ";", "/ "],
        *['"olá \\" 😀"', "// café if\n", "/* ç * / \n\t😀 **/"],
    ],
}
each_scanner = pytest.mark.parametrize(
    "kind",
    [
        *(pytest.param(f"c --style {style}", marks=needs("cc")) for style in ("direct", "table")),
        *(f"python --style {style}" for style in ("direct", "table")),
    ],
)


def build(sh, kind, tokens, options=""):
    sh(f"grammar2nfa -q --tokens {tokens} > lexer.fa")
    command = f"aut2code -q --lexer {options} --lang {kind} lexer.fa"
    if kind[0] == "c":
        sh(f"{command} > scanner.c && {STRICT} -o scan scanner.c")
    else:
        sh(f"{command} | tee scanner.py > scan && chmod +x scan")


def same_as_aut_lex(sh, text, options=""):
    theirs, ours = sh.run(f"aut-lex {options} lexer.fa", text), sh.run("./scan", text)
    assert (ours.stdout, ours.returncode, ours.stderr) == (theirs.stdout, theirs.returncode, "")
    return ours.stdout


@needs("flex")
@each_scanner
@pytest.mark.parametrize("name", PIECES)
def test_the_examples_agree_with_flex(sh, name, kind):
    chance = random.Random(1)
    text = "".join(
        chance.choice(PIECES[name]) + chance.choice(["", " ", "\n"]) for _ in range(3000)
    )
    build(sh, kind, f"lexer/{name}.txt")
    theirs = sh(f"flex -o f.c lexer/{name}.l && cc -Ilexer -o f f.c && ./f", text)
    assert same_as_aut_lex(sh, text) == theirs and "STRING" in theirs
    same_as_aut_lex(sh, "\ufeff" + "".join(chance.choices('"\\/*.e1x é😀\n\t', k=3000)) + "\r\n")


@each_scanner
@pytest.mark.parametrize(
    "tokens",
    [
        'a\n*/\n??/\nERROR\nend\n"\\u0000"\nLONG = /a*b/\nGAP = / +x|é+😀/',
        "ANY = /([^a]b)*/\nGAP = /a\\n/",
    ],
)
def test_awkward_tokens(sh, kind, tokens):
    sh.write("tokens", tokens)
    build(sh, kind, "tokens", "--skip GAP")
    pieces = [*"aaab x\né😀?\r", "*/", "??/", "ERROR", "end"]
    same_as_aut_lex(sh, "".join(random.Random(2).choices(pieces, k=2000)), "--skip GAP")
    same_as_aut_lex(sh, "", "--skip GAP")


@each_scanner
def test_bad_bytes_and_linear_time(sh, kind):
    build(sh, kind, "lexer/c-like.txt", "--skip COMMENT")
    done = sh.run("./scan", b"x \xff\xc0\x80 \xed\xa0\x80\0 y\xe2\x82")
    assert (done.returncode, done.stdout.replace("\t", " ").splitlines()) == (
        1,
        [
            *["1 1 NAME x", "1 3 ERROR \\xff\\xc0\\x80", "1 7 ERROR \\xed\\xa0\\x80\0"],
            *["1 12 NAME y", "1 13 ERROR \\xe2\\x82"],
        ],
    )
    # Each /* reads to the end in vain. In quadratic time this would pass the shell's timeout.
    count = 300_000 if kind[0] == "c" else 20_000
    assert sh("./scan | wc -l", "/* " * count).strip() == str(2 * count)


@needs("cc")
def test_use_from_a_parser(sh):
    build(sh, "c", "lexer/json.txt")
    sh.write(
        "parser.c",
        '#define LEXER_NO_MAIN\n#include "scanner.c"\nint main(void) { struct lexer l; '
        'struct token t; lexer_start(&l, "[ 12", 4); int a = next_token(&l, &t); '
        "return !(a == TOKEN_LBRACKET && next_token(&l, &t) == TOKEN_NUMBER && t.length == 2); }\n",
    )
    sh(f"{STRICT} -o parser parser.c && ./parser")
    build(sh, "python", "lexer/json.txt")
    script = "import scanner; print([t.name for t in scanner.tokens('[ 12 ?')])"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=sh.folder, text=True)
    assert output == "['[', 'NUMBER', 'ERROR']\n"


def test_skip_names_a_token(sh):
    command = "grammar2nfa --tokens lexer/c-like.txt | aut-lex --skip %s - lexer/greeting.c"
    assert sh(command % "COMMENT,if").startswith("2\t4\t(")
    assert "'COMMENT'" in sh.fails(2, command % "comment")
