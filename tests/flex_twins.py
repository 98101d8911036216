"""One bison parser, linked once with flex's scanner and once with ours."""

import subprocess

from support import needs

SANITIZE = "-g -fsanitize=address,undefined -fno-sanitize-recover=all"
WARNINGS = "-pedantic -Wall -Wextra -Werror"
NEEDS_THE_TOOLS = [needs("flex"), needs("bison"), needs("cc"), needs("c++")]
PROLOGUE = """%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
%}
"""
FLEX_HEAD = """%option noyywrap yylineno
%{
#include "p.h"
%}
"""


class Twins:
    """Builds the programs `flex` and `ours`. Each has its own lexer.h, if it writes one."""

    def __init__(self, sh, grammar, rules, tokens, options="", flex_options=""):
        self._sh = sh
        sh.write("p.y", PROLOGUE + grammar)
        sh.write("f.l", FLEX_HEAD + rules)
        sh.write("tokens", tokens)
        sh(f"bison -Wnone -d -o p.c p.y && flex {flex_options} --header-file=lexer.h -o f.c f.l")
        sh("cc -w -DFLEX -o flex p.c f.c && rm lexer.h")  # no code of ours, so no sanitizer
        sh("grammar2nfa --tokens tokens > lexer.fa")
        sh(f"aut2code --lexer --bison p.h {options} lexer.fa > s.c")
        sh(f"c++ -x c++ {WARNINGS} -fsyntax-only s.c")
        sh(f"cc -std=c99 {SANITIZE} {WARNINGS} -Wmissing-prototypes -c s.c")
        sh(f"cc {SANITIZE} -o ours p.c s.o")

    def agree(self, text, *arguments):
        """The output and the status, which both programs give from a file and from a pipe."""
        self._sh.write("text", text)
        results = {
            (program, source): self._run([f"./{program}", *arguments], source)
            for program in ("flex", "ours")
            for source in ("file", "pipe")
        }
        expected = results["flex", "file"]
        assert results == dict.fromkeys(results, expected)
        return expected

    def _run(self, command, source):
        folder = self._sh.folder
        with open(folder / "text", "rb") as file, _opened_as(file, source) as stdin:
            done = subprocess.run(command, stdin=stdin, cwd=folder, capture_output=True, timeout=60)
        assert done.stderr == b"", done.stderr.decode()
        return done.stdout.decode(), done.returncode


def _opened_as(file, source):
    if source == "file":
        return file
    return subprocess.Popen(["cat", file.name], stdout=subprocess.PIPE).stdout
