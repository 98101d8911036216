"""Each reader gives the same result for a file as people save it."""

import unicodedata

import pytest

JFLAP = """<?xml version="1.0" encoding="UTF-8"?>
<structure> <type>fa</type>
<state id="0"> <initial/> </state> <state id="1"> <final/> </state>
<transition> <from>0</from> <to>1</to> <read>ç</read> </transition>
</structure>
"""
READERS = {
    "grammar": ("grammar2nfa", "então\n\n<S> ::= ç<A> | a\n<A> ::= é<A> | b\n"),
    "wirth": ("grammar2nfa", '# números\nS = "ç" { A } .\nA = "é" | "b" .\n'),
    "automaton": ("nfa-eps", "# ação\n@NFA fim * 0\n0 ç fim\nfim é 0\n"),
    "expression": ("regex2nfa", "(ç | é)* a\n"),
    "jflap": ("jff2aut", JFLAP),
    "words": ("aut-run machine.fa", "ça\né\n"),
    "verdicts": ("aut-run machine.fa --check -", "accept ça\nreject é\n"),
    "source": ("aut-lex machine.fa", "ça é\né\n"),
}
FORMS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "utf-32-be": lambda text: text.encode("utf-32-be"),
    "Windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "no final newline": lambda text: text.rstrip(),
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "tabs": lambda text: text.replace(" ", "\t").replace("xml\t", "xml "),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "zero-width spaces": lambda text: text.replace("ç", "\u200bç\u200b"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
}


@pytest.mark.parametrize("reader", READERS)
def test_every_form_gives_the_clean_result(sh, reader):
    command, text = READERS[reader]
    sh("grammar2nfa --tokens > machine.fa", "ça\né\n")
    clean = sh.run(command, text)
    assert clean.stdout and not clean.stderr
    for name, save in FORMS.items():
        done = sh.run(command, save(text))
        assert (name, done.stdout, done.returncode) == (name, clean.stdout, clean.returncode)
        assert ("Windows-1252" in done.stderr) if name == "Windows-1252" else not done.stderr


def test_text_pasted_from_slides(sh):
    assert sh("grammar2nfa", "S ⟶ aS ∣ 𝜀\n") == sh("grammar2nfa", "S -> aS | ε\n")
    assert sh("grammar2nfa", "⟨S⟩ ::= a⟨S⟩ ∣ “|”\n") == sh("grammar2nfa", '<S> ::= a<S> | "|"\n')
    assert sh("grammar2nfa", "S = “a” ∣ ”b” .\n") == sh("grammar2nfa", 'S = "a" | "b" .\n')


def test_a_named_encoding(sh):
    assert (
        sh("grammar2nfa --encoding mac-roman | aut-words", "então\r".encode("mac-roman"))
        == "então\n"
    )


@pytest.mark.parametrize(
    "environment",
    [
        {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"},
        {"PYTHONIOENCODING": "cp437"},
        {"PYTHONIOENCODING": "utf-16"},
    ],
)
def test_the_locale_changes_nothing(sh, environment):
    command = "regex2nfa 'ç|ε' > é.fa && aut-show é.fa && aut-run é.fa ç && aut-equiv é.fa é.fa"
    assert sh(command, **environment) == sh(command)
    assert "'é'" in sh.run("dfa-min", "@DFA\n0 é 1\n0 é 2\n", **environment).stderr
