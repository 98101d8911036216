"""What the shells of Windows do to text and to arguments, imitated on any system."""

import pytest

import automata_fmt as af

TEXTS = [
    "S -> aS | ε\n",
    "S → aS | b\n",
    "(0 ∪ 1)*0\n",
    "a|ε\n",
    "@NFA q * p\np ε q\nq a q\n",
    '@DFA q $ "ç" a\np "ç" q\n',
    " δ  a  ε\n→p  p  q\n*q  ∅  ∅\n",
    "start: p\nF = {q}\nδ(p, a) = q\n",
    "não\nentão\n",
]


def through_powershell(text, read_as, written_as):
    """It decodes what one program wrote, and encodes each line again for the next."""
    lines = text.encode().decode(read_as, "replace").splitlines()
    return "".join(line + "\r\n" for line in lines).encode(written_as, "replace")


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize(
    "encodings", ["cp437 utf-8", "cp850 utf-16", "cp1252 utf-8", "cp866 utf-8"]
)
def test_a_wrong_code_page_is_repaired(sh, text, encodings):
    done = sh.run("aut-read", through_powershell(text, *encodings.split()))
    assert done.stdout == sh("aut-read", text)
    assert "$OutputEncoding" in done.stderr


def test_the_repair_holds_for_the_kernel_and_can_be_refused(sh):
    text = "@NFA q * p\np ╬╡ q\n"
    assert sh("nfa2dfa -q", text) == sh("nfa2dfa", "@NFA q * p\np ε q\n")
    assert '"╬╡"' in sh("nfa2dfa --encoding utf-8", text)
    with pytest.warns(UserWarning, match="restored"):
        assert af.read_automaton(text.encode()).has_epsilon


@pytest.mark.parametrize(
    ("text", "read_as"),
    [(text, "cp437") for text in TEXTS] + [(text, "utf-8") for text in [*TEXTS[:5], *TEXTS[6:8]]],
)
def test_signs_lost_to_ascii_are_reported(sh, text, read_as):
    assert (
        "$OutputEncoding" in sh.run("aut-read", through_powershell(text, read_as, "ascii")).stderr
    )


def test_words_lost_to_ascii_are_reported(sh):
    assert "$OutputEncoding" in sh.run("aut-run ends-in-01.fa", "01\r\n?\r\n").stderr
    assert sh("aut-run -e '[?]'", "?\n") == "accept\t?\n"


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ("regex2nfa", "ab?(c|d)?\n"),
        ("regex2nfa --syntax posix", "(?:a|b)\\??\n"),
        ("grammar2nfa --tokens | nfa2dfa | aut-show | aut-read", "?\n:\n"),
        ("grammar2nfa", "# why??\n<P> ::= . | ! | ?\n"),
        ("aut-read --alphabet 'a ?'", "S -> aS | ?\n"),
        ("aut-read", "Ã\né\n"),
    ],
)
def test_ordinary_text_gets_no_warning(sh, command, text):
    assert sh(command, text).startswith("@")
